from typing import Any

from rest_framework import serializers

from mining.languages import LANGUAGES
from projects.models import Invitation, Job, JobStage, Membership, Project, Role, User


class ProjectSerializer(serializers.ModelSerializer[Project]):
    source_language = serializers.ChoiceField(list(LANGUAGES), required=False)
    target_language = serializers.ChoiceField(list(LANGUAGES), required=False)
    role = serializers.ChoiceField(Role.choices, read_only=True, help_text="Your own role.")

    class Meta:
        model = Project
        fields = ["slug", "name", "source_language", "target_language", "requires_approval", "role"]
        read_only_fields = ["slug"]


class ProjectSettingsSerializer(serializers.ModelSerializer[Project]):
    class Meta:
        model = Project
        fields = ["name", "requires_approval"]


class ConfirmationSerializer(serializers.Serializer[Any]):
    name = serializers.CharField(help_text="The project's name, to confirm.")


class UserNameField(serializers.SlugRelatedField[User]):
    def to_internal_value(self, data: Any) -> User:
        return super().to_internal_value(serializers.CharField().run_validation(data))


class MemberSerializer(serializers.ModelSerializer[Membership]):
    user = UserNameField(slug_field="username", queryset=User.objects.filter(is_active=True))

    class Meta:
        model = Membership
        fields = ["id", "user", "role"]


class RoleSerializer(serializers.Serializer[Any]):
    role = serializers.ChoiceField(Role.choices)


class LinkSerializer(serializers.Serializer[Any]):
    link = serializers.CharField(help_text="Works once, and is not shown again.")


class InvitationSerializer(serializers.ModelSerializer[Invitation]):
    class Meta:
        model = Invitation
        fields = ["id", "role", "note", "expires_at"]
        read_only_fields = ["expires_at"]


class NewInvitationSerializer(InvitationSerializer):
    link = serializers.CharField(help_text="Works once, and is not shown again.")

    class Meta(InvitationSerializer.Meta):
        fields = [*InvitationSerializer.Meta.fields, "link"]


class JobStageSerializer(serializers.ModelSerializer[JobStage]):
    class Meta:
        model = JobStage
        fields = ["name", "label", "done", "total"]


class JobSerializer(serializers.ModelSerializer[Job]):
    stages = JobStageSerializer(many=True, read_only=True)

    class Meta:
        model = Job
        fields = [
            "id",
            "title",
            "subject",
            "state",
            "error",
            "stages",
            "created_at",
            "started_at",
            "finished_at",
        ]
        read_only_fields = fields

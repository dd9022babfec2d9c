from typing import Any

from rest_framework import serializers

from lexicon.domain.forms import NUMBERS, number_options
from lexicon.formats.writers import FORMATS
from lexicon.models import Fitting
from mining.domain import METHODS, FitSettings
from projects.api.base import StrictSerializer, id_field
from projects.api.serializers import JobSerializer


class FitSettingsSerializer(StrictSerializer):
    def get_fields(self) -> dict[str, Any]:
        fields: dict[str, Any] = {"method": serializers.ChoiceField(list(METHODS), default="ratio")}
        for name in NUMBERS:
            whole, options = number_options(name)
            kind = serializers.IntegerField if whole else serializers.FloatField
            fields[name] = kind(default=getattr(FitSettings(), name), **options)
        return fields


class FittingSerializer(serializers.ModelSerializer[Fitting]):
    settings = FitSettingsSerializer(read_only=True)
    job = JobSerializer(read_only=True)

    class Meta:
        model = Fitting
        fields = ["id", "run", "run_number", "settings", "size", "in_use", "job", "created_at"]
        read_only_fields = fields


class NewFittingSerializer(serializers.Serializer[Any]):
    run = id_field(help_text="A finished run, whose articles are the domain.")
    settings = FitSettingsSerializer(required=False)


class FittingUseSerializer(serializers.Serializer[Any]):
    in_use = serializers.BooleanField()


class NounQuerySerializer(serializers.Serializer[Any]):
    search = serializers.CharField(required=False, allow_blank=True, max_length=200)
    ambiguous = serializers.BooleanField(default=False, help_text="Only nouns with several translations.")


class FittedTranslationSerializer(serializers.Serializer[Any]):
    text = serializers.CharField(source="translation.text")
    frequency = serializers.IntegerField(source="translation.frequency")
    score = serializers.FloatField(source="translation.score", help_text="The ratio, or the similarity.")
    used = serializers.BooleanField(source="translation.used")
    words = serializers.ListField(
        source="translation.words",
        child=serializers.CharField(),
        help_text="Representative associated words.",
    )
    verdict = serializers.ChoiceField(["accept", "reject", "disputed"], allow_blank=True)


class FittedNounSerializer(serializers.Serializer[Any]):
    text = serializers.CharField()
    frequency = serializers.IntegerField()
    translations = FittedTranslationSerializer(many=True)


class FittingExportSerializer(serializers.Serializer[Any]):
    format = serializers.ChoiceField(list(FORMATS), default="csv")

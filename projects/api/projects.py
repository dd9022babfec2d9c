from typing import Any, cast

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import generics, status
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.serializers import BaseSerializer

from projects.access import ProjectAPIView
from projects.api.protocol import validated
from projects.api.serializers import ConfirmationSerializer, ProjectSerializer, ProjectSettingsSerializer
from projects.models import Project, User
from projects.services import projects


class ProjectList(generics.ListCreateAPIView[Project]):
    """Your projects. You become the admin of one that you create."""

    queryset = Project.objects.none()
    serializer_class = ProjectSerializer

    def get_queryset(self) -> QuerySet[Project]:
        return Project.objects.visible_to(cast(User, self.request.user))

    def perform_create(self, serializer: BaseSerializer[Any]) -> None:
        project = projects.create_project(admin=cast(User, self.request.user), **serializer.validated_data)
        serializer.instance = self.get_queryset().get(pk=project.pk)


class ProjectDetail(ProjectAPIView):
    serializer_class = ProjectSerializer

    def get(self, request: Request, slug: str) -> Response:
        return Response(ProjectSerializer(self.project).data)

    @extend_schema(request=ProjectSettingsSerializer)
    def patch(self, request: Request, slug: str) -> Response:
        projects.update_project(
            self.project, **validated(ProjectSettingsSerializer, request.data, partial=True)
        )
        return self.get(request, slug)

    @extend_schema(parameters=[ConfirmationSerializer])
    def delete(self, request: Request, slug: str) -> Response:
        """Deletes the project with its articles, runs, decisions and entries."""
        projects.delete_project(self.project, **validated(ConfirmationSerializer, request.query_params))
        return Response(status=status.HTTP_204_NO_CONTENT)

from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.urls import reverse
from drf_spectacular.utils import extend_schema
from rest_framework import generics, status
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.serializers import BaseSerializer

from projects.access import ProjectAPIView
from projects.api import serializers
from projects.api.protocol import validated
from projects.models import Invitation, Membership, Role
from projects.services import accounts, members


class MemberList(generics.ListCreateAPIView[Membership], ProjectAPIView):
    queryset = Membership.objects.none()
    serializer_class = serializers.MemberSerializer

    def get_queryset(self) -> QuerySet[Membership]:
        return self.project.memberships.select_related("user")

    def perform_create(self, serializer: BaseSerializer[Any]) -> None:
        serializer.instance = members.add_member(self.project, **serializer.validated_data)


class MemberDetail(ProjectAPIView):
    serializer_class = serializers.MemberSerializer

    @extend_schema(request=serializers.RoleSerializer)
    def put(self, request: Request, slug: str, pk: int) -> Response:
        """Changes a member's role. The last admin cannot step down (409)."""
        membership = get_object_or_404(self.project.memberships, pk=pk)
        members.change_role(membership, **validated(serializers.RoleSerializer, request.data))
        return Response(self.get_serializer(membership).data)

    def delete(self, request: Request, slug: str, pk: int) -> Response:
        members.remove_member(get_object_or_404(self.project.memberships, pk=pk))
        return Response(status=status.HTTP_204_NO_CONTENT)


class PasswordReset(ProjectAPIView):
    @extend_schema(request=None, responses=serializers.LinkSerializer)
    def post(self, request: Request, slug: str, pk: int) -> Response:
        """Makes a link with which the member chooses a new password."""
        user = get_object_or_404(self.project.memberships, pk=pk).user
        return Response({"link": request.build_absolute_uri(accounts.password_reset_path(user, self.user))})


class InvitationList(generics.ListAPIView[Invitation], ProjectAPIView):
    read_role = Role.ADMIN
    queryset = Invitation.objects.none()
    serializer_class = serializers.InvitationSerializer

    def get_queryset(self) -> QuerySet[Invitation]:
        return members.open_invitations().filter(project=self.project)

    @extend_schema(responses={201: serializers.NewInvitationSerializer})
    def post(self, request: Request, slug: str) -> Response:
        details = validated(self.serializer_class, request.data)
        invitation, secret = members.invite(self.project, self.user, **details)
        link = request.build_absolute_uri(reverse("projects:join", args=[secret]))
        return Response({**self.get_serializer(invitation).data, "link": link}, status.HTTP_201_CREATED)


class InvitationDetail(ProjectAPIView):
    serializer_class = serializers.InvitationSerializer

    def delete(self, request: Request, slug: str, pk: int) -> Response:
        members.withdraw_invitation(get_object_or_404(self.project.invitations, pk=pk))
        return Response(status=status.HTTP_204_NO_CONTENT)

from collections.abc import Sequence
from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework import generics
from rest_framework.exceptions import PermissionDenied
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.serializers import BaseSerializer, Serializer

from lexicon.decisions import selectors, services
from lexicon.decisions.actions import Action
from lexicon.decisions.terms import identify
from lexicon.models import Comment, Decision, Verdict
from lexicon.review.api import decision_serializers as serializers
from lexicon.review.bulk import accept_first_candidates
from lexicon.review.examples import illustrated
from lexicon.review.selectors import find_run, get_run
from projects.access import ProjectAPIView
from projects.api.protocol import validated
from projects.models import Role


class ActionView(ProjectAPIView):
    write_role = Role.LEXICOGRAPHER

    def action_data(self, serializer: type[Serializer[Any]]) -> dict[str, Any]:
        data = validated(serializer, self.request.data)
        if data.get("author", self.user.username) != self.user.username:
            raise PermissionDenied(_("Sign in as %(author)s to save this.") % data)
        return data


def outcome(decisions: Sequence[Decision]) -> Response:
    return Response(serializers.OutcomeSerializer({"decisions": decisions}).data)


@extend_schema_view(get=extend_schema(parameters=[serializers.HistoryQuerySerializer]))
class DecisionList(generics.ListAPIView[Decision], ActionView):
    """Every decision ever made, newest first."""

    queryset = Decision.objects.none()
    serializer_class = serializers.PastDecisionSerializer

    def get_queryset(self) -> QuerySet[Decision]:
        query = validated(serializers.HistoryQuerySerializer, self.request.query_params)
        return selectors.history(self.project, **query)

    @extend_schema(request=serializers.ActionSerializer, responses=serializers.OutcomeSerializer)
    def post(self, request: Request, slug: str) -> Response:
        """Decides. A decision that contradicts a colleague's is kept with the state `disputed`."""
        data = self.action_data(serializers.ActionSerializer)
        translations = tuple(data["translations"])
        action = Action(Verdict(data["verdict"]), data["side"], data["term"], translations, data["corrects"])
        # The run may have been deleted while the action waited to be sent. That costs only the example.
        action = illustrated(action, find_run(self.project, data.get("run")), data.get("pair"))
        return outcome(services.decide(self.project, self.user, data["key"], action, settles=data["settles"]))


class BulkAcceptance(ActionView):
    @extend_schema(request=serializers.BulkActionSerializer, responses=serializers.OutcomeSerializer)
    def post(self, request: Request, slug: str) -> Response:
        """Accepts the first candidate of each term that is still undecided. One undo takes all back."""
        data = self.action_data(serializers.BulkActionSerializer)
        run = get_run(self.project, data["run"])
        return outcome(accept_first_candidates(run, self.user, data["key"], data["terms"]))


class Undoing(ActionView):
    @extend_schema(request=serializers.ActionKeySerializer, responses=serializers.OutcomeSerializer)
    def post(self, request: Request, slug: str) -> Response:
        """Takes back one's own action with this key. The history keeps it."""
        key = self.action_data(serializers.ActionKeySerializer)["key"]
        return outcome(services.undo(self.project, self.user, key))


class ConflictList(generics.ListAPIView[Decision], ProjectAPIView):
    """Pairs that some accept and others refuse. Settle one by deciding it with `settles`."""

    queryset = Decision.objects.none()
    serializer_class = serializers.ConflictSerializer

    def list(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        page = self.paginate_queryset(selectors.disputed_pairs(self.project)) or []
        conflicts = selectors.conflicts(self.project, page)
        return self.get_paginated_response(self.get_serializer(conflicts, many=True).data)


@extend_schema_view(get=extend_schema(parameters=[serializers.CommentQuerySerializer]))
class CommentList(generics.ListCreateAPIView[Comment], ProjectAPIView):
    write_role = Role.LEXICOGRAPHER
    queryset = Comment.objects.none()
    serializer_class = serializers.CommentSerializer

    def get_queryset(self) -> QuerySet[Comment]:
        query = validated(serializers.CommentQuerySerializer, self.request.query_params)
        if not query["term"]:
            return self.project.comments.select_related("author").order_by("id")
        key = identify(self.project, query["side"], query["term"])[1]
        return selectors.comments_on(self.project, query["side"], key)

    def perform_create(self, serializer: BaseSerializer[Any]) -> None:
        serializer.instance = services.add_comment(self.project, self.user, **serializer.validated_data)

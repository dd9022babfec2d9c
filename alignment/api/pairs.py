from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework import generics, serializers, status
from rest_framework.request import Request
from rest_framework.response import Response

from alignment.api.base import ReadyRunView
from alignment.judgements import UNJUDGED, filter_pairs, judge_pair
from alignment.models import ArticlePair, PairJudgement, Relation
from articles.models import Article
from mining.documents import SIDES
from projects.access import ProjectAPIView
from projects.api.base import id_field
from projects.api.protocol import validated
from projects.models import Role


class PairedArticleSerializer(serializers.ModelSerializer[Article]):
    class Meta:
        model = Article
        fields = ["id", "external_id", "title", "date"]


class ArticlePairSerializer(serializers.ModelSerializer[ArticlePair]):
    verdict = serializers.ChoiceField(Relation.choices, allow_null=True)

    class Meta:
        model = ArticlePair
        fields = ["source", "target", "similarity", "cosine", "verdict"]

    def get_fields(self) -> dict[str, Any]:
        # As an attribute, "source" would shadow that of DRF's fields.
        return super().get_fields() | {side: PairedArticleSerializer() for side in SIDES}


class PairFilterSerializer(serializers.Serializer[Any]):
    search = serializers.CharField(required=False, allow_blank=True, help_text="Words in either title.")
    verdict = serializers.ChoiceField([UNJUDGED, *Relation.values], required=False)
    weakest_first = serializers.BooleanField(required=False)


class PairJudgementSerializer(serializers.ModelSerializer[PairJudgement]):
    verdict = serializers.ChoiceField(Relation.choices, allow_null=True, help_text="Null withdraws it.")
    user = serializers.CharField(source="user.username", read_only=True)

    class Meta:
        model = PairJudgement
        fields = ["source", "target", "verdict", "user", "updated_at"]
        validators: list[Any] = []  # Judging a pair again replaces the judgement.

    def get_fields(self) -> dict[str, Any]:
        articles = {side: id_field(source=f"{side}_id", help_text="An article.") for side in SIDES}
        return super().get_fields() | articles


@extend_schema_view(get=extend_schema(parameters=[PairFilterSerializer]))
class PairList(generics.ListAPIView[ArticlePair], ReadyRunView):
    """The article pairs that a run found, most similar first."""

    queryset = ArticlePair.objects.none()
    serializer_class = ArticlePairSerializer

    def get_queryset(self) -> QuerySet[ArticlePair]:
        return filter_pairs(self.run, **validated(PairFilterSerializer, self.request.query_params))


class JudgementList(generics.ListAPIView[PairJudgement], ProjectAPIView):
    """What people said of article pairs, latest first."""

    write_role = Role.LEXICOGRAPHER
    queryset = PairJudgement.objects.none()
    serializer_class = PairJudgementSerializer

    def get_queryset(self) -> QuerySet[PairJudgement]:
        return self.project.pair_judgements.select_related("user").order_by("-updated_at", "pk")

    @extend_schema(responses={200: PairJudgementSerializer, 204: None})
    def post(self, request: Request, slug: str) -> Response:
        """Judges a pair, in place of any earlier judgement. Later runs honour it."""
        data = validated(PairJudgementSerializer, request.data)
        source, target = (self._article(side, data[f"{side}_id"]) for side in SIDES)
        if judgement := judge_pair(self.project, self.user, source, target, data["verdict"]):
            return Response(PairJudgementSerializer(judgement).data)
        return Response(status=status.HTTP_204_NO_CONTENT)

    def _article(self, side: str, pk: int) -> Article:
        if article := Article.objects.filter(corpus__project=self.project, pk=pk).first():
            return article
        raise serializers.ValidationError({side: [_("The project has no such article.")]})

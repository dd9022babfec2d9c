from functools import cached_property
from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema, extend_schema_field, extend_schema_view
from rest_framework import generics, serializers
from rest_framework.request import Request
from rest_framework.response import Response

from articles import selectors, services
from articles.models import Corpus
from projects.access import ProjectAPIView


class CoverageSerializer(serializers.Serializer[Any]):
    language = serializers.CharField()
    articles = serializers.IntegerField()
    undated = serializers.IntegerField()
    first_date = serializers.DateField(allow_null=True)
    last_date = serializers.DateField(allow_null=True)


class CorpusSerializer(serializers.ModelSerializer[Corpus]):
    languages = serializers.SerializerMethodField()

    class Meta:
        model = Corpus
        fields = ["id", "name", "created_at", "languages"]

    @extend_schema_field(CoverageSerializer(many=True))
    def get_languages(self, corpus: Corpus) -> Any:
        return CoverageSerializer(self._coverage[corpus.pk], many=True).data

    @cached_property
    def _coverage(self) -> Any:
        """A list has one serializer for all its corpora."""
        return selectors.coverage_by_corpus(self.context["view"].project)


class DaySerializer(serializers.Serializer[Any]):
    language = serializers.CharField()
    date = serializers.DateField()
    articles = serializers.IntegerField()


class TimelineSerializer(serializers.Serializer[Any]):
    overlap = serializers.FloatField(
        allow_null=True,
        help_text="The share of articles that have one in the other language within the default date window.",
    )
    days = DaySerializer(many=True)


class CorpusView(ProjectAPIView):
    queryset = Corpus.objects.none()
    serializer_class: Any = CorpusSerializer

    def get_queryset(self) -> QuerySet[Corpus]:
        return self.project.corpora.all()


class CorpusList(generics.ListAPIView[Corpus], CorpusView):
    """A corpus is created by the first upload or feed that names it."""


@extend_schema_view(
    delete=extend_schema(description="With its articles and feeds. Decisions and entries stay.")
)
class CorpusDetail(generics.RetrieveUpdateDestroyAPIView[Corpus], CorpusView):
    http_method_names = ["get", "patch", "delete", "head", "options"]

    def perform_update(self, serializer: Any) -> None:
        if "name" in serializer.validated_data:
            services.rename_corpus(serializer.instance, serializer.validated_data["name"])

    def perform_destroy(self, instance: Corpus) -> None:
        services.delete_corpus(instance)


class CorpusTimeline(CorpusView):
    serializer_class = TimelineSerializer

    def get(self, request: Request, slug: str, pk: int) -> Response:
        """Articles per day in each language."""
        corpus = self.get_object()
        per_day = selectors.articles_per_day(corpus.articles.all(), self.project)
        days = [
            {"language": language, "date": date, "articles": count}
            for language, counts in per_day.items()
            for date, count in counts.items()
        ]
        return Response(TimelineSerializer({"overlap": selectors.date_overlap(corpus), "days": days}).data)

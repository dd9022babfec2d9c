from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework import generics, serializers
from rest_framework.exceptions import ValidationError
from rest_framework.request import Request
from rest_framework.response import Response

from articles import selectors, services
from articles.models import Article
from projects.access import ProjectAPIView
from projects.api.base import StrictSerializer
from projects.api.protocol import validated


class ArticleSerializer(serializers.ModelSerializer[Article]):
    class Meta:
        model = Article
        fields = [
            "id",
            "corpus",
            "upload",
            "external_id",
            "language",
            "date",
            "title",
            "body",
            "url",
            "translation",
            "flagged",
        ]
        read_only_fields = fields


class ArticleDetailSerializer(ArticleSerializer):
    known_pairs = serializers.SerializerMethodField(help_text="The articles that came as its translations.")

    class Meta(ArticleSerializer.Meta):
        fields = [*ArticleSerializer.Meta.fields, "known_pairs"]

    def get_known_pairs(self, article: Article) -> list[int]:
        return list(selectors.known_partners(article).values_list("pk", flat=True))


class ArticleSearchSerializer(serializers.Serializer[Any]):
    q = serializers.CharField(
        required=False, max_length=200, help_text="Words of the title or body, or an id."
    )
    language = serializers.CharField(required=False, max_length=8)
    since = serializers.DateField(required=False)
    until = serializers.DateField(required=False)
    flagged = serializers.BooleanField(required=False, help_text="Only articles in a doubtful language.")


class ArticleDeletionSerializer(StrictSerializer, ArticleSearchSerializer):
    pass


class DeletedArticlesSerializer(serializers.Serializer[Any]):
    deleted = serializers.IntegerField()


@extend_schema_view(get=extend_schema(parameters=[ArticleSearchSerializer]))
class ArticleList(generics.ListAPIView[Article], ProjectAPIView):
    """The articles of a corpus, newest first."""

    queryset = Article.objects.none()
    serializer_class = ArticleSerializer

    def get_queryset(self) -> QuerySet[Article]:
        corpus = generics.get_object_or_404(self.project.corpora.all(), pk=self.kwargs["pk"])
        search = validated(ArticleSearchSerializer, self.request.query_params)
        return selectors.find_articles(corpus.articles.all(), **search)

    @extend_schema(parameters=[ArticleSearchSerializer], responses={200: DeletedArticlesSerializer})
    def delete(self, request: Request, slug: str, pk: int) -> Response:
        """Deletes all the articles that the search finds."""
        found = self.get_queryset()
        if not any(validated(ArticleDeletionSerializer, request.query_params).values()):
            raise ValidationError({"detail": "Give a search. To delete every article, delete the corpus."})
        return Response({"deleted": services.delete_articles(found)})


class ArticleDetail(generics.RetrieveDestroyAPIView[Article], ProjectAPIView):
    queryset = Article.objects.none()
    serializer_class = ArticleDetailSerializer

    def get_queryset(self) -> QuerySet[Article]:
        return Article.objects.filter(corpus__project=self.project)

    def perform_destroy(self, instance: Article) -> None:
        services.delete_articles(Article.objects.filter(pk=instance.pk))

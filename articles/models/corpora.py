from django.db import models
from django.db.models.functions import MD5, Cast, Concat
from django.urls import reverse

from mining.documents import Document, join_text
from projects.models import Project


class Corpus(models.Model):
    """A named set of articles, in either language of its project or in both."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="corpora", db_index=False)
    name = models.CharField(max_length=100)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["name"]
        verbose_name_plural = "corpora"
        constraints = [models.UniqueConstraint(fields=["project", "name"], name="corpus_name_once")]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("articles:corpus", args=[self.project.slug, self.pk])


class ArticleFields(models.Model):
    """What a reader gives. The staging table of an import has them too."""

    external_id = models.TextField(blank=True, help_text="The id that the article had in its file.")
    language = models.CharField(max_length=8)
    title = models.TextField(blank=True)
    body = models.TextField()
    date = models.DateField(null=True, blank=True)
    url = models.TextField(blank=True)
    translation = models.TextField(blank=True, help_text="The article in the other language, for retrieval.")
    flagged = models.BooleanField(
        default=False, db_default=False, help_text="The text does not look like its language."
    )
    digest = models.GeneratedField(
        expression=Cast(
            MD5(Concat("title", models.Value("\n"), "body", output_field=models.TextField())),
            models.UUIDField(),
        ),
        output_field=models.UUIDField(),
        db_persist=True,
    )

    class Meta:
        abstract = True


class Article(ArticleFields):
    """Its title and body never change, because runs hold offsets into them."""

    corpus = models.ForeignKey(Corpus, models.CASCADE, related_name="articles", db_index=False)
    upload = models.ForeignKey("Upload", models.SET_NULL, null=True, blank=True, related_name="articles")

    class Meta:
        indexes = [models.Index(fields=["corpus", "date", "language"], name="article_day")]
        constraints = [
            models.UniqueConstraint(
                fields=["corpus", "digest", "language", "date"], nulls_distinct=False, name="article_once"
            ),
            models.CheckConstraint(
                condition=models.Q(url="") | models.Q(url__iregex=r"^https?://"), name="article_url_is_web"
            ),
        ]

    def __str__(self) -> str:
        return self.title or (f"{self.body[:79]}…" if self.body[80:] else self.body)

    def get_absolute_url(self) -> str:
        return reverse("articles:article", args=[self.corpus.project.slug, self.pk])

    @property
    def text(self) -> str:
        return join_text(self.title, self.body)

    def document(self) -> Document:
        return Document(str(self.pk), self.title, self.body, self.date, self.translation)


class KnownPair(models.Model):
    """Two articles that came as translations of each other."""

    source = models.ForeignKey(Article, models.CASCADE, related_name="known_targets", db_index=False)
    target = models.ForeignKey(Article, models.CASCADE, related_name="known_sources")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["source", "target"], name="known_pair_once")]

    def __str__(self) -> str:
        return f"{self.source_id} {self.target_id}"

from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _

from alignment.models.runs import Run
from articles.models import Article
from projects.models import Project


class ArticlePair(models.Model):
    """Two articles that a run took to be on the same event. It goes when either article does."""

    run = models.ForeignKey(Run, models.CASCADE, related_name="pairs", db_index=False)
    source = models.ForeignKey(Article, models.CASCADE, related_name="+", db_index=False)
    target = models.ForeignKey(Article, models.CASCADE, related_name="+", db_index=False)
    similarity = models.FloatField(help_text="What retrieval ranked by: a probability, or the cosine.")
    cosine = models.FloatField()

    class Meta:
        indexes = [
            models.Index(fields=["target", "run"], name="pair_target"),
            models.Index(fields=["run", "-similarity", "id"], name="pair_similarity"),
        ]
        constraints = [models.UniqueConstraint(fields=["source", "run", "target"], name="pair_once")]

    def __str__(self) -> str:
        return f"{self.source_id} {self.target_id}"


class Relation(models.TextChoices):
    IDENTICAL = "identical", _("Identical")
    RELEVANT = "relevant", _("Relevant")
    UNRELATED = "unrelated", _("Unrelated")


class PairJudgement(models.Model):
    """What a person says of two articles. It outlives runs, and later runs honour it."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="pair_judgements")
    source = models.ForeignKey(Article, models.CASCADE, related_name="+", db_index=False)
    target = models.ForeignKey(Article, models.CASCADE, related_name="+")
    verdict = models.CharField(max_length=9, choices=Relation)
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    updated_at = models.DateTimeField(auto_now=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["source", "target"], name="judgement_once"),
            models.CheckConstraint(condition=models.Q(verdict__in=Relation.values), name="judgement_verdict"),
        ]

    def __str__(self) -> str:
        return f"{self.source_id} {self.target_id} {self.verdict}"

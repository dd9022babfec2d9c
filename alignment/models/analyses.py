from django.db import models

from articles.models import Article


class Analysis(models.Model):
    """An article's tokens, kept so that later runs analyse only what is new."""

    article = models.OneToOneField(Article, models.CASCADE, primary_key=True, related_name="analysis")
    version = models.TextField(help_text="Of the analyser. Another version replaces the row.")
    tokens = models.BinaryField()

    class Meta:
        verbose_name_plural = "analyses"

    def __str__(self) -> str:
        return f"analysis of {self.pk}"

from django.conf import settings
from django.db import models
from django.urls import reverse

from articles.models.corpora import Corpus
from projects.models import Job, Project


class Upload(models.Model):
    """Files that are previewed, and then imported all together or not at all."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="uploads")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+")
    corpus_name = models.CharField(max_length=100, help_text="The corpus is created if need be.")
    corpus = models.ForeignKey(Corpus, models.CASCADE, null=True, related_name="uploads")
    job = models.OneToOneField(Job, models.SET_NULL, null=True, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)
    imported_at = models.DateTimeField(null=True)
    added = models.JSONField(default=dict, help_text="New articles, by language.")
    duplicates = models.PositiveIntegerField(default=0, help_text="Articles that the corpus already had.")
    translations = models.PositiveIntegerField(default=0, help_text="Duplicates that gained a translation.")
    pairs = models.PositiveIntegerField(default=0, help_text="New known pairs.")
    flagged = models.PositiveIntegerField(default=0, help_text="New articles in a doubtful language.")
    refused = models.PositiveIntegerField(default=0)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return ", ".join(file.name for file in self.files.all())

    def get_absolute_url(self) -> str:
        return reverse("articles:upload", args=[self.project.slug, self.pk])

    @property
    def is_running(self) -> bool:
        return self.imported_at is None and self.job is not None and self.job.is_active

    @property
    def added_total(self) -> int:
        return sum(self.added.values())


class UploadFile(models.Model):
    upload = models.ForeignKey(Upload, models.CASCADE, related_name="files")
    name = models.CharField(max_length=255)
    size = models.PositiveBigIntegerField()
    content = models.FileField(max_length=200, blank=True, help_text="Removed once it is imported.")
    options = models.JSONField(default=dict, help_text="Corrections to what the readers detect.")

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.name


class RefusedRow(models.Model):
    upload = models.ForeignKey(Upload, models.CASCADE, related_name="refusals")
    file = models.TextField()
    line = models.PositiveBigIntegerField(help_text="The line, row or item; 0 for a whole file.")
    reason = models.TextField()
    content = models.TextField(blank=True)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.file}:{self.line} {self.reason}"

"""Runs measured against known answers. The figures outlive the runs and the answers."""

from django.db import models
from django.db.models import Q
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from projects.models import Job, Project


class Reference(models.TextChoices):
    DECISIONS = "decisions", _("The project's own decisions")
    DICTIONARY = "dictionary", _("The built-in dictionary")
    LIST = "list", _("A reference list")


class ReferenceList(models.Model):
    project = models.ForeignKey(Project, models.CASCADE, related_name="reference_lists")
    name = models.CharField(max_length=255, help_text="Of the files.")
    term_pairs = models.JSONField(help_text="Each a source term and a target term.")
    links = models.JSONField(help_text="Each a source id, a target id and their relation.")
    term_pair_count = models.PositiveIntegerField()
    link_count = models.PositiveIntegerField()
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.name


class Evaluation(models.Model):
    project = models.ForeignKey(Project, models.CASCADE, related_name="evaluations")
    job = models.OneToOneField(Job, models.RESTRICT, related_name="evaluation")
    reference = models.CharField(max_length=10, choices=Reference)
    reference_list = models.ForeignKey(ReferenceList, models.SET_NULL, null=True, related_name="+")
    list_name = models.CharField(max_length=255, blank=True)
    series = models.JSONField(help_text="Each a run's id, number and settings, and a measure or none.")
    figures = models.JSONField(null=True, help_text="For each series, its curves. Null until all are there.")
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-pk"]
        constraints = [
            models.CheckConstraint(condition=Q(reference__in=Reference.values), name="evaluation_reference")
        ]

    def __str__(self) -> str:
        return f"evaluation {self.pk}"

    def get_absolute_url(self) -> str:
        return reverse("lexicon:evaluation", args=[self.project.slug, self.pk])

"""The dictionary, fitted to the articles of a run. A fitting outlives its run."""

from django.db import models
from django.db.models import Q
from django.urls import reverse
from django.utils.translation import gettext

from alignment.models import Run
from mining.domain import METHODS, FitSettings, Noun
from projects.models import Job, Project


class Fitting(models.Model):
    project = models.ForeignKey(Project, models.CASCADE, related_name="fittings")
    run = models.ForeignKey(Run, models.SET_NULL, null=True, related_name="+")
    run_number = models.PositiveIntegerField()
    job = models.OneToOneField(Job, models.RESTRICT, related_name="fitting")
    settings = models.JSONField()
    size = models.PositiveIntegerField(null=True, help_text="Nouns. Null until they are all stored.")
    in_use = models.BooleanField(default=False, help_text="New runs pair articles with this dictionary.")
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-pk"]
        constraints = [
            models.UniqueConstraint(fields=["project"], condition=Q(in_use=True), name="fitting_one_in_use"),
            models.CheckConstraint(condition=Q(in_use=False) | Q(size__isnull=False), name="fitting_whole"),
        ]

    def __str__(self) -> str:
        return f"fitting {self.pk}"

    def get_absolute_url(self) -> str:
        return reverse("lexicon:fitting", args=[self.project.slug, self.pk])

    @property
    def fit_settings(self) -> FitSettings:
        return FitSettings(**self.settings)

    @property
    def method_label(self) -> str:
        return gettext(METHODS[self.settings["method"]])


class FittedNoun(models.Model):
    fitting = models.ForeignKey(Fitting, models.CASCADE, related_name="nouns", db_index=False)
    rank = models.PositiveIntegerField(help_text="By frequency, from 1.")
    text = models.TextField()
    frequency = models.PositiveIntegerField()
    translations = models.JSONField(help_text="Best first, each the fields of a `Translation`.")
    search = models.TextField(db_collation="C", help_text="The noun and its translations, a line each.")

    class Meta:
        ordering = ["rank"]
        constraints = [models.UniqueConstraint(fields=["fitting", "rank"], name="fitted_noun_once")]

    def __str__(self) -> str:
        return self.text

    def decode(self) -> Noun:
        return Noun.from_json(self.text, self.frequency, self.translations)

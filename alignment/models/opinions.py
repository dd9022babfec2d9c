from functools import cached_property

import msgspec
from django.db import models

from alignment.models.runs import Run
from alignment.models.terms import IndexTerm
from mining.context.results import Opinion
from projects.models import Job, Project


class SearchService(models.Model):
    """A web back end that an admin has turned on."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="search_services", db_index=False)
    backend = models.CharField(max_length=20)
    url = models.CharField(max_length=300, help_text="`{language}` stands for a language's code.")
    contact = models.CharField(max_length=200, blank=True, help_text="Sent in the User-Agent header.")

    class Meta:
        ordering = ["backend"]
        constraints = [models.UniqueConstraint(fields=["project", "backend"], name="search_service_once")]

    def __str__(self) -> str:
        return self.url


class SearchAnswer(models.Model):
    """What a service said, so that it is not asked twice."""

    service = models.ForeignKey(SearchService, models.CASCADE, related_name="answers", db_index=False)
    language = models.CharField(max_length=8)
    query = models.TextField()
    packed = models.TextField()
    fetched_at = models.DateTimeField(auto_now=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["service", "language", "query"], name="search_answer_once")
        ]

    def __str__(self) -> str:
        return self.query


class SecondOpinion(models.Model):
    """It stands beside the run's ranking, which never changes."""

    run = models.ForeignKey(Run, models.CASCADE, related_name="opinions")
    term = models.ForeignKey(
        IndexTerm, models.DO_NOTHING, related_name="opinions", db_index=False, db_constraint=False
    )
    backend = models.CharField(max_length=20)
    job = models.ForeignKey(
        Job, models.SET_NULL, null=True, related_name="+", help_text="Asked, and not yet answered."
    )
    packed = models.TextField(blank=True, help_text="Empty until the first answer.")
    best = models.TextField(blank=True, help_text="The candidate that it ranks first.")
    differs = models.BooleanField(default=False, help_text="The run ranked another candidate first.")
    updated_at = models.DateTimeField(auto_now=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["term", "backend"], name="opinion_once")]

    def __str__(self) -> str:
        return f"opinion on {self.term_id}"

    @cached_property
    def result(self) -> Opinion | None:
        return msgspec.json.decode(self.packed, type=Opinion) if self.packed else None

from django.contrib.postgres.fields import ArrayField
from django.db import models

from projects.models import Job, Project


class TermList(models.Model):
    """Terms that somebody pasted. It is stored so that a list of any length has a short address."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="term_lists")
    texts = ArrayField(models.TextField())
    job = models.ForeignKey(
        Job, models.SET_NULL, null=True, related_name="+", help_text="That looks them up."
    )

    def __str__(self) -> str:
        return ", ".join(self.texts[:3])

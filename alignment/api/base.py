from collections.abc import Sequence
from functools import cached_property

from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from rest_framework import serializers

from alignment.models import Run
from articles.models import Corpus
from projects.access import ProjectAPIView
from projects.api.base import id_field
from projects.models import Project


class ReadyRunView(ProjectAPIView):
    """What lies under a run is 404 until the run is whole."""

    @cached_property
    def run(self) -> Run:
        return get_object_or_404(self.project.runs.ready(), pk=self.kwargs["run_id"])


def corpora_field() -> serializers.ListField:
    return serializers.ListField(child=id_field(), required=False, max_length=1000, help_text="Default: all.")


def find_corpora(project: Project, ids: Sequence[int] | None) -> list[Corpus]:
    corpora = list(project.corpora.all() if ids is None else project.corpora.filter(pk__in=ids))
    if ids is not None and len(corpora) < len(set(ids)):
        raise serializers.ValidationError({"corpora": [_("The project has no such corpus.")]})
    return corpora

"""A fitting as a chain of fan-outs over the stages of `mining.domain`, which are imported at first use."""

import mmap
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from django.db import transaction
from django.utils.translation import gettext_noop

from alignment.models import Run
from alignment.workspaces import open_workspace, remove_workspace, workspace_path
from lexicon.models import FittedNoun, Fitting
from mining.domain import FitSettings, Noun
from mining.languages import search_key
from mining.workspace import FolderWorkspace, Workspace
from projects import jobs
from projects.bulk import copy_rows
from projects.models import Job

if TYPE_CHECKING:
    from mining.pipeline import Stage


def stages(settings: FitSettings) -> list["Stage"]:
    from mining.domain import stages

    return stages.stages(settings)


@jobs.task(queue="mining")
def plan_fitting(job: Job, index: int) -> jobs.FanOut:
    plan = stages(job.fitting.fit_settings)
    if index == len(plan):
        return jobs.FanOut("store", [store_fitting.step()])
    with _workspace(job.fitting) as workspace:
        steps = [fit.step(index=index, shard=shard) for shard in range(plan[index].shards(workspace))]
    return jobs.FanOut(plan[index].name, steps, then=plan_fitting.step(index=index + 1))


@jobs.task(queue="mining")
def fit(job: Job, index: int, shard: int) -> None:
    with _workspace(job.fitting) as workspace:
        stages(job.fitting.fit_settings)[index].run(workspace, shard)


@jobs.task(queue="mining")
def store_fitting(job: Job) -> None:
    from mining.domain.stages import read_nouns

    fitting = job.fitting
    if fitting.size is None:
        with _workspace(fitting) as workspace:
            nouns = read_nouns(workspace)
        rows = ((fitting.pk, rank, *noun, _searched(noun)) for rank, noun in enumerate(nouns, 1))
        with transaction.atomic():
            if Fitting.objects.filter(pk=fitting.pk).update(size=len(nouns)):
                copy_rows(
                    FittedNoun, ["fitting", "rank", "text", "frequency", "translations", "search"], rows
                )
    if fitting.run:
        remove_workspace(scratch_path(fitting.run, fitting.pk))


def _searched(noun: Noun) -> str:
    return "\n".join(map(search_key, [noun.text, *(each.text for each in noun.translations)]))


def scratch_path(run: Run, fitting_id: int) -> Path:
    """Inside the run's workspace, so that it goes with the run at the latest."""
    return workspace_path(run) / f"fitting-{fitting_id}"


@dataclass(frozen=True)
class _Overlay:
    """Reads a run's arrays, and keeps its own apart."""

    own: Workspace
    base: Workspace

    def read(self, name: str) -> bytes | mmap.mmap:
        return (self.own if self.own.exists(name) else self.base).read(name)

    def write(self, name: str, *parts: bytes | memoryview) -> None:
        self.own.write(name, *parts)

    def discard(self, prefix: str) -> None:
        self.own.discard(prefix)

    def exists(self, name: str) -> bool:
        return self.own.exists(name) or self.base.exists(name)


@contextmanager
def _workspace(fitting: Fitting) -> Iterator[Workspace]:
    if fitting.run is None:
        raise jobs.JobError(gettext_noop("The run has been deleted."))
    path = scratch_path(fitting.run, fitting.pk)
    try:
        with open_workspace(fitting.run) as base:
            yield _Overlay(FolderWorkspace(path, durable=True), base)
    finally:
        if not Fitting.objects.filter(pk=fitting.pk).exists():  # Deleted while this step was writing.
            remove_workspace(path)

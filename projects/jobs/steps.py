"""Records what a job has yet to do, and tells the workers."""

import logging
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from celery import group, signature
from django.db import transaction
from django.db.models import F
from django.utils import timezone
from kombu.exceptions import OperationalError

from projects.models import Job, JobState, JobStep

logger = logging.getLogger(__name__)


@dataclass(frozen=True)
class Step:
    """A call to make later. `some_task.step(**arguments)` gives one."""

    task: str
    queue: str
    arguments: dict[str, Any]


@dataclass(frozen=True)
class FanOut:
    """Runs `shards` (possibly none) in parallel as the progress of `stage`, and `then` after them all."""

    stage: str
    shards: Sequence[Step]
    then: Step | None = None


def add(job: Job, steps: Sequence[Step], *, stage: str = "", waiting: bool = False) -> None:
    rows = JobStep.objects.bulk_create(
        JobStep(job=job, stage=stage, waiting=waiting, **vars(step)) for step in steps
    )
    if not waiting:
        send(rows)


@transaction.atomic
def complete(step: JobStep, sequel: Step | FanOut | None) -> None:
    """Counts the step and records what follows it, both exactly once."""
    job = Job.objects.select_for_update(no_key=True).filter(pk=step.job_id).first()
    if job is None or not JobStep.objects.filter(pk=step.pk).delete()[0]:
        return
    job.stages.filter(name=step.stage).update(done=F("done") + 1)
    if isinstance(sequel, FanOut):
        job.stages.filter(name=sequel.stage).update(done=0, total=len(sequel.shards))
        add(job, sequel.shards, stage=sequel.stage)
        add(job, [sequel.then] if sequel.then else [], waiting=True)
    elif sequel:
        add(job, [sequel])
    if job.steps.filter(waiting=False).exists():
        return
    if following := job.steps.order_by("pk").last():
        job.steps.filter(pk=following.pk).update(waiting=False)
        send([following])
    else:
        # Even if a cancellation came too late to stop the last step: its work is there.
        job.state, job.error, job.finished_at = JobState.SUCCEEDED, "", timezone.now()
        job.save(update_fields=["state", "error", "finished_at"])
        logger.info("%s finished", job)


def send(steps: Sequence[JobStep]) -> None:
    """As a group, not a chord: a chord counts its shards in Redis, and would be lost with it."""

    def publish() -> None:
        try:
            group(signature(step.task, (step.pk,), queue=step.queue) for step in steps).apply_async(
                retry=False
            )
        except OperationalError as error:
            logger.warning("The broker does not answer (%s). The job will start when it does.", error)

    JobStep.objects.filter(pk__in=[step.pk for step in steps]).update(sent_at=timezone.now())
    transaction.on_commit(publish)

"""The worker's side of a job."""

import logging
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from celery import shared_task
from celery.exceptions import SoftTimeLimitExceeded
from django.db import Error
from django.db.models import F
from django.db.models.functions import Coalesce, Now
from django.utils.translation import gettext_noop

from mining.errors import MiningError
from projects.errors import is_disk_full, is_outage
from projects.jobs import steps
from projects.jobs.control import fail
from projects.jobs.locks import step_lock
from projects.logs import log_subject
from projects.models import Job, JobState, JobStep

logger = logging.getLogger(__name__)

MAX_STARTS = 3
KEEPS_DYING = gettext_noop(
    "The work was interrupted three times at the same point. The server may be short of memory."
)
DISK_FULL = gettext_noop("The server's disk is full. Free some space, then retry.")
TOO_SLOW = gettext_noop("One step of the job took more than four hours.")

StepFunction = Callable[..., steps.Step | steps.FanOut | None]


class JobError(Exception):
    """Fails the job. The message is written for its user."""


class _Cancelled(BaseException):
    """Not an `Exception`, so that no handler in a step swallows it."""


@dataclass(frozen=True)
class Task:
    name: str
    queue: str

    def step(self, **arguments: Any) -> steps.Step:
        """The arguments must be JSON values."""
        return steps.Step(self.name, self.queue, arguments)


def task(*, queue: str) -> Callable[[StepFunction], Task]:
    """Makes a Celery task of `function(job, **arguments)`, which returns what comes next, if anything."""

    def register(function: StepFunction) -> Task:
        name = f"{function.__module__}.{function.__name__}"

        @shared_task(name=name)
        def deliver(step_id: int) -> None:
            try:
                _deliver(name, function, step_id)
            except Error as error:
                logger.warning("Step %d will run again, as the database failed: %s", step_id, error)

        return Task(name, queue)

    return register


def report(job: Job, stage: str, done: int, total: int) -> None:
    """Sets the progress of a stage that one step does alone, and stops that step if the job has ended.

    Pages see it when it is committed, so report between transactions.
    """
    check_cancelled(job)
    job.stages.filter(name=stage).update(done=done, total=total)


def check_cancelled(job: Job) -> None:
    """Stops the calling step if its job was cancelled or deleted, or has failed in another step."""
    if not Job.objects.active().filter(pk=job.pk).exists():
        raise _Cancelled


def _deliver(name: str, function: StepFunction, step_id: int) -> None:
    with step_lock(step_id) as acquired:
        # By name too: a message from before a restore may carry the id of some other step.
        due = JobStep.objects.filter(pk=step_id, task=name, waiting=False, job__in=Job.objects.active())
        if acquired and (step := due.select_related("job__project").first()):
            with log_subject(str(step.job)):
                _run(function, step)


def _run(function: StepFunction, step: JobStep) -> None:
    job = step.job
    if step.starts >= MAX_STARTS:
        fail(job, KEEPS_DYING)
        return
    JobStep.objects.filter(pk=step.pk).update(starts=F("starts") + 1)
    Job.objects.filter(pk=job.pk, state=JobState.QUEUED).update(
        state=JobState.RUNNING, started_at=Coalesce("started_at", Now())
    )
    logger.info("Running %s", step)
    try:
        steps.complete(step, function(job, **step.arguments))
    except _Cancelled:
        logger.info("Stopped %s", step)
    except Exception as error:
        if is_outage(error):
            raise  # Recovery sends the step again.
        fail(job, _explain(error))


def _explain(error: Exception) -> str:
    if isinstance(error, JobError | MiningError):
        return str(error)
    if is_disk_full(error):
        return DISK_FULL
    if isinstance(error, SoftTimeLimitExceeded):
        return TOO_SLOW
    logger.error("Unexpected error", exc_info=error)
    return f"{type(error).__name__}: {error}"[:500]

"""Sends again the steps whose worker died or whose message was lost. A needless copy does no harm."""

import logging
from datetime import timedelta

import redis
from django.conf import settings
from django.utils import timezone

from projects.jobs import steps
from projects.jobs.locks import is_running
from projects.models import Job, JobStep

logger = logging.getLogger(__name__)

GRACE = timedelta(seconds=5)
"""Time for a message to get from its sender to the queue, or from there to a worker."""


def recover() -> None:
    due = JobStep.objects.filter(
        waiting=False, job__in=Job.objects.active(), sent_at__lt=timezone.now() - GRACE
    )
    queues = set(due.values_list("queue", flat=True))
    # While a queue has messages, these steps may be among them, and its workers have work anyway.
    with redis.Redis.from_url(settings.REDIS_URL, socket_timeout=5) as broker:
        empty = [queue for queue in queues if not broker.llen(queue)]
    lost = [step for step in due.filter(queue__in=empty).order_by("pk") if not is_running(step.pk)]
    for step in lost:
        logger.warning("job %d: sending %s again", step.job_id, step)
    steps.send(lost)

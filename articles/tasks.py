"""What beat runs. Importing the services registers the tasks that they start."""

from celery import shared_task

from articles.feeds.services import poll_due
from articles.importing.services import discard_stale


@shared_task
def poll_due_feeds() -> None:
    poll_due()


@shared_task
def discard_stale_uploads() -> None:
    discard_stale()

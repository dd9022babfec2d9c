"""The pace at which a site is asked, shared by all workers through the database."""

import time
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from email.utils import parsedate_to_datetime

from django.db import transaction
from django.utils import timezone

from articles.models import Host

LONGEST_SLEEP = timedelta(seconds=10)
FIRST_PAUSE = timedelta(minutes=1)
LONGEST_PAUSE = timedelta(days=1)


class Postponed(Exception):
    """The site is not to be asked before `until`. The message says what went wrong, if anything did."""

    def __init__(self, until: datetime, message: str = "") -> None:
        super().__init__(message)
        self.until = until


def wait_turn(host: Host, delay: float, *, redirected: bool = False) -> None:
    """A site's redirect to itself is never postponed: the fetch would start again, and never get past it."""
    with transaction.atomic():
        host.refresh_from_db(from_queryset=Host.objects.select_for_update())
        now = timezone.now()
        turn = max(now, host.next_request_at)
        if turn - now > LONGEST_SLEEP and not redirected:
            raise Postponed(turn)
        host.next_request_at = turn + timedelta(seconds=min(delay, LONGEST_PAUSE.total_seconds()))
        host.save(update_fields=["next_request_at"])
    time.sleep(min(turn - now, LONGEST_SLEEP).total_seconds())


def back_off(host: Host, message: str, retry_after: str = "") -> Postponed:
    pause = max(FIRST_PAUSE * 2**host.failures, _asked_for(retry_after))
    host.failures = min(host.failures + 1, 12)
    host.next_request_at = timezone.now() + min(pause, LONGEST_PAUSE)
    host.save(update_fields=["failures", "next_request_at"])
    return Postponed(host.next_request_at, message)


def note_success(host: Host) -> None:
    Host.objects.filter(pk=host.pk, failures__gt=0).update(failures=0)


def _asked_for(retry_after: str) -> timedelta:
    """Retry-After is a number of seconds or a date."""
    with suppress(ValueError, OverflowError):
        if retry_after.isdigit():
            return timedelta(seconds=int(retry_after))
        date = parsedate_to_datetime(retry_after)
        return date.replace(tzinfo=date.tzinfo or UTC) - timezone.now()
    return timedelta()

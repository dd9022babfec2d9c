"""Names the request or the job in every log line."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from django.http import HttpRequest

_subject = ContextVar("subject", default="-")


@contextmanager
def log_subject(subject: str) -> Iterator[None]:
    token = _subject.set(subject)
    try:
        yield
    finally:
        _subject.reset(token)


def loggable_path(request: HttpRequest) -> str:
    """The address of an invitation or a password reset is a secret."""
    match = request.resolver_match
    return f"/{match.route}" if match and "secret" in match.kwargs else request.path


class SubjectFilter(logging.Filter):
    def filter(self, record: logging.LogRecord) -> bool:
        record.subject = _subject.get()
        request = getattr(record, "request", None)  # Django's own error lines name its path.
        if isinstance(request, HttpRequest) and isinstance(record.args, tuple):
            record.args = tuple(loggable_path(request) if arg == request.path else arg for arg in record.args)
        return True

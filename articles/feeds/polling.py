"""One turn of work on a feed. Turns are short, so that a large site holds up no upload."""

import logging
import time
from datetime import timedelta
from typing import Any

import httpx
from django.db.models import F
from django.db.models.functions import Coalesce
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from articles.feeds.listings import note_links
from articles.feeds.pages import fetch_article, settle, store_article
from articles.models import Feed, FeedLink, LinkState
from articles.readers import ReadError
from articles.readers.cleaning import excerpt
from articles.web.client import safe_client
from articles.web.downloads import LISTING_BYTES, FetchError
from articles.web.fetching import fetch
from articles.web.hosts import Postponed

logger = logging.getLogger(__name__)

TURN_SECONDS = 15
LEASE = timedelta(minutes=10)
"""After a crash, another worker takes the feed this much later."""
ATTEMPTS = 3


def poll(feed_id: int) -> bool:
    """Returns whether there is more to do at once."""
    due = Feed.objects.with_work().filter(pk=feed_id, busy_until__lte=timezone.now())
    if not due.update(busy_until=timezone.now() + LEASE):
        return False
    feed = Feed.objects.select_related("corpus__project").get(pk=feed_id)
    try:
        with translation.override(feed.locale), safe_client() as client:
            if feed.next_poll_at <= timezone.now():
                _read_listing(client, feed)
            _fetch_links(client, feed)
    except Postponed as pause:
        _update(feed, retry_at=pause.until, error=excerpt(str(pause)) or F("error"))
    except Exception as error:
        logger.exception("Feed %d failed", feed.pk)
        _update(feed, retry_at=timezone.now() + LEASE, error=excerpt(f"{type(error).__name__}: {error}", 500))
    finally:
        _update(feed, busy_until=timezone.now())
    return Feed.objects.with_work().filter(pk=feed_id).exists()


def _read_listing(client: httpx.Client, feed: Feed) -> None:
    validators = {"If-None-Match": feed.etag, "If-Modified-Since": feed.last_modified}
    outcome: dict[str, Any] = {"found": 0, "error": ""}
    try:
        answer = fetch(client, feed.url, LISTING_BYTES, {k: v for k, v in validators.items() if v})
        if answer.status != httpx.codes.NOT_MODIFIED:
            outcome["found"] = note_links(feed, answer)
            # A sitemap index can stay the same while its sitemaps grow, so it is always read.
            if not feed.links.filter(is_sitemap=True).exists():
                for field, header in (("etag", "etag"), ("last_modified", "last-modified")):
                    value = answer.headers.get(header, "")
                    outcome[field] = value if value.isascii() and value.isprintable() else ""
    except (FetchError, ReadError) as error:
        outcome["error"] = excerpt(str(error))
    now = timezone.now()
    _update(feed, polled_at=now, next_poll_at=now + timedelta(minutes=feed.interval_minutes), **outcome)


def _fetch_links(client: httpx.Client, feed: Feed) -> None:
    deadline = time.monotonic() + TURN_SECONDS
    newest = Coalesce("published", "modified").desc(nulls_last=True)
    waiting = feed.links.filter(state=LinkState.WAITING, feed__enabled=True).order_by(
        "attempts", newest, "pk"
    )
    while link := waiting.first():
        _fetch_link(client, feed, link)
        if time.monotonic() > deadline:
            return


def _fetch_link(client: httpx.Client, feed: Feed, link: FeedLink) -> None:
    this = FeedLink.objects.filter(pk=link.pk)
    # Counted first, so that a page that kills its worker is given up too.
    this.update(attempts=F("attempts") + 1)
    try:
        if link.attempts >= ATTEMPTS:
            raise FetchError(link.reason or _("The page could not be read."))
        if link.is_sitemap:
            found = note_links(feed, fetch(client, link.url, LISTING_BYTES), within_index=True)
            _update(feed, found=F("found") + found)
            settle(link, LinkState.LISTED)
        else:
            fetch_article(client, feed, link)
    except (FetchError, ReadError) as error:
        store_article(feed, link, trouble=str(error))
    except Postponed as pause:
        if str(pause):
            this.update(reason=excerpt(str(pause)))
        else:
            this.update(attempts=link.attempts)  # It was not asked for.
        raise Postponed(pause.until) from pause


def _update(feed: Feed, **values: Any) -> None:
    """Not `save`, which would undo what an admin changed meanwhile."""
    Feed.objects.filter(pk=feed.pk).update(**values)

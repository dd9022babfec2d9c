"""Fetching as a good robot does: by robots.txt (RFC 9309), slowly, and backing off when told to."""

from collections.abc import Mapping
from datetime import timedelta

import httpx
from django.conf import settings
from django.utils import timezone
from django.utils.translation import gettext as _
from protego import Protego

from articles.models import Host
from articles.readers import ReadError
from articles.web.addresses import AddressRefused
from articles.web.client import USER_AGENT
from articles.web.downloads import PAGE_BYTES, Download, FetchError, download, web_address
from articles.web.hosts import back_off, note_success, wait_turn

REDIRECTS = 5
ROBOTS_KEPT = timedelta(days=1)
_ROBOTS_BYTES = 500 * 1024


def fetch(
    client: httpx.Client,
    url: str,
    limit: int = PAGE_BYTES,
    headers: Mapping[str, str] | None = None,
    *,
    obey_robots: bool = True,
) -> Download:
    """A successful or "not modified" answer. Raises `FetchError` or `Postponed`.

    robots.txt is for crawling: turn `obey_robots` off only for an API that an admin has set up.
    """
    answer = _follow(client, url, limit, headers or {}, obey_robots=obey_robots)
    if answer.status >= 300 and answer.status != httpx.codes.NOT_MODIFIED:
        raise FetchError(_answered(answer))
    return answer


def _follow(
    client: httpx.Client, url: str, limit: int, headers: Mapping[str, str], *, obey_robots: bool
) -> Download:
    visited: set[str] = set()
    for _hop in range(REDIRECTS + 1):
        parts = httpx.URL(url)
        host, _created = Host.objects.get_or_create(origin=f"{parts.scheme}://{parts.netloc.decode()}")
        delay = settings.TAIYAKU_FETCH_DELAY
        if obey_robots:
            robots = _robots(client, host)
            if not robots.can_fetch(url, USER_AGENT):
                raise FetchError(_("The site's robots.txt does not allow this address."))
            delay = max(delay, robots.crawl_delay(USER_AGENT) or 0)
        wait_turn(host, delay, redirected=host.origin in visited)
        visited.add(host.origin)
        answer = _ask(client, host, url, limit, headers)
        if answer.status not in (301, 302, 303, 307, 308) or "location" not in answer.headers:
            return answer
        url = web_address(answer.headers["location"], url) or ""
        if not url:
            raise FetchError(_("The site redirects to something other than an http or https address."))
    raise FetchError(_("The site redirects more than %(limit)d times.") % {"limit": REDIRECTS})


def _ask(client: httpx.Client, host: Host, url: str, limit: int, headers: Mapping[str, str]) -> Download:
    try:
        answer = download(client, url, headers, limit)
    except (AddressRefused, ReadError, httpx.InvalidURL, ValueError) as error:
        raise FetchError(str(error)) from error
    except httpx.TimeoutException as error:
        raise back_off(host, _("The site did not answer in time.")) from error
    except httpx.HTTPError as error:
        raise back_off(host, _("The site could not be reached: %(error)s") % {"error": error}) from error
    if answer.status == httpx.codes.TOO_MANY_REQUESTS or answer.status >= 500:
        raise back_off(host, _answered(answer), answer.headers.get("retry-after", ""))
    note_success(host)
    return answer


def _robots(client: httpx.Client, host: Host) -> Protego:
    """A missing file allows everything. While the server fails to give it, nothing is fetched."""
    if host.robots_at is None or host.robots_at < timezone.now() - ROBOTS_KEPT:
        answer = _follow(client, f"{host.origin}/robots.txt", PAGE_BYTES, {}, obey_robots=False)
        host.robots = answer.content[:_ROBOTS_BYTES].decode("utf-8-sig", "replace").replace("\0", "")
        host.robots_at = timezone.now()
        host.save(update_fields=["robots", "robots_at"])
    return Protego.parse(host.robots)


def _answered(answer: Download) -> str:
    status = f"{answer.status} {httpx.codes.get_reason_phrase(answer.status)}".strip()
    return _("The site answered %(status)s.") % {"status": status}

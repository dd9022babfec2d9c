"""One GET, bounded in time and size."""

import io
import re
import time
from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial

import httpx
from django.utils.translation import gettext as _

from articles.models.feeds import URL_LENGTH
from articles.readers import limits
from articles.readers.archives import Member, decompressed
from articles.readers.streams import Allowance, first_bytes

PAGE_BYTES = 5 * limits.MEGABYTE
LISTING_BYTES = 50 * limits.MEGABYTE
"""The most that the sitemap protocol allows."""
DOWNLOAD_SECONDS = 60
_HOST = re.compile(rb"[\w.:-]{1,253}")


class FetchError(Exception):
    """Trying again soon would not help. The message is ready for the user."""


@dataclass(frozen=True)
class Download:
    url: str
    status: int
    headers: httpx.Headers
    content: bytes
    charset: str


def web_address(text: str, base: str = "") -> str | None:
    """`text` as an absolute http or https address in ASCII, without a fragment."""
    try:
        url = httpx.URL(base).join(text.strip()).copy_with(fragment=None)
        usable = (
            url.scheme in ("http", "https")
            and _HOST.fullmatch(url.raw_host)
            and not url.userinfo
            and (url.port or 0) < 65536
        )
    except (httpx.InvalidURL, ValueError):
        return None
    return str(url) if usable and len(str(url)) <= URL_LENGTH else None


def download(client: httpx.Client, url: str, headers: Mapping[str, str], limit: int) -> Download:
    """Follows no redirect. Only a successful response has content."""
    deadline = time.monotonic() + DOWNLOAD_SECONDS
    body = bytearray()
    with client.stream("GET", url, headers={"Accept-Encoding": "gzip", **headers}) as response:
        # Raw, because httpx would inflate any amount at once.
        for chunk in response.iter_raw() if response.is_success else ():
            body += chunk
            if len(body) > limit:
                break
            if time.monotonic() > deadline:
                raise httpx.ReadTimeout("timed out")
    member = Member("", partial(io.BytesIO, bytes(body)))
    if len(body) <= limit:
        # Twice, for a gzipped sitemap that the server compresses again.
        for _layer in range(2):
            member = decompressed(member, Allowance(limit))
    if len(content := first_bytes(member.open, limit + 1)) > limit:
        raise FetchError(_("The answer is larger than %(limit)d MB.") % {"limit": limit // limits.MEGABYTE})
    return Download(url, response.status_code, response.headers, content, response.charset_encoding or "")

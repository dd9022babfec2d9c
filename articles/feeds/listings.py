"""The links in a feed or a sitemap."""

import datetime
import html
import io
import re
from collections.abc import Iterator
from functools import partial
from itertools import islice

from django.utils.translation import gettext as _

from articles.models import Feed, FeedLink, LinkState
from articles.readers import limits
from articles.readers.cleaning import excerpt
from articles.readers.dates import OrderNeeded, parse_date
from articles.readers.decoding import Source
from articles.readers.errors import RowError
from articles.readers.formats import root_element, syndication
from articles.readers.markup import iter_elements
from articles.web.downloads import Download, FetchError, web_address

MOST_LINKS = 50_000
_FEED_LINK = re.compile(r"<link\b[^<>]+application/(?:rss|atom)\+xml[^<>]*>", re.IGNORECASE)


def source_of(feed: Feed, answer: Download) -> Source:
    opener = partial(io.BytesIO, answer.content)
    return Source(answer.url, opener, feed.corpus.project.languages, charset=answer.charset)


def note_links(feed: Feed, answer: Download, *, within_index: bool = False) -> int:
    """Queues the links that the feed has not listed before, and returns how many articles they are."""
    source = source_of(feed, answer)
    root = root_element(source)
    if root in ("rss", "rdf", "feed"):
        listed = _feed_links(source)
    elif root == "urlset" or (root == "sitemapindex" and not within_index):
        listed = _sitemap_links(source, is_index=root == "sitemapindex")
    else:
        raise FetchError(_not_a_listing(source))
    links = {link.url: link for link in islice(listed, MOST_LINKS) if link.url}
    for known in feed.links.filter(url__in=links).only("url", "modified", "is_sitemap"):
        link = links.pop(known.url)
        if known.is_sitemap and _may_have_changed(link.modified, known.modified):
            feed.links.filter(pk=known.pk).update(state=LinkState.WAITING, modified=link.modified, attempts=0)
    for link in links.values():
        link.feed = feed
    FeedLink.objects.bulk_create(links.values(), batch_size=1000, ignore_conflicts=True)
    return sum(not link.is_sitemap for link in links.values())


def _feed_links(source: Source) -> Iterator[FeedLink]:
    for row in syndication.read(source, source.name):
        yield FeedLink(
            url=web_address(row.values["url"] or "") or "",
            title=excerpt(row.values["title"]),
            summary=excerpt(row.values["body"], limits.ARTICLE_CHARACTERS),
            published=_date(row.values["date"]),
        )


def _sitemap_links(source: Source, is_index: bool) -> Iterator[FeedLink]:
    for entry in iter_elements(source, "sitemap" if is_index else "url"):
        location = entry.findtext("{*}loc")
        yield FeedLink(
            url=(location and web_address(location, source.name)) or "",
            is_sitemap=is_index,
            title=excerpt(entry.findtext("{*}news/{*}title") or ""),
            published=_date(entry.findtext("{*}news/{*}publication_date")),
            modified=_date(entry.findtext("{*}lastmod")),
        )


def _date(text: str | None) -> datetime.date | None:
    try:
        return parse_date(text)
    except (RowError, OrderNeeded):
        return None


def _may_have_changed(now: datetime.date | None, before: datetime.date | None) -> bool:
    """Only the day is kept, so a sitemap of today or yesterday may have changed again."""
    return now is None or now != before or (datetime.date.today() - now).days <= 1


def _not_a_listing(source: Source) -> str:
    tag = _FEED_LINK.search(source.opening)
    href = tag and re.search(r"""href\s*=\s*["']?([^"'\s>]+)""", tag[0], re.IGNORECASE)
    if address := href and web_address(html.unescape(href[1]), source.name):
        return _("This is a web page. Its feed is at %(address)s") % {"address": address}
    return _("This is not an RSS feed, an Atom feed or a sitemap.")

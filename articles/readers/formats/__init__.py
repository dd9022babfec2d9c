"""The table of formats. A module is imported only when a file needs it."""

import re
from collections.abc import Iterator
from importlib import import_module
from pathlib import PurePosixPath

from articles.readers.archives import ZIP
from articles.readers.decoding import Source
from articles.readers.errors import NoArticles
from articles.readers.records import Refusal, Row
from articles.readers.wording import gettext as _

FORMATS = {
    "jsonl": "json_lines",
    "json": "json_document",
    "csv": "delimited",
    "xlsx": "workbook",
    "text": "plain_text",
    "lines": "plain_lines",
    "html": "web_page",
    "feed": "syndication",
    "mediawiki": "mediawiki",
    "tmx": "tmx",
}
"""Each module has `read(source) -> Iterator[Row | Refusal]`."""
WITH_COLUMNS = ("jsonl", "json", "csv", "xlsx")

_ROOTS = {
    "rss": "feed",
    "feed": "feed",
    "rdf": "feed",
    "mediawiki": "mediawiki",
    "tmx": "tmx",
    "html": "html",
}
_ROOT = re.compile(r"<(?:!doctype\s+)?(?:\w+:)?([a-z]\w*)", re.IGNORECASE)
_TABLES = (".csv", ".tsv", ".tab")
_TEXTS = ("", ".txt", ".text", ".md")
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"


def read(name: str, source: Source) -> Iterator[Row | Refusal]:
    rows: Iterator[Row | Refusal] = import_module(f"{__name__}.{FORMATS[name]}").read(source)
    return rows


def detect(source: Source) -> str:
    """By content first, because extensions are often wrong."""
    if source.head.startswith(ZIP):
        return "xlsx"
    if source.head.startswith((_OLD_OFFICE, b"%PDF")):
        raise NoArticles(
            _("PDF, old Office files and workbooks with a password cannot be read. Save it as XLSX or text.")
        )
    suffix = PurePosixPath(source.name).suffix.lower()
    opening = source.opening.lstrip()
    if not opening and len(source.head) < 65536:
        raise NoArticles(_("The file is empty."))
    if suffix in (".jsonl", ".ndjson") and not re.match(r"\[|\{\s*\n", opening):
        return "jsonl"
    if re.match(r"\{.*\}[ \t]*[\r\n]\s*\{", opening):
        return "jsonl"
    if suffix == ".json" or re.match(r'\{\s*"|\[\s*[{\]]', opening):
        return "json"
    if (root := root_element(source)) in _ROOTS:
        return _ROOTS[root]
    if root and (opening.startswith("<?xml") or suffix == ".xml"):
        raise NoArticles(_("XML of the kind “%(root)s” is not a known format.") % {"root": root})
    if suffix in (".html", ".htm"):
        return "html"
    from articles.readers.formats.delimited import has_header

    if suffix in _TABLES or has_header(source):
        return "csv"
    if suffix in _TEXTS:
        return "text"
    raise NoArticles(_("“%(suffix)s” is not a known format.") % {"suffix": suffix})


def root_element(source: Source) -> str:
    """Its name in lower case, or "" if the file is not markup."""
    opening = source.opening.lstrip()
    match = _ROOT.search(re.sub("(?s)<!--.*?(-->|$)", "", opening)) if opening.startswith("<") else None
    return match[1].lower() if match else ""

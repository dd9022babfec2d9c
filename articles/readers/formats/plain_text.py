"""One article a file. Its first lines may be a title and a date, and its name may hold the date."""

import datetime
import re
from collections.abc import Iterator
from pathlib import PurePosixPath

from articles.readers import limits
from articles.readers.dates import is_date, parse_date
from articles.readers.decoding import Source
from articles.readers.errors import NoArticles, RowError
from articles.readers.records import Row, named_row
from articles.readers.wording import gettext as _

_TITLE = re.compile(r".{0,150}[^.。．]")
_ONLY_A_DATE = re.compile(r"[^\d]{0,20}\d.{0,35}\d日?(\s*[(（].[)）]|\s*[A-Z]{1,3})?")
_DATE_IN_NAME = re.compile(r"(?<!\d)(?:19|20)\d\d[-_.年]?\d\d?[-_.月]?\d\d?(?!\d)")


def read(source: Source) -> Iterator[Row]:
    with source.text("mark") as stream:
        text = stream.read(limits.ARTICLE_CHARACTERS + 1)
    if len(text) > limits.ARTICLE_CHARACTERS:
        raise NoArticles(
            _("The text is too long for one article. If it has one article a line, choose that format.")
        )
    lines = [line.rstrip() for line in text.strip().split("\n")]
    name = PurePosixPath(source.name).stem
    title, date = "", None
    while len(lines) > 1:
        line = lines[0].strip()
        if date is None and _ONLY_A_DATE.fullmatch(line) and is_date(line):
            date = line
        elif not title and _TITLE.fullmatch(line):
            title = line.lstrip("# ")
        elif line:
            break
        lines.pop(0)
    yield named_row(1, id=name, title=title, date=date or _date_in(name), body="\n".join(lines))


def _date_in(name: str) -> datetime.date | None:
    match = _DATE_IN_NAME.search(name)
    try:
        return parse_date(match[0].replace("_", "-")) if match else None
    except RowError:
        return None

"""From rows of cells to rows of fields: find the header, or tell the columns by what they hold."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import chain, islice, zip_longest
from statistics import median

from articles.readers.columns import match_columns
from articles.readers.dates import is_date
from articles.readers.records import Refusal, Row
from articles.readers.wording import gettext as _

Cells = tuple[int, list[str]]
"""A line number, and the cells of the row that starts there."""

_HEADER_ROWS = 20
_PROSE = 20
"""A column of shorter cells is not taken for the text of articles, unless its name says so."""


def table_rows(cells: Iterator[Cells], languages: tuple[str, ...]) -> Iterator[Row | Refusal]:
    cells = ((line, row) for line, row in cells if any(map(str.strip, row)))
    top = list(islice(cells, _HEADER_ROWS))
    if not top:
        return
    start, header = _find_header([row for _line, row in top], languages)
    sample = [row for _line, row in top[start:]]
    names = _names(header or [""] * max(map(len, sample)))
    columns = dict(match_columns(names, languages)) if header else {}
    if "body" not in columns and sample:
        columns = _by_content(names, sample, languages, columns) | columns
    for line, row in chain(top[start:], cells):
        if any(map(str.strip, row[len(names) :])):
            reason = _("The row has %(found)d cells, but the table has %(wanted)d columns. Check its quotes.")
            yield Refusal(line, reason % {"found": len(row), "wanted": len(names)}, "\t".join(row))
        elif row != header:  # Files that were joined repeat it.
            yield Row(line, dict(zip_longest(names, row[: len(names)], fillvalue="")), columns)


def _find_header(rows: list[list[str]], languages: tuple[str, ...]) -> tuple[int, list[str]]:
    """Where the data starts, and the header above it if there is one. Anything higher is a title."""
    filled = [sum(bool(cell.strip()) for cell in row) for row in rows]
    least = min(2, Counter(filled).most_common(1)[0][0] if len(rows) > 2 else max(filled))
    first = next(number for number, count in enumerate(filled) if count >= least)
    named = [len(match_columns(tuple(row), languages)) if _could_name(row) else 0 for row in rows]
    if max(named) >= 2:
        first = named.index(max(named))
    elif not named[first]:
        longest = [max(map(len, row)) for row in rows[first:]]
        if not (_could_name(rows[first]) and len(longest) > 1 and 3 * longest[0] < median(longest[1:])):
            return first, []
    return first + 1, rows[first]


def _could_name(row: list[str]) -> bool:
    return not any(len(cell) > 100 or re.match(r"\s*\d+[-/.年]\d", cell) for cell in row)


def _names(header: Sequence[str]) -> tuple[str, ...]:
    names: dict[str, None] = {}
    for number, cell in enumerate(header, 1):
        name = cell.strip()
        names[name if name and name not in names else f"{name} #{number}".strip()] = None
    return tuple(names)


def _by_content(
    names: Sequence[str], rows: list[list[str]], languages: tuple[str, ...], taken: Mapping[str, str]
) -> dict[str, str]:
    from mining.languages import guess_language

    columns: dict[str, str] = {}
    texts: dict[str, list[str]] = {}
    for name, column in zip(names, zip_longest(*rows, fillvalue=""), strict=False):
        cells = [cell.strip() for cell in column if cell.strip()]
        if not cells or name in taken.values():
            continue
        if all(cell in languages for cell in cells):
            columns.setdefault("language", name)
        elif all(cell.startswith("http") for cell in cells):
            columns.setdefault("url", name)
        elif 2 * sum(map(is_date, cells)) > len(cells):
            columns.setdefault("date", name)
        elif all(re.fullmatch(r"[\w:.-]*\d[\w:.-]*", cell, re.ASCII) for cell in cells):
            columns.setdefault("id", name)
        else:
            texts[name] = cells
    ranked = sorted(texts, key=lambda name: median(map(len, texts[name])), reverse=True)
    spoken = [guess_language(" ".join(texts[name]), languages) for name in ranked[:2]]
    if len(set(spoken) - {None}) == 2:
        return columns | {"body": ranked[0], "other_body": ranked[1]}
    if ranked and median(map(len, texts[ranked[0]])) >= _PROSE:
        return columns | dict(zip(("body", "title"), ranked, strict=False))
    return columns

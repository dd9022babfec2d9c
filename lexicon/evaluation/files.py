"""Reference lists as files. The command line uses this too, so it needs no Django."""

from collections.abc import Iterable
from itertools import chain, islice
from pathlib import Path
from typing import TypeVar

from articles.readers import ReadError
from articles.readers.decoding import UNDECODABLE, open_source
from articles.readers.formats.delimited import read_cells
from articles.readers.wording import gettext as _
from lexicon.formats.base import Languages
from lexicon.formats.readers import read_glossary, term_pairs
from lexicon.formats.readers.base import Item, by_name, name_key, undecodable
from lexicon.formats.readers.tables import HEADER_WITHIN
from mining.evaluation import RELATIONS

MAX_ROWS = 200_000
_LINK_FIELDS = by_name({"source": "source_id", "target": "target_id", "relation": "verdict"})

Row = TypeVar("Row", bound=tuple[str, ...])


def read_terms(path: Path, name: str, languages: Languages) -> list[tuple[str, str]]:
    """Any glossary file. A bar separates translations that are all right. Raises `ReadError`."""
    items = map(_intact, read_glossary(path, name, languages, lambda notice: None))
    pairs = (pair for item in items for pair in term_pairs(item))
    return _bounded((source, each.strip()) for source, target in pairs for each in target.split("|"))


def read_links(path: Path, name: str, languages: Languages) -> list[tuple[str, str, str]]:
    """Rows of a source id, a target id and perhaps a relation. Raises `ReadError`."""
    cells = read_cells(open_source(path, languages, name))
    rows = ((line, list(map(str.strip, row))) for line, row in cells if any(map(str.strip, row)))
    top = list(islice(rows, HEADER_WITHIN))
    start, header = next(((n, row) for n, (_line, row) in enumerate(top) if _is_header(row)), (0, []))
    places = _places(header)
    return _bounded(
        _link(line, [row[place] if place < len(row) else "" for place in places])
        for line, row in chain(top[start:], rows)
        if row != header
    )


def _intact(item: Item) -> Item:
    """An answer that was passed over in silence would change the figures."""
    terms = item.record.source, item.record.target
    if all(terms) and (item.problem or not all(map(_is_text, terms))):
        reason = item.problem or undecodable()
        raise ReadError(_("Line %(line)d: %(reason)s") % {"line": item.line, "reason": reason})
    return item


def _is_header(row: list[str]) -> bool:
    return {_LINK_FIELDS.get(name_key(cell)) for cell in row} >= {"source", "target"}


def _places(header: list[str]) -> list[int]:
    """The columns of the two ids, and of the relation: that so named, or else the first other one."""
    if not header:
        return [0, 1, 2]
    fields = [_LINK_FIELDS.get(name_key(cell)) for cell in header]
    others = [place for wanted in ("relation", None) for place, field in enumerate(fields) if field == wanted]
    return [fields.index("source"), fields.index("target"), *others[:1]]


def _link(line: int, row: list[str]) -> tuple[str, str, str]:
    source, target, relation = [*row, "", ""][:3]
    if not (source and target):
        raise ReadError(_("Line %(line)d does not have two article ids.") % {"line": line})
    if relation and relation.lower() not in RELATIONS:
        message = _("Line %(line)d: the relation must be identical, relevant, unrelated or empty.")
        raise ReadError(message % {"line": line})
    return source, target, relation.lower() or RELATIONS[0]


def _bounded(rows: Iterable[Row]) -> list[Row]:
    read = list(islice(rows, MAX_ROWS + 1))
    if len(read) > MAX_ROWS:
        raise ReadError(_("A reference list may have at most %(count)d pairs.") % {"count": MAX_ROWS})
    usable = [row for row in dict.fromkeys(read) if all(cell and _is_text(cell) for cell in row)]
    if not usable:
        raise ReadError(_("The file lists no pairs."))
    return usable


def _is_text(cell: str) -> bool:
    return "\0" not in cell and UNDECODABLE not in cell

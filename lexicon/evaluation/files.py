"""Reference lists as files. The command line uses this too, so it needs no Django."""

from collections.abc import Iterable
from itertools import islice
from pathlib import Path
from typing import TypeVar

from articles.readers import ReadError
from articles.readers.decoding import open_source
from articles.readers.formats.delimited import read_cells
from articles.readers.wording import gettext as _
from lexicon.formats.base import Languages
from lexicon.formats.readers import read_term_pairs
from mining.evaluation import RELATIONS

MAX_ROWS = 200_000

Row = TypeVar("Row", bound=tuple[str, ...])


def read_terms(path: Path, name: str, languages: Languages) -> list[tuple[str, str]]:
    """Any glossary file. A bar separates translations that are all right. Raises `ReadError`."""
    pairs = read_term_pairs(path, name, languages)
    return _bounded((source, each.strip()) for source, target in pairs for each in target.split("|"))


def read_links(path: Path, name: str, languages: Languages) -> list[tuple[str, str, str]]:
    """Rows of a source id, a target id and perhaps a relation. Raises `ReadError`."""
    rows = ((line, list(map(str.strip, row))) for line, row in read_cells(open_source(path, languages, name)))
    return _bounded(_link(line, row) for line, row in rows if any(row) and row[0].lower() != "source_id")


def _link(line: int, row: list[str]) -> tuple[str, str, str]:
    source, target, relation = [*row, "", ""][:3]
    if not (source and target):
        raise ReadError(_("Line %(line)d does not have two article ids.") % {"line": line})
    if relation and relation.lower() not in RELATIONS:
        message = _("Line %(line)d: the third column must be identical, relevant, unrelated or empty.")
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
    return "".join(cell.split()).isprintable()

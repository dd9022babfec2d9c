"""Finds terms by any part of their text without PostgreSQL reading a whole run.

The embedded server has no trigram index. So a run keeps its terms' search texts in one file, in the order of
the queue, which is scanned at the speed of memory. The file only narrows a query, and may be missing.
"""

import io
import mmap
from collections.abc import Sequence
from typing import NamedTuple

from django.db import connection

from alignment.models import IndexTerm, Run
from alignment.workspaces import workspace_path
from mining.workspace import Workspace

_MAX_HITS = 200
_MAX_LINES = 20_000


class Hits(NamedTuple):
    """The first terms that may hold the words, of those that the run had when it was published."""

    ids: list[int]
    complete: bool


def list_terms(run: Run, workspace: Workspace) -> None:
    lines = io.BytesIO()
    with connection.cursor() as cursor, connection.wrap_database_errors:
        table = IndexTerm._meta.db_table
        query = f"SELECT search, id FROM {table} WHERE run_id = {run.pk:d} ORDER BY rank, id"
        cursor.copy_expert(f"COPY ({query}) TO STDOUT", lines)
    workspace.discard("search-")  # That of a run whose stages this one borrowed.
    workspace.write(f"search-{run.pk}", lines.getbuffer())


def find_hits(run: Run, words: Sequence[str]) -> Hits | None:
    """`words` come from `search_key`."""
    # COPY escapes backslashes and some controls; the rest of a word is enough to narrow by.
    pieces = [piece.encode(errors="replace") for word in words for piece in _plain_pieces(word)]
    try:
        with (workspace_path(run) / f"search-{run.pk}").open("rb") as file:
            text = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
    except (OSError, ValueError):  # The working files are gone, or the run has no terms.
        return None
    ids: list[int] = []
    longest, end = max(pieces, key=len, default=b""), 0
    with text:
        for _ in range(_MAX_LINES):
            found = text.find(longest, end)
            if found < 0 or end == len(text):
                return Hits(ids, complete=True)
            end = text.find(b"\n", found) + 1
            line, _tab, number = text[text.rfind(b"\n", 0, found) + 1 : end].rpartition(b"\t")
            if all(piece in line for piece in pieces):
                ids.append(int(number))
            if len(ids) == _MAX_HITS:
                break
    return Hits(ids, complete=False)


def _plain_pieces(word: str) -> list[str]:
    return word.replace("\b", "\\").split("\\")

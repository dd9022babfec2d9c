"""A glossary file goes in whole or not at all."""

import pickle
import tempfile
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from lexicon.entries import store
from lexicon.entries.combining import completed, disagreements
from lexicon.entries.content import LABELS, clean, columns
from lexicon.entries.errors import InvalidEntryError
from lexicon.formats.readers import read_glossary
from lexicon.formats.readers.base import Item
from lexicon.formats.records import Record
from lexicon.models import Change, Entry, EntryState, GlossaryImport

BATCH = 1000
MAX_REFUSALS = 1000


class _Row(NamedTuple):
    line: int
    record: Record
    values: dict[str, Any]

    @property
    def pair(self) -> store.Pair:
        return self.values["source_key"], self.values["target_key"]


def import_glossary(
    outcome: GlossaryImport, path: Path, checkpoint: Callable[[], None] = lambda: None
) -> None:
    """Fills in and saves `outcome`. Raises `ReadError`. `checkpoint` may raise to stop the import.

    Reading takes most of the time, so it is over before the transaction locks anything.
    """
    notices: dict[str, None] = {}
    items = read_glossary(path, outcome.name, outcome.project.languages, notices.setdefault)
    rows = _checked(outcome, items)
    with tempfile.TemporaryFile() as spool:
        batches = 0
        while batch := list(islice(rows, BATCH)):
            checkpoint()
            pickle.dump(batch, spool)
            batches += 1
        spool.seek(0)
        with transaction.atomic():
            outcome.save()
            for _number in range(batches):
                checkpoint()
                batch = pickle.load(spool)
                while batch:
                    batch = _store(outcome, batch)
            outcome.refusals.sort(key=lambda refusal: refusal["line"])
            outcome.notices, outcome.finished_at = [_storable(notice) for notice in notices], timezone.now()
            outcome.save()


def _checked(outcome: GlossaryImport, items: Iterable[Item]) -> Iterator[_Row]:
    for line, record, problem in items:
        if problem:
            _refuse(outcome, line, record, problem)
            continue
        try:
            record = clean(outcome.project, record)
        except InvalidEntryError as error:
            _refuse(outcome, line, record, str(error))
        else:
            yield _Row(line, record, columns(outcome.project, record))


def _store(outcome: GlossaryImport, rows: list[_Row]) -> list[_Row]:
    """Returns the rows whose pair was added meanwhile, by an earlier row or by somebody else."""
    stored = store.lock(outcome.project, {row.pair for row in rows})
    new: dict[store.Pair, _Row] = {}
    again, changed, confirmed = [], set(), set()
    for row in rows:
        if entry := stored.get(row.pair):
            confirmed.add(entry.pk)
            if _complete(outcome, entry, row):
                changed.add(entry)
        elif new.setdefault(row.pair, row) is not row:
            again.append(row)

    store.update(list(changed), outcome.author, Change.IMPORTED, outcome.name)
    Entry.objects.filter(pk__in=confirmed, curated=False).update(curated=True)
    entries = [_new_entry(outcome, row) for row in new.values()]
    added = store.insert(entries, outcome.author, Change.IMPORTED, outcome.name)
    outcome.added += len(added)
    return [row for pair, row in new.items() if pair not in added] + again


def _new_entry(outcome: GlossaryImport, row: _Row) -> Entry:
    entry = Entry(project_id=outcome.project_id, imported_from_id=outcome.pk, curated=True, **row.values)
    _sign(outcome, entry, row)
    return entry


def _complete(outcome: GlossaryImport, entry: Entry, row: _Row) -> bool:
    """Add to an entry what the row says of it. Returns whether that changed it."""
    before = entry.record()
    # A pair that was merged into another entry has had its say there.
    incoming = row.record if entry.pair == row.pair else before
    if not outcome.overwrite and (names := disagreements(before, incoming)):
        reason = _("The entry is already there, and differs in: %(fields)s.")
        _refuse(
            outcome, row.line, incoming, reason % {"fields": ", ".join(str(LABELS[name]) for name in names)}
        )
        return False
    try:
        after = clean(outcome.project, completed(before, incoming))
    except InvalidEntryError as error:
        _refuse(outcome, row.line, incoming, str(error))
        return False
    if after == before:
        outcome.unchanged += 1
        return False
    store.fill(entry, columns(outcome.project, after))
    _sign(outcome, entry, row)
    outcome.updated += 1
    return True


def _sign(outcome: GlossaryImport, entry: Entry, row: _Row) -> None:
    store.sign(entry, outcome.project, outcome.author)
    if not row.record.approved:
        entry.state = EntryState.PENDING


def _refuse(outcome: GlossaryImport, line: int, record: Record, reason: str) -> None:
    outcome.refused += 1
    if outcome.refused <= MAX_REFUSALS:
        texts = {"source": record.source[:80], "target": record.target[:80], "reason": reason}
        outcome.refusals.append({"line": line} | {name: _storable(text) for name, text in texts.items()})


def _storable(text: str) -> str:
    return text[:500].encode(errors="replace").decode().replace("\0", "\ufffd")

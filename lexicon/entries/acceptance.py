"""What decisions in review do to the glossary. Each takes a few queries, however many pairs there are."""

from collections.abc import Collection, Mapping, Sequence

from django.db import transaction

from lexicon.entries import store
from lexicon.entries.content import clean, columns, pair_of
from lexicon.entries.store import Pair
from lexicon.formats.records import Record
from lexicon.models import Change, Entry, EntryState, Status
from projects.models import Project, User


@transaction.atomic
def accept_pairs(project: Project, user: User, records: Sequence[Record]) -> dict[Pair, Entry]:
    """Add or reuse an entry for each record.

    A second person's acceptance approves an entry that says no more than the pair. What somebody typed
    or imported must be read first: see `approve_entry`.
    """
    wanted: dict[Pair, Record] = {}
    for record in (clean(project, record) for record in records):
        wanted.setdefault(pair_of(project, record), record)
    entries = store.lock(project, wanted)
    new = _new_entries(project, user, {pair: wanted[pair] for pair in wanted if pair not in entries})
    added = store.insert(new, user, Change.ACCEPTED)
    entries |= store.lock(project, [entry.pair for entry in new if entry.pair not in added])

    illustrated, approved = [], []
    for pair, entry in entries.items():
        if wanted[pair].examples and not entry.examples:
            entry.examples = wanted[pair].content()["examples"]
            illustrated.append(entry)
    store.update(illustrated, user, Change.ACCEPTED)
    for entry in entries.values():
        if (
            entry.state == EntryState.PENDING
            and not entry.curated
            and store.countersign(entry, project, user)
        ):
            approved.append(entry)
    store.update(approved, user, Change.APPROVED)
    return entries | {entry.pair: entry for entry in new if entry.pair in added}


@transaction.atomic
def withdraw_pairs(project: Project, user: User, pairs: Collection[Pair]) -> None:
    """No acceptance of these pairs stands any more. Curated entries stay."""
    withdrawn = [entry for entry in set(store.lock(project, pairs).values()) if not entry.curated]
    for entry in withdrawn:
        entry.state = EntryState.WITHDRAWN
    store.update(withdrawn, user, Change.WITHDRAWN)


@transaction.atomic
def revoke_approvals(project: Project, user: User, backers: Mapping[Pair, Sequence[int]]) -> None:
    """`user` took back acceptances of these pairs, which the users with these ids still accept.

    One of them signs in `user`'s place. An entry that is left with one person waits again.
    """
    revoked = []
    for pair, entry in store.lock(project, backers).items():
        signed = (entry.author_id, entry.approver_id)
        needs_two = entry.approver_id or entry.state == EntryState.PENDING
        if needs_two and not entry.curated and user.pk in signed:
            entry.author_id, *others = dict.fromkeys(
                pk for pk in (*signed, *backers[pair]) if pk not in (None, user.pk)
            )
            if entry.approver_id:
                entry.approver_id = next(iter(others), None)
            if project.requires_approval and not entry.approver_id:
                entry.state = EntryState.PENDING
            revoked.append(entry)
    store.update(revoked, user, Change.UNAPPROVED)


def _new_entries(project: Project, user: User, records: dict[Pair, Record]) -> list[Entry]:
    """A term's first translation is the preferred one."""
    rivals = Entry.objects.live().filter(project=project, source_key__in={source for source, _ in records})
    taken = set(rivals.filter(status=Status.PREFERRED).values_list("source_key", flat=True))
    entries = [Entry(project=project, **columns(project, record)) for record in records.values()]
    for entry in entries:
        store.sign(entry, project, user)
        entry.status = Status.ADMITTED if entry.source_key in taken else Status.PREFERRED
        taken.add(entry.source_key)
    return entries

"""What runs and reviewers ask of the glossary."""

from django.db.models import QuerySet

from lexicon.models import Entry, EntryState, Status
from mining.documents import Side
from projects.models import Project


def known_term_pairs(project: Project) -> tuple[tuple[str, str], ...]:
    """Every spelling of every approved entry that is not deprecated, in a fixed order."""
    entries = Entry.objects.filter(project=project, state=EntryState.APPROVED)
    rows = entries.exclude(status=Status.DEPRECATED).values_list(
        "source", "source_variants", "target", "target_variants"
    )
    pairs = {
        (one, other)
        for source, source_variants, target, target_variants in rows.iterator()
        for one in (source, *source_variants)
        for other in (target, *target_variants)
    }
    return tuple(sorted(pairs))


def entries_for_term(project: Project, side: Side, key: str) -> QuerySet[Entry]:
    """The live entries of one folded term."""
    return Entry.objects.live().filter(project=project, **{f"{side}_key": key}).order_by("id")

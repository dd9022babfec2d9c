"""Fitted nouns, and what reviewers have said of their translations."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from uuid import UUID, uuid4

from django.db.models import Count, QuerySet

from lexicon.decisions.selectors import about_terms
from lexicon.decisions.terms import language_of
from lexicon.entries.selectors import known_term_pairs
from lexicon.models import Decision, FittedNoun, Fitting, State
from lexicon.models.decisions import IN_FORCE, PAIR_VERDICTS
from mining.domain import Translation, table
from mining.languages import search_key
from projects.models import Project, User


@dataclass(frozen=True, slots=True)
class Judged:
    translation: Translation
    verdict: str
    """`accept`, `reject`, `disputed`, or empty."""
    undo_key: UUID | None
    """Of the user's own action, if it was about this pair alone."""

    @property
    def key(self) -> UUID:
        """For the user's next press, so that it counts once however often it is sent."""
        return self.undo_key or uuid4()


def unused_term_pairs(project: Project) -> Iterator[tuple[str, str]]:
    """Runs get these through `settings.TAIYAKU_UNUSED_PAIR_PROVIDER`. The glossary overrules a fitting."""
    nouns = FittedNoun.objects.filter(fitting__project=project, fitting__in_use=True)
    unused = list(table.unused_pairs(noun.decode() for noun in nouns.iterator()))
    source, target = language_of(project, "source").fold, language_of(project, "target").fold
    kept = {(source(one), target(other)) for one, other in known_term_pairs(project)} if unused else set()
    return ((one, other) for one, other in unused if (source(one), target(other)) not in kept)


def find_nouns(fitting: Fitting, search: str = "", ambiguous: bool = False) -> QuerySet[FittedNoun]:
    nouns = fitting.nouns.all()
    if key := search_key(search):
        nouns = nouns.filter(search__contains=key)
    return nouns.filter(translations__1__isnull=False) if ambiguous else nouns


def judged(project: Project, user: User, nouns: Sequence[FittedNoun]) -> list[list[Judged]]:
    """For each noun, its translations."""
    source, target = language_of(project, "source").fold, language_of(project, "target").fold
    decisions = about_terms(project, "source", {source(noun.text) for noun in nouns})
    said: dict[tuple[str, str], list[Decision]] = defaultdict(list)
    for decision in decisions.filter(IN_FORCE, verdict__in=PAIR_VERDICTS):
        said[decision.pair].append(decision)
    own = {d.key for group in said.values() for d in group if d.author_id == user.pk}
    sizes = project.decisions.filter(key__in=own).values_list("key").annotate(Count("id"))
    single = {key for key, size in sizes if size == 1}

    def judge(noun: FittedNoun, translation: Translation) -> Judged:
        group = said[source(noun.text), target(translation.text)]
        verdict = group[-1].verdict if group else ""
        disputed = any(decision.state == State.DISPUTED for decision in group)
        key = next((decision.key for decision in group if decision.key in single), None)
        return Judged(translation, "disputed" if disputed else verdict, key)

    return [[judge(noun, each) for each in noun.decode().translations] for noun in nouns]

"""Accepting the first candidate of many terms as one action."""

from collections.abc import Collection
from uuid import UUID

from django.db.models import Exists, OuterRef, Q, QuerySet

from alignment.models import IndexTerm, Run
from articles.models import Article
from lexicon.decisions.actions import Action
from lexicon.decisions.selectors import CLOSING
from lexicon.decisions.services import accept_undecided
from lexicon.decisions.terms import opposite
from lexicon.models import Decision, Verdict
from lexicon.models.decisions import IN_FORCE, MAX_TERM_LENGTH
from lexicon.review.evidence import Evidence
from lexicon.review.examples import example_of
from lexicon.review.filters import TermFilters
from lexicon.review.highlights import Passage
from projects.models import User

MAX_TERMS = 1000
"""As many as one preview can show."""


def acceptable(filters: TermFilters) -> QuerySet[IndexTerm]:
    """The listed terms that nobody has decided."""
    side = filters.run.index_side
    rejected = IN_FORCE & Q(verdict=Verdict.REJECT, **{f"{opposite(side)}_key": OuterRef("best_key")})
    decided = filters.run.project.decisions.filter(CLOSING | rejected, **{f"{side}_key": OuterRef("key")})
    return filters.terms().filter(~Exists(decided), confidence__isnull=False)


def accept_first_candidates(run: Run, user: User, key: UUID, term_ids: Collection[int]) -> list[Decision]:
    terms = run.terms.filter(pk__in=term_ids).exclude(best="").select_related("candidate_set").order_by("pk")
    evidence = [
        Evidence(term, term.best)
        for term in terms
        if len(max(term.text, term.best, key=len)) <= MAX_TERM_LENGTH
    ]
    ids = {quote[0] for one in evidence for pair in one.quotes[:1] for quote in pair}
    articles = Article.objects.defer("translation").in_bulk(ids)
    return accept_undecided(run.project, user, key, [_acceptance(one, articles) for one in evidence])


def _acceptance(evidence: Evidence, articles: dict[int, Article]) -> Action:
    examples = {}
    for pair in evidence.quotes[:1]:
        if all(quote[0] in articles for quote in pair):
            own, other = (Passage(articles[pk], start, end, ()) for pk, start, end in pair)
            examples[evidence.translation] = example_of(evidence.side, own, other)
    return Action(Verdict.ACCEPT, evidence.side, evidence.text, (evidence.translation,), examples=examples)

"""Gathers each term's best candidates, with the features that the default ranker weighs."""

from typing import NamedTuple

import numpy as np

from mining.arrays import Array, owners, sort_within
from mining.kernels import kernel, leaf
from mining.terms import Occurrences
from mining.terms.evidence.candidates import mark_wanted, scan, vote
from mining.terms.evidence.features import FEATURES, F
from mining.terms.evidence.material import Material, Span, Subject, Work, make_work
from mining.terms.evidence.words import take_up
from mining.terms.scores import EXAMPLES

SHORTLIST = 12
"""Asked for more candidates than this, the search also describes the unlikely ones."""
_MAX_STORIES = 10
_MAX_PLACES_IN_STORY = 2
_MAX_SCANNED_ARTICLES = 8
_SETTLED = 0.6
"""With a candidate this complete in a paired sentence, the articles are not searched."""


class Evidence(NamedTuple):
    term: Array
    candidate: Array
    features: Array
    """At the place where the candidate fits best."""
    tally: Array
    """Votes for the candidate, votes cast, sentence pairs with both, sentence pairs with the term."""
    examples: Array


def gather(material: Material, terms: Occurrences, sentences: Array, documents: Array, most: int) -> Evidence:
    """`sentences` and `documents` are those of each occurrence."""
    rows = len(terms.key) * most
    out = Evidence(
        np.zeros(rows, np.int32),
        np.zeros(rows, np.int32),
        np.zeros((rows, FEATURES), np.float32),
        np.zeros((rows, 4), np.float32),
        np.zeros((rows, EXAMPLES, 2), np.int32),
    )
    order = sort_within(owners(terms.pointer), -material.sentence_quality[sentences])
    places = np.stack([terms.first, terms.last, sentences, documents], axis=1).astype(np.int64)[order]
    chosen = np.zeros((_MAX_STORIES * _MAX_PLACES_IN_STORY, 3), np.int64)
    count = _gather(material, terms.pointer, places, chosen, most, make_work(material), out)
    return Evidence(*(column[:count] for column in out))


@kernel
def _gather(
    m: Material, pointer: Array, places: Array, chosen: Array, most: int, work: Work, out: Evidence
) -> int:
    count, visited = 0, np.zeros(_MAX_SCANNED_ARTICLES, np.int64)
    for number in range(len(pointer) - 1):
        count = _gather_term(
            m, number, places, pointer[number], pointer[number + 1], chosen, visited, most, work, out, count
        )
    return count


@leaf
def _gather_term(
    m: Material,
    number: int,
    places: Array,
    first: int,
    last: int,
    chosen: Array,
    visited: Array,
    most: int,
    work: Work,
    out: Evidence,
    row: int,
) -> int:
    size = _choose_places(m, places, first, last, chosen)
    term = take_up(m, number, _span(m, places, first), work)
    cast = paired = complete = 0.0
    for i in range(size):
        own = _span(m, places, chosen[i, 0])
        cast += vote(m, term, own, i, 1 / chosen[i, 2], most <= SHORTLIST, work)
        paired += m.pairing.pointer[own.sentence] < m.pairing.pointer[own.sentence + 1]
    for slot in range(work.size[0]):
        complete = max(complete, work.features[slot, F.both_complete.value])
    if complete < _SETTLED:
        _scan_articles(m, term, places, chosen[:size], visited, work)
    for slot in range(work.size[0]):
        work.slot[work.candidate[slot]] = -1
        work.odds[slot] = work.best_score[slot] + 1.5 * np.log(work.votes[slot] + 0.02)
    for _ in range(min(most, work.size[0])):
        best = 0
        for slot in range(work.size[0]):
            best = slot if work.odds[slot] > work.odds[best] else best
        if work.odds[best] > -np.inf:
            _emit(number, best, cast, paired, work, out, row)
            work.odds[best], row = -np.inf, row + 1
    work.size[0] = 0
    return row


@leaf
def _span(m: Material, places: Array, place: int) -> Span:
    sentence = places[place, 2]
    return Span(
        places[place, 0],
        places[place, 1],
        sentence,
        m.own.token_pointer[sentence],
        m.own.token_pointer[sentence + 1],
    )


@leaf
def _choose_places(m: Material, places: Array, first: int, last: int, chosen: Array) -> int:
    """Rows of place, story and the number chosen from that story. A repeated sentence counts once."""
    count = stories = 0
    for place in range(first, min(last, first + 4 * len(chosen))):
        story, fellows, repeated = m.segments.of_document[places[place, 3]], 0, False
        for i in range(count):
            fellows += chosen[i, 1] == story
            repeated |= m.sentence_hash[places[chosen[i, 0], 2]] == m.sentence_hash[places[place, 2]]
        if repeated or fellows == _MAX_PLACES_IN_STORY or (fellows == 0 and stories == _MAX_STORIES):
            continue
        chosen[count, 0], chosen[count, 1] = place, story
        count, stories = count + 1, stories + (fellows == 0)
        for i in range(count):
            if chosen[i, 1] == story:
                chosen[i, 2] = fellows + 1
    return count


@leaf
def _scan_articles(
    m: Material, term: Subject, places: Array, chosen: Array, visited: Array, work: Work
) -> None:
    mark_wanted(m, term, work)
    count = 0
    for i in range(len(chosen)):
        document = places[chosen[i, 0], 3]
        for link in range(m.segments.link_pointer[document], m.segments.link_pointer[document + 1]):
            fresh = count < len(visited)
            for j in range(count):
                fresh &= visited[j] != m.segments.other[link]
            if fresh:
                visited[count], count = m.segments.other[link], count + 1
                scan(m, term, _span(m, places, chosen[i, 0]), link, work)


@leaf
def _emit(term: int, slot: int, cast: float, paired: float, work: Work, out: Evidence, row: int) -> None:
    out.term[row], out.candidate[row] = term, work.candidate[slot]
    out.tally[row, 0], out.tally[row, 1] = work.votes[slot], cast
    out.tally[row, 2], out.tally[row, 3] = work.pairs[slot], paired
    for feature in range(FEATURES):
        out.features[row, feature] = work.features[slot, feature]
    for i in range(EXAMPLES):
        for side in range(2):
            out.examples[row, i, side] = work.examples[slot, i, side]

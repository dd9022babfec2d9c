"""Where a term's candidates come from: its paired sentences, and failing those its linked articles."""

import numpy as np

from mining.arrays import Array
from mining.kernels import leaf
from mining.terms.evidence.features import FEATURES, LEXICAL, F
from mining.terms.evidence.material import MAX_CANDIDATES, Material, Span, Subject, Work
from mining.terms.evidence.places import describe_pairing, describe_place, glossed, taken
from mining.terms.evidence.words import describe_terms, prepare
from mining.terms.scores import EXAMPLES

_LINKED = 0.2
_WELL_LINKED = 0.6
_MIN_COVER_UNPAIRED = 0.15


@leaf
def vote(m: Material, term: Subject, own: Span, voter: int, voice: float, choosy: bool, work: Work) -> float:
    """One occurrence shares its vote among the terms of its paired sentences. Returns the vote's weight."""
    total, weight = 1.0, 0.0
    for pair in range(m.pairing.pointer[own.sentence], m.pairing.pointer[own.sentence + 1]):
        sentence, row = m.pairing.other[pair], m.pairing.row[pair]
        begin, end = m.other.token_pointer[sentence], m.other.token_pointer[sentence + 1]
        anchored = prepare(m, term, begin, end, work) > _WELL_LINKED
        weight = max(weight, m.pairing.probability[pair] * m.pairing.trust[pair])
        for start in range(begin, end):
            token, linked, foreign = start, False, 0
            for span in range(m.inventory.span_pointer[start], m.inventory.span_pointer[start + 1]):
                other = _span(m, span, start, sentence)
                while token < other.last:
                    word = m.other.word[token]
                    linked |= work.explains[word] > _LINKED
                    foreign += taken(m, row, own, token - begin) - work.explained[word] > _WELL_LINKED
                    token += 1
                # Most phrases of a sentence plainly translate something else, and describing them is slow.
                if (
                    choosy
                    and (foreign > linked or (anchored and not linked))
                    and glossed(m, term, other, work) < _WELL_LINKED
                ):
                    continue
                slot = _slot(m, term, m.inventory.span_term[span], other, work)
                if slot >= 0:
                    describe_place(m, term, own, other, row, m.pairing.trust[pair], work)
                    describe_pairing(m, own, other, pair, work.features[slot, F.own_missing.value], work)
                    total += _back(slot, voter, _record(m, slot, own, other, work), work)
    for slot in range(work.size[0]):
        if work.voter[slot] == voter:
            work.votes[slot] += voice * weight * work.odds[slot] / total
    return voice * weight


@leaf
def _span(m: Material, span: int, start: int, sentence: int) -> Span:
    begin, end = m.other.token_pointer[sentence], m.other.token_pointer[sentence + 1]
    # Adding 0 widens a 32-bit number, so that every Span has one type.
    return Span(start, m.inventory.span_last[span] + 0, sentence + 0, begin, end)


@leaf
def _back(slot: int, voter: int, score: float, work: Work) -> float:
    """A candidate counts once for a voter, at its best place. Returns how much its odds grew."""
    if work.voter[slot] != voter:
        work.voter[slot], work.odds[slot] = voter, 0
        work.pairs[slot] += 1
    gain: float = max(0.0, np.exp(min(score, 30.0)) - work.odds[slot])
    work.odds[slot] += gain
    return gain


@leaf
def mark_wanted(m: Material, term: Subject, work: Work) -> None:
    for row in range(m.table.pointer[term.rarest_word], m.table.pointer[term.rarest_word + 1]):
        work.wanted_by[m.table.other[row]] = term.number


@leaf
def scan(m: Material, term: Subject, own: Span, link: int, work: Work) -> None:
    """Takes the terms of a whole article that hold a translation of the term's rarest word."""
    article = m.segments.other[link]
    for sentence in range(m.other.sentence_pointer[article], m.other.sentence_pointer[article + 1]):
        begin, end = m.other.token_pointer[sentence], m.other.token_pointer[sentence + 1]
        nearest = end
        for start in range(end - 1, begin - 1, -1):
            if work.wanted_by[m.other.word[start]] == term.number:
                if nearest == end:
                    prepare(m, term, begin, end, work)
                nearest = start
            if nearest == end or (nearest - start > 1 and work.explains[m.other.word[start]] <= _LINKED):
                continue
            for span in range(m.inventory.span_pointer[start], m.inventory.span_pointer[start + 1]):
                other = _span(m, span, start, sentence)
                slot = (
                    _slot(m, term, m.inventory.span_term[span], other, work) if other.last > nearest else -1
                )
                if (
                    slot >= 0
                    and not work.pairs[slot]
                    and work.features[slot, F.both_covered.value] >= _MIN_COVER_UNPAIRED
                ):
                    describe_place(m, term, own, other, -1, m.segments.trust[link], work)
                    _record(m, slot, own, other, work)


@leaf
def _slot(m: Material, term: Subject, candidate: int, other: Span, work: Work) -> int:
    """The candidate's row in the working space, described on first sight; -1 once that is full."""
    slot = int(work.slot[candidate])
    if slot >= 0 or work.size[0] == MAX_CANDIDATES:
        return slot
    slot = int(work.size[0])
    work.size[0], work.slot[candidate], work.candidate[slot] = slot + 1, slot, candidate
    features = work.features[slot]
    describe_terms(m, term, other, work, features)
    features[F.seldom_whole.value] = 1 - m.inventory.whole[candidate]
    work.lexical_score[slot] = _weigh(m.weights, features, 0, LEXICAL)
    work.best_score[slot], work.voter[slot] = -np.inf, -1
    work.votes[slot] = work.pairs[slot] = 0
    for i in range(EXAMPLES):
        work.examples[slot, i, 0] = work.examples[slot, i, 1] = -1
        work.example_merit[slot, i] = -np.inf
    return slot


@leaf
def _weigh(weights: Array, features: Array, first: int, last: int) -> float:
    score = 0.0
    for feature in range(first, last):
        score += weights[feature] * features[feature]
    return score


@leaf
def _record(m: Material, slot: int, own: Span, other: Span, work: Work) -> float:
    """Scores the place in `work.context`, and keeps it if it is the candidate's best or a good example."""
    score: float = work.lexical_score[slot] + _weigh(m.weights, work.context, LEXICAL, FEATURES)
    if score > work.best_score[slot]:
        work.best_score[slot] = score
        for feature in range(LEXICAL, FEATURES):
            work.features[slot, feature] = work.context[feature]
    examples, merits = work.examples[slot], work.example_merit[slot]
    merit, at = score + 10 * work.context[F.sentence_score.value], EXAMPLES - 1
    for i in range(EXAMPLES):
        if examples[i, 0] == own.sentence or examples[i, 1] == other.sentence:
            at = i
    if merit > merits[at]:
        while at > 0 and merits[at - 1] < merit:
            merits[at], examples[at, 0], examples[at, 1] = (
                merits[at - 1],
                examples[at - 1, 0],
                examples[at - 1, 1],
            )
            at -= 1
        merits[at], examples[at, 0], examples[at, 1] = merit, own.sentence, other.sentence
    return score

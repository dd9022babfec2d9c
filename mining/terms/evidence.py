"""Gathers each term's candidates from the sentences and articles linked to it, and describes them as features.

"Own" is the index side and "other" the side of the candidates. A word is *covered* in so far as word links
account for it within the pair, and *taken* in so far as a word outside the pair accounts for it.
"""

from enum import IntEnum, auto
from typing import NamedTuple

import numpy as np

from mining import tokens as tk
from mining.arrays import Array
from mining.kernels import kernel, leaf
from mining.terms import Occurrences
from mining.terms.occurrences import MAX_TOKENS
from mining.terms.scores import EXAMPLES
from mining.terms.segments import Inventory, Segments
from mining.words import CHANNELS, SAME, SOUND, TRUST
from mining.words.learned import Partners


class F(IntEnum):
    """Features. Those before `bias` depend on the two terms alone, the others on one place where they meet."""

    listed = 0
    reading = auto()
    sound = auto()
    same = auto()
    kin = auto()
    learned = auto()
    own_covered = auto()
    own_weakest = auto()
    own_missing = auto()
    own_name_missing = auto()
    own_head_missing = auto()
    other_covered = auto()
    other_weakest = auto()
    other_missing = auto()
    other_name_missing = auto()
    other_number_missing = auto()
    both_covered = auto()
    both_complete = auto()
    both_missing = auto()
    first_missing = auto()
    last_missing = auto()
    extra_title = auto()
    extra_suffix = auto()
    extra_connector = auto()
    both_connected = auto()
    longer = auto()
    shorter = auto()
    more_words = auto()
    fewer_words = auto()
    both_named = auto()
    rarity_gap = auto()
    seldom_whole = auto()
    bias = auto()
    link = auto()
    sentence_paired = auto()
    sentence_probability = auto()
    sentence_score = auto()
    other_taken = auto()
    own_taken = auto()
    neighbours_near = auto()
    neighbours_adjacent = auto()
    place_gap = auto()
    left_belongs = auto()
    left_cut = auto()
    left_cut_taken = auto()
    right_belongs = auto()
    right_cut = auto()
    right_cut_taken = auto()
    suffix_cut = auto()
    name_cut = auto()
    cut_alike = auto()
    enclosed = auto()
    gloss = auto()


FEATURES = len(F)
_LEXICAL = int(F.bias)
_CHANNELS = len(CHANNELS)
_MAX_WORDS = 16
_MAX_CANDIDATES = 3000
_MAX_STORIES = 20
_MAX_PLACES_IN_STORY = 3
_MAX_SCANNED_ARTICLES = 12
_MIN_COVER_UNPAIRED = 0.2
_BINDING = tk.class_table(tk.NOUN, tk.NAME, tk.NUMBER, tk.PREFIX, tk.SUFFIX, tk.TITLE, tk.MODIFIER)
_MARK = tk.class_table(tk.PUNCTUATION, tk.OPENING, tk.CLOSING)


class Text(NamedTuple):
    sentence_pointer: Array
    token_pointer: Array
    word: Array
    kind: Array
    length: Array
    """By word, in units that make a term and its translation about equally long."""
    weight: Array
    named: Array


class Pairing(NamedTuple):
    """Sentence pairs by own sentence."""

    pointer: Array
    row: Array
    """The pair's place in `Partners`."""
    other: Array
    score: Array
    probability: Array
    trust: Array


class Table(NamedTuple):
    """Word links by own word; side 0 of `share` is the own side."""

    pointer: Array
    other: Array
    share: Array


class Material(NamedTuple):
    own: Text
    other: Text
    segments: Segments
    inventory: Inventory
    pairing: Pairing
    own_partners: Partners
    other_partners: Partners
    table: Table
    sentence_quality: Array
    sentence_hash: Array
    weights: Array


class Evidence(NamedTuple):
    term: Array
    candidate: Array
    features: Array
    """At the place where the candidate fits best."""
    tally: Array
    """Votes for the candidate, votes cast, sentence pairs with both, sentence pairs with the term."""
    examples: Array


class _Term(NamedTuple):
    """Working space for one term at a time."""

    words: Array
    summary: Array
    """Words, length, connectors, share of names, rarity."""
    link: Array
    """[own word's place, other word]: the row in the table, or -1."""
    pull: Array
    """By other word: how much of it the term accounts for, and the most that it accounts for of a term's word."""
    cover: Array
    slot: Array
    candidate: Array
    features: Array
    tally: Array
    """Lexical score, best score, votes, sentence pairs, the last sentence pair, the score in it."""
    examples: Array
    example_score: Array
    count: Array
    context: Array


def gather(material: Material, terms: Occurrences, sentences: Array, documents: Array, most: int) -> Evidence:
    """`sentences` and `documents` are those of each occurrence."""
    words = len(material.other.length)
    work = _Term(
        np.zeros((_MAX_WORDS, 2), np.int64),
        np.zeros(5),
        np.full((_MAX_WORDS, words), -1, np.int32),
        np.zeros((words, 2), np.float32),
        np.zeros((_MAX_WORDS + 1, _CHANNELS + 1), np.float32),
        np.full(len(material.inventory.whole), -1, np.int32),
        np.zeros(_MAX_CANDIDATES, np.int32),
        np.zeros((_MAX_CANDIDATES, FEATURES), np.float32),
        np.zeros((_MAX_CANDIDATES, 6)),
        np.zeros((_MAX_CANDIDATES, EXAMPLES, 2), np.int32),
        np.zeros((_MAX_CANDIDATES, EXAMPLES), np.float32),
        np.zeros(1, np.int64),
        np.zeros(FEATURES, np.float32),
    )
    rows = len(terms.key) * most
    out = Evidence(
        np.zeros(rows, np.int32),
        np.zeros(rows, np.int32),
        np.zeros((rows, FEATURES), np.float32),
        np.zeros((rows, 4), np.float32),
        np.zeros((rows, EXAMPLES, 2), np.int32),
    )
    count = _gather(material, terms, sentences, documents, most, work, out)
    return Evidence(*(column[:count] for column in out))


@kernel
def _gather(
    m: Material, terms: Occurrences, sentences: Array, documents: Array, most: int, work: _Term, out: Evidence
) -> int:
    count = 0
    chosen, visited = (
        np.zeros((_MAX_STORIES * _MAX_PLACES_IN_STORY, 2), np.int64),
        np.zeros(_MAX_SCANNED_ARTICLES, np.int64),
    )
    for term in range(len(terms.key)):
        begin, end = terms.pointer[term], terms.pointer[term + 1]
        order = begin + np.argsort(-m.sentence_quality[sentences[begin:end]], kind="mergesort")
        places = _choose_places(m, order, sentences, documents, chosen)
        _load_term(m, terms.first[order[0]], terms.last[order[0]], work)
        cast = paired = 0.0
        scanned = 0
        for i in range(places):
            place = chosen[i, 0]
            first, last, sentence = terms.first[place], terms.last[place], sentences[place]
            if m.pairing.pointer[sentence] < m.pairing.pointer[sentence + 1]:
                cast += _vote(m, first, last, sentence, i, 1 / chosen[i, 1], work)
                paired += 1
            scanned = _scan_articles(m, first, last, sentence, documents[place], visited, scanned, work)
        size = work.count[0]
        merit = work.tally[:size, 1] + 1.5 * np.log(work.tally[:size, 2] + 0.02)
        for slot in np.argsort(-merit, kind="mergesort")[:most]:
            _emit(term, slot, cast, paired, work, out, count)
            count += 1
        _unload_term(m, work)
    return count


@leaf
def _emit(term: int, slot: int, cast: float, paired: float, work: _Term, out: Evidence, row: int) -> None:
    out.term[row], out.candidate[row] = term, work.candidate[slot]
    out.tally[row, 0], out.tally[row, 1] = work.tally[slot, 2], cast
    out.tally[row, 2], out.tally[row, 3] = work.tally[slot, 3], paired
    for feature in range(FEATURES):
        out.features[row, feature] = work.features[slot, feature]
    for i in range(EXAMPLES):
        out.examples[row, i, 0], out.examples[row, i, 1] = (
            work.examples[slot, i, 0],
            work.examples[slot, i, 1],
        )


@leaf
def _choose_places(m: Material, order: Array, sentences: Array, documents: Array, chosen: Array) -> int:
    """The best paired occurrences, each with the number chosen from its story. A repeated sentence counts once."""
    count = stories = 0
    for place in order[: 8 * len(chosen)]:
        story, fellows, repeated = m.segments.of_document[documents[place]], 0, False
        for i in range(count):
            fellows += m.segments.of_document[documents[chosen[i, 0]]] == story
            repeated |= m.sentence_hash[sentences[chosen[i, 0]]] == m.sentence_hash[sentences[place]]
        if repeated or fellows == _MAX_PLACES_IN_STORY or (fellows == 0 and stories == _MAX_STORIES):
            continue
        chosen[count, 0], count, stories = place, count + 1, stories + (fellows == 0)
        for i in range(count):
            if m.segments.of_document[documents[chosen[i, 0]]] == story:
                chosen[i, 1] = fellows + 1
    return count


@leaf
def _load_term(m: Material, first: int, last: int, work: _Term) -> None:
    content = False
    for token in range(first, last):
        content |= tk.IS_CONTENT[m.own.kind[token]]
    size = connectors = 0
    length = named = rarity = 0.0
    for token in range(first, last):
        word, kind = m.own.word[token], m.own.kind[token] & tk.CLASS_MASK
        connectors += kind == tk.CONNECTOR
        if (content and not tk.IS_CONTENT[kind]) or size == _MAX_WORDS:
            continue
        work.words[size, 0], work.words[size, 1] = word, kind
        length, named, rarity = (
            length + m.own.length[word],
            named + m.own.named[word],
            max(rarity, m.own.weight[word]),
        )
        for row in range(m.table.pointer[word], m.table.pointer[word + 1]):
            other, own_share, other_share = m.table.other[row], 0.0, 0.0
            for channel in range(_CHANNELS):
                own_share = max(own_share, m.table.share[row, 0, channel] * TRUST[channel])
                other_share = max(other_share, m.table.share[row, 1, channel] * TRUST[channel])
            work.link[size, other] = row
            work.pull[other, 0] = min(1.0, work.pull[other, 0] + other_share)
            work.pull[other, 1] = max(work.pull[other, 1], own_share)
        size += 1
    work.summary[0], work.summary[1], work.summary[2] = size, length, connectors
    work.summary[3], work.summary[4] = named / size, rarity


@leaf
def _unload_term(m: Material, work: _Term) -> None:
    for i in range(int(work.summary[0])):
        for row in range(m.table.pointer[work.words[i, 0]], m.table.pointer[work.words[i, 0] + 1]):
            other = m.table.other[row]
            work.link[i, other], work.pull[other, 0], work.pull[other, 1] = -1, 0, 0
    for slot in range(work.count[0]):
        work.slot[work.candidate[slot]] = -1
    work.count[0] = 0


@leaf
def _slot(m: Material, candidate: int, first: int, last: int, work: _Term) -> int:
    """The candidate's row in the working space, described on first sight; -1 once that is full."""
    slot: int = work.slot[candidate]
    if slot >= 0 or work.count[0] == _MAX_CANDIDATES:
        return slot
    slot = work.count[0]
    work.count[0], work.slot[candidate], work.candidate[slot] = slot + 1, slot, candidate
    features = work.features[slot]
    _describe_terms(m, first, last, work, features)
    features[F.seldom_whole.value] = 1 - m.inventory.whole[candidate]
    score = 0.0
    for feature in range(_LEXICAL):
        score += m.weights[feature] * features[feature]
    work.tally[slot, 0], work.tally[slot, 1], work.tally[slot, 4] = score, -1e9, -1
    work.tally[slot, 2] = work.tally[slot, 3] = 0
    for i in range(EXAMPLES):
        work.examples[slot, i, 0], work.examples[slot, i, 1], work.example_score[slot, i] = -1, -1, -1e9
    return slot


@leaf
def _describe_terms(m: Material, first: int, last: int, work: _Term, f: Array) -> None:
    for feature in range(_LEXICAL):
        f[feature] = 0
    words, cover = int(work.summary[0]), work.cover
    for i in range(words):
        for channel in range(_CHANNELS + 1):
            cover[i, channel] = 0
    size = connectors = 0
    length = covered = named = rarity = missing = 0.0
    weakest = 1.0
    for token in range(first, last):
        word, kind = m.other.word[token], m.other.kind[token] & tk.CLASS_MASK
        connectors += kind == tk.CONNECTOR
        if not tk.IS_CONTENT[kind]:
            continue
        own_length, pull = m.other.length[word], work.pull[word, 0]
        foreign = _add_cover(m, word, words, work, f) if work.pull[word, 1] > 0 else 0.0
        size, length, covered = size + 1, length + own_length, covered + pull * own_length
        named, rarity = named + max(foreign, m.other.named[word]), max(rarity, m.other.weight[word])
        missing, weakest = 1 - pull, min(weakest, pull)
        f[F.other_missing.value] += missing
        f[F.other_name_missing.value] += missing * (kind == tk.NAME)
        f[F.other_number_missing.value] += missing * (kind == tk.NUMBER)
        f[F.extra_title.value] += missing * (kind == tk.TITLE)
        f[F.extra_suffix.value] = missing * (kind == tk.SUFFIX)
        if size == 1:
            f[F.first_missing.value] = missing
    f[F.last_missing.value], f[F.other_covered.value], f[F.other_weakest.value] = (
        missing,
        covered / length,
        weakest,
    )
    for channel in range(_CHANNELS):
        f[channel] /= 2 * length
    weakest = 1.0
    for i in range(words):
        for channel in range(_CHANNELS):
            f[channel] += min(1.0, cover[i, channel]) / (2 * words)
        missing = 1 - min(1.0, cover[i, _CHANNELS])
        weakest = min(weakest, 1 - missing)
        f[F.own_missing.value] += missing
        f[F.own_name_missing.value] += missing * m.own.named[work.words[i, 0]]
    f[F.own_covered.value], f[F.own_weakest.value] = 1 - f[F.own_missing.value] / words, weakest
    f[F.own_head_missing.value] = missing * (1 - m.own.named[work.words[words - 1, 0]])
    f[F.both_covered.value] = f[F.own_covered.value] * f[F.other_covered.value]
    f[F.both_complete.value] = f[F.own_weakest.value] * f[F.other_weakest.value]
    f[F.both_missing.value] = min(f[F.own_missing.value], f[F.other_missing.value], 1.0)
    f[F.extra_connector.value] = max(0, connectors - work.summary[2])
    f[F.both_connected.value] = min(1, connectors, work.summary[2])
    ratio = np.log((length + 1) / (work.summary[1] + 1))
    f[F.longer.value], f[F.shorter.value] = max(0.0, ratio), max(0.0, -ratio)
    f[F.more_words.value], f[F.fewer_words.value] = max(0, size - words), max(0, words - size)
    f[F.both_named.value] = work.summary[3] * named / size
    f[F.rarity_gap.value] = abs(work.summary[4] - rarity) / 7


@leaf
def _add_cover(m: Material, word: int, words: int, work: _Term, f: Array) -> float:
    """Adds one other-side word's links, channel by channel. Returns how far it is a copy or a loan word."""
    foreign = 0.0
    for channel in range(_CHANNELS):
        work.cover[_MAX_WORDS, channel] = 0
    for i in range(words):
        row, best = work.link[i, word], 0.0
        for channel in range(_CHANNELS if row >= 0 else 0):
            work.cover[i, channel] += m.table.share[row, 0, channel] / 255
            work.cover[_MAX_WORDS, channel] += m.table.share[row, 1, channel] / 255
            best = max(best, m.table.share[row, 0, channel] * TRUST[channel])
        work.cover[i, _CHANNELS] += best
    for channel in range(_CHANNELS):
        share = min(1.0, work.cover[_MAX_WORDS, channel])
        f[channel] += share * m.other.length[word]
        foreign = max(foreign, share * (channel in (SOUND, SAME)))
    return foreign


@leaf
def _vote(m: Material, first: int, last: int, sentence: int, mark: int, voice: float, work: _Term) -> float:
    """One occurrence shares its vote among the terms of its paired sentences. Returns the vote's weight."""
    total, weight = 1.0, 0.0
    for pair in range(m.pairing.pointer[sentence], m.pairing.pointer[sentence + 1]):
        other, row = m.pairing.other[pair], m.pairing.row[pair]
        begin, end = m.other.token_pointer[other], m.other.token_pointer[other + 1]
        weight = max(weight, m.pairing.probability[pair] * m.pairing.trust[pair])
        own_first = first - m.own.token_pointer[sentence]
        before, after = _anchors(m, row, own_first, own_first + last - first)
        for start in range(begin, end):
            for span in range(m.inventory.span_pointer[start], m.inventory.span_pointer[start + 1]):
                stop = m.inventory.span_last[span]
                slot = _slot(m, m.inventory.span_term[span], start, stop, work)
                if slot < 0:
                    continue
                _describe_place(
                    m, first, last, start, stop, begin, end, row, own_first, m.pairing.trust[pair], work
                )
                _describe_pairing(
                    m, pair, start, stop, own_first, own_first + last - first, before, after, work, slot
                )
                score = _record(m, slot, sentence, other, work)
                if work.tally[slot, 4] != mark:
                    work.tally[slot, 4], work.tally[slot, 5] = mark, 0
                    work.tally[slot, 3] += 1
                odds = np.exp(min(score, 30.0))
                total += max(0.0, odds - work.tally[slot, 5])
                work.tally[slot, 5] = max(work.tally[slot, 5], odds)
    for slot in range(work.count[0]):
        if work.tally[slot, 4] == mark:
            work.tally[slot, 2] += voice * weight * work.tally[slot, 5] / total
    return voice * weight


@leaf
def _scan_articles(
    m: Material, first: int, last: int, sentence: int, document: int, visited: Array, count: int, work: _Term
) -> int:
    """A sentence may have no partner, so terms that word links point to are taken from whole articles too."""
    for link in range(m.segments.link_pointer[document], m.segments.link_pointer[document + 1]):
        article, fresh = m.segments.other[link], count < len(visited)
        for i in range(count):
            fresh &= visited[i] != article
        if not fresh:
            continue
        visited[count], count = article, count + 1
        for other in range(m.other.sentence_pointer[article], m.other.sentence_pointer[article + 1]):
            begin, end = m.other.token_pointer[other], m.other.token_pointer[other + 1]
            nearest = end + MAX_TOKENS
            for start in range(end - 1, begin - 1, -1):
                if work.pull[m.other.word[start], 1] > 0.25:
                    nearest = start
                if nearest - start > 2:
                    continue
                for span in range(m.inventory.span_pointer[start], m.inventory.span_pointer[start + 1]):
                    stop = m.inventory.span_last[span]
                    slot = _slot(m, m.inventory.span_term[span], start, stop, work) if stop > nearest else -1
                    if (
                        slot >= 0
                        and work.features[slot, F.both_covered.value] >= _MIN_COVER_UNPAIRED
                        and work.tally[slot, 3] == 0
                    ):
                        _describe_place(
                            m, first, last, start, stop, begin, end, -1, 0, m.segments.trust[link], work
                        )
                        _record(m, slot, sentence, other, work)
    return count


@leaf
def _anchors(m: Material, row: int, first: int, last: int) -> tuple[int, int]:
    """The partners of the nearest well-aligned words before and after the term, or -1."""
    base, size = m.own_partners.pointer[row], m.own_partners.pointer[row + 1] - m.own_partners.pointer[row]
    before = after = -1
    for at in range(max(0, first - 5), first):
        if m.own_partners.strength[base + at] > 0.5:
            before = m.own_partners.partner[base + at]
    for at in range(min(size, last + 5) - 1, last - 1, -1):
        if m.own_partners.strength[base + at] > 0.5:
            after = m.own_partners.partner[base + at]
    return before, after


@leaf
def _taken(m: Material, row: int, place: int, own_first: int, own_last: int) -> float:
    """How far the other sentence's token at `place` belongs to a word outside the term."""
    at = m.other_partners.pointer[row] + place
    strength: float = m.other_partners.strength[at]
    return 0.0 if own_first <= m.other_partners.partner[at] < own_last else strength


@leaf
def _describe_place(
    m: Material,
    first: int,
    last: int,
    start: int,
    stop: int,
    begin: int,
    end: int,
    row: int,
    own_first: int,
    trust: float,
    work: _Term,
) -> None:
    """What stands on either side of the candidate. `row` is the sentence pair, or -1."""
    f, kind = work.context, m.other.kind
    for feature in range(_LEXICAL, FEATURES):
        f[feature] = 0
    f[F.bias.value], f[F.link.value] = 1, trust - 1
    cuts = 0.0
    for side in range(2):
        step = 2 * side - 1
        edge = stop - 1 if side else start
        beyond = edge + step
        bridged = begin < beyond < end - 1 and kind[beyond] & tk.CLASS_MASK in (tk.JOINER, tk.CONNECTOR)
        loose = bridged and kind[beyond] & tk.CLASS_MASK == tk.CONNECTOR
        beyond += step * bridged
        if not begin <= beyond < end or not _BINDING[kind[beyond]]:
            continue
        pull = work.pull[m.other.word[beyond], 0]
        taken = _taken(m, row, beyond - begin, own_first, own_first + last - first) if row >= 0 else 0.3
        at = F.right_belongs.value if side else F.left_belongs.value
        f[at] = pull
        if not loose:
            f[at + 1], f[at + 2] = (1 - pull) * (1 - taken), (1 - pull) * taken
            f[F.suffix_cut.value] += (1 - taken) * (
                kind[beyond] & tk.CLASS_MASK == (tk.SUFFIX if side else tk.PREFIX)
            )
            f[F.name_cut.value] += (1 - taken) * (
                bridged or m.other.named[m.other.word[beyond]] + m.other.named[m.other.word[edge]] > 1.2
            )
            cuts += 1
    own_cuts = int(m.own.kind[first] < tk.SENTENCE_START and _BINDING[m.own.kind[first - 1]])
    own_cuts += last < len(m.own.kind) and m.own.kind[last] < tk.SENTENCE_START and _BINDING[m.own.kind[last]]
    f[F.cut_alike.value] = min(cuts, own_cuts)
    f[F.enclosed.value] = (start == begin or _MARK[kind[start - 1]]) and stop < end and _MARK[kind[stop]]
    f[F.gloss.value] = _glossed(m, stop, end, work)


@leaf
def _glossed(m: Material, stop: int, end: int, work: _Term) -> float:
    """How fully the brackets after the candidate hold the term itself, as in 世界保健機関(WHO)."""
    if stop + 2 >= end or m.other.kind[stop] & tk.CLASS_MASK != tk.OPENING:
        return 0.0
    found = 0.0
    for token in range(stop + 1, min(end, stop + MAX_TOKENS)):
        if m.other.kind[token] & tk.CLASS_MASK == tk.CLOSING:
            break
        for i in range(int(work.summary[0])):
            row = work.link[i, m.other.word[token]]
            for channel in range(F.reading.value, F.kin.value if row >= 0 else 0):
                found += m.table.share[row, 0, channel] / 255
    share: float = min(1.0, found / work.summary[0])
    return share


@leaf
def _describe_pairing(
    m: Material,
    pair: int,
    start: int,
    stop: int,
    own_first: int,
    own_last: int,
    before: int,
    after: int,
    work: _Term,
    slot: int,
) -> None:
    f, row = work.context, m.pairing.row[pair]
    begin, end = (
        m.other.token_pointer[m.pairing.other[pair]],
        m.other.token_pointer[m.pairing.other[pair] + 1],
    )
    f[F.sentence_paired.value] = 1
    f[F.sentence_probability.value], f[F.sentence_score.value] = (
        m.pairing.probability[pair],
        m.pairing.score[pair],
    )
    for token in range(start, stop):
        f[F.other_taken.value] += max(
            0.0, _taken(m, row, token - begin, own_first, own_last) - work.pull[m.other.word[token], 0]
        )
    f[F.other_taken.value] /= np.sqrt(stop - start)
    base = m.own_partners.pointer[row]
    for at in range(base + own_first, base + own_last):
        if not start <= begin + m.own_partners.partner[at] < stop:
            f[F.own_taken.value] += m.own_partners.strength[at]
    f[F.own_taken.value] = min(f[F.own_taken.value], work.features[slot, F.own_missing.value])
    for anchor in (before, after):
        gap = max(start - begin - anchor, begin + anchor - stop + 1)
        if anchor >= 0 and gap > 0:
            f[F.neighbours_near.value] += np.exp(-gap / 6)
            f[F.neighbours_adjacent.value] += gap <= 2
    own_size = m.own_partners.pointer[row + 1] - base
    f[F.place_gap.value] = abs(
        (own_first + own_last) / (2 * own_size) - (start + stop - 2 * begin) / (2 * (end - begin))
    )


@leaf
def _record(m: Material, slot: int, sentence: int, other: int, work: _Term) -> float:
    """Scores the place in `work.context`, and keeps it if it is the candidate's best or makes a good example."""
    score: float = work.tally[slot, 0]
    for feature in range(_LEXICAL, FEATURES):
        score += m.weights[feature] * work.context[feature]
    if score > work.tally[slot, 1]:
        work.tally[slot, 1] = score
        for feature in range(_LEXICAL, FEATURES):
            work.features[slot, feature] = work.context[feature]
    merit = score + 10 * work.context[F.sentence_score.value]
    at = EXAMPLES - 1
    for i in range(EXAMPLES):
        if work.examples[slot, i, 0] == sentence or work.examples[slot, i, 1] == other:
            at = i
    if merit > work.example_score[slot, at]:
        while at > 0 and work.example_score[slot, at - 1] < merit:
            work.example_score[slot, at] = work.example_score[slot, at - 1]
            work.examples[slot, at, 0], work.examples[slot, at, 1] = (
                work.examples[slot, at - 1, 0],
                work.examples[slot, at - 1, 1],
            )
            at -= 1
        work.example_score[slot, at], work.examples[slot, at, 0], work.examples[slot, at, 1] = (
            merit,
            sentence,
            other,
        )
    return score

"""Features of two terms by themselves: how far their words account for each other."""

import numpy as np

from mining import tokens as tk
from mining.arrays import Array
from mining.kernels import leaf
from mining.terms.evidence.features import LEXICAL, F
from mining.terms.evidence.material import MAX_WORDS, Material, Span, Subject, Work
from mining.words import CHANNELS, LISTED, READING, SAME, SOUND, TRUST

_CHANNELS = len(CHANNELS)


@leaf
def take_up(m: Material, number: int, own: Span, work: Work) -> Subject:
    content = False
    for token in range(own.first, own.last):
        content |= tk.IS_CONTENT[m.own.kind[token]]
    size = connectors = 0
    length = named = 0.0
    rarity, rarest = -1.0, 0
    for token in range(own.first, own.last):
        word, kind = m.own.word[token], m.own.kind[token] & tk.CLASS_MASK
        connectors += kind == tk.CONNECTOR
        if size < MAX_WORDS and (tk.IS_CONTENT[kind] or not content):
            work.word[size] = word
            size, length, named = size + 1, length + m.own.length[word], named + m.own.named[word]
            if m.own.weight[word] > rarity:
                rarity, rarest = m.own.weight[word], word
    return Subject(number, size, length, connectors, named / size, rarity, rarest)


@leaf
def prepare(m: Material, term: Subject, begin: int, end: int, work: Work) -> float:
    """Looks up the links between the term and the words of a sentence. Returns the strongest."""
    strongest = 0.0
    for token in range(begin, end):
        word = m.other.word[token]
        if work.prepared_for[word] != term.number:
            work.prepared_for[word] = term.number
            explained = explains = 0.0
            for i in range(term.words):
                row = work.link[word, i] = _row(m, work.word[i], word)
                if row >= 0:
                    explains, explained = (
                        max(explains, _strength(m, row, 0)),
                        explained + _strength(m, row, 1),
                    )
            work.explained[word], work.explains[word] = min(1.0, explained), explains
        if tk.IS_CONTENT[m.other.kind[token]]:
            strongest = max(strongest, work.explains[word])
    return strongest


@leaf
def _row(m: Material, word: int, other: int) -> int:
    low, size = m.table.pointer[word], m.table.pointer[word + 1] - m.table.pointer[word]
    if size == 0:
        return -1
    while size > 1:
        half = size >> 1
        low += half * (m.table.other[low + half] <= other)
        size -= half
    return int(low) if m.table.other[low] == other else -1


@leaf
def _strength(m: Material, row: int, side: int) -> float:
    best = 0.0
    for channel in range(_CHANNELS):
        best = max(best, m.table.share[row, side, channel] * TRUST[channel])
    return best


@leaf
def describe_terms(m: Material, term: Subject, other: Span, work: Work, f: Array) -> None:
    for feature in range(LEXICAL):
        f[feature] = 0
    for i in range(term.words):
        for channel in range(_CHANNELS + 1):
            work.cover[i, channel] = 0
    _describe_other(m, term, other, work, f)
    weakest, missing = 1.0, 0.0
    for i in range(term.words):
        for channel in range(_CHANNELS):
            f[channel] += min(1.0, work.cover[i, channel]) / (2 * term.words)
        missing = 1 - min(1.0, work.cover[i, _CHANNELS])
        weakest = min(weakest, 1 - missing)
        f[F.own_missing.value] += missing
        f[F.own_name_missing.value] += missing * m.own.named[work.word[i]]
        spelled = max(
            work.cover[i, LISTED], work.cover[i, READING], work.cover[i, SOUND], work.cover[i, SAME]
        )
        f[F.own_name_unspelled.value] += max(0.0, 1 - spelled / 0.7) * m.own.named[work.word[i]]
    f[F.own_covered.value] = 1 - f[F.own_missing.value] / term.words
    f[F.own_weakest.value] = weakest
    f[F.own_head_missing.value] = missing * (1 - m.own.named[work.word[term.words - 1]])
    f[F.both_covered.value] = f[F.own_covered.value] * f[F.other_covered.value]
    f[F.both_complete.value] = weakest * f[F.other_weakest.value]
    f[F.both_missing.value] = min(f[F.own_missing.value], f[F.other_missing.value], 1.0)


@leaf
def _describe_other(m: Material, term: Subject, other: Span, work: Work, f: Array) -> None:
    size = connectors = 0
    length = covered = named = rarity = 0.0
    f[F.other_weakest.value] = 1
    for token in range(other.first, other.last):
        word, kind = m.other.word[token], m.other.kind[token] & tk.CLASS_MASK
        connectors += kind == tk.CONNECTOR
        if not tk.IS_CONTENT[kind]:
            continue
        foreign = _add_cover(m, term, word, work, f) if work.explains[word] > 0 else 0.0
        missing = 1 - work.explained[word]
        size, length = size + 1, length + m.other.length[word]
        covered += work.explained[word] * m.other.length[word]
        named, rarity = named + max(foreign, m.other.named[word]), max(rarity, m.other.weight[word])
        f[F.other_weakest.value] = min(f[F.other_weakest.value], 1 - missing)
        f[F.other_missing.value] += missing
        f[F.other_name_missing.value] += missing * (kind == tk.NAME)
        f[F.other_number_missing.value] += missing * (kind == tk.NUMBER)
        f[F.extra_title.value] += missing * (kind == tk.TITLE)
        f[F.extra_suffix.value] = missing * (kind == tk.SUFFIX)
        f[F.first_missing.value] += missing * (size == 1)
        f[F.last_missing.value] = missing
    for channel in range(_CHANNELS):
        f[channel] /= 2 * length
    ratio = np.log((length + 1) / (term.length + 1))
    f[F.other_covered.value] = covered / length
    f[F.extra_connector.value] = max(0, connectors - term.connectors)
    f[F.both_connected.value] = min(1, connectors, term.connectors)
    f[F.longer.value], f[F.shorter.value] = max(0.0, ratio), max(0.0, -ratio)
    f[F.more_words.value], f[F.fewer_words.value] = max(0, size - term.words), max(0, term.words - size)
    f[F.both_named.value] = term.named * named / size
    f[F.rarity_gap.value] = abs(term.rarity - rarity) / 7


@leaf
def _add_cover(m: Material, term: Subject, word: int, work: Work, f: Array) -> float:
    """Adds one other-side word's links, channel by channel. Returns how far it is a copy or a loan word."""
    for channel in range(_CHANNELS):
        work.cover[MAX_WORDS, channel] = 0
    for i in range(term.words):
        row = work.link[word, i]
        if row >= 0:
            for channel in range(_CHANNELS):
                work.cover[i, channel] += m.table.share[row, 0, channel] / 255
                work.cover[MAX_WORDS, channel] += m.table.share[row, 1, channel] / 255
            work.cover[i, _CHANNELS] += _strength(m, row, 0)
    for channel in range(_CHANNELS):
        f[channel] += min(1.0, work.cover[MAX_WORDS, channel]) * m.other.length[word]
    foreign: float = min(1.0, max(work.cover[MAX_WORDS, SOUND], work.cover[MAX_WORDS, SAME]))
    return foreign

"""Word links from dictionaries: for single words, and for phrases that the tokeniser cuts up."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from mining import tokens as tk
from mining.arrays import Array, distinct, join, locate, ranges, shifted
from mining.corpus import Corpus, Vocabulary
from mining.dictionary.index import Index
from mining.dictionary.source import ROMANISATION
from mining.words import LISTED, READING, SAME, WordLinks, merge_links, word_links
from mining.workspace import concatenate, select

_MAX_PHRASE_TOKENS = 5
_GLOSS_STRENGTH = np.array([0, 1.0, 0.9, 0.7, 0.5, 0.4], np.float32)
"""By the number of words in a gloss: a long one explains more than it translates."""


class _Matches(NamedTuple):
    """One row for each source word in a gloss of a target unit."""

    unit: Array
    source: Array
    channel: Array
    strength: Array
    gloss_size: Array


def listed_links(
    indexes: Sequence[Index], source: Vocabulary, target: Vocabulary, corpus: Corpus
) -> WordLinks:
    words = concatenate(_glosses(index, *join(index.target_stem, target.stem), source) for index in indexes)
    direct = word_links(
        words.source, words.unit, words.channel, words.strength, words.strength / words.gloss_size
    )
    by_stem = np.argsort(source.stem, kind="stable")
    same_target, same_source = join(source.stem[by_stem], target.stem)
    worded = target.length[same_target] > 0
    same = word_links(by_stem[same_source[worded]], same_target[worded], SAME, 1, 1)
    return merge_links([direct, same, _phrase_links(indexes, source, target, corpus, direct)])


def _glosses(index: Index, unit: Array, row: Array, source: Vocabulary) -> _Matches:
    size = np.diff(index.gloss_pointer)[row] if len(row) else row
    stems = index.gloss_stem[ranges(index.gloss_pointer[row], index.gloss_pointer[row + 1])]
    by_stem = np.argsort(source.stem, kind="stable")
    place, word = join(source.stem[by_stem], stems)
    unit, row, size = (np.repeat(column, size)[place] for column in (unit, row, size))
    channel = np.where(index.kind[row] == ROMANISATION, READING, LISTED)
    return _Matches(unit, by_stem[word], channel, (0.5 + index.weight[row] / 2) * _GLOSS_STRENGTH[size], size)


def _phrase_links(
    indexes: Sequence[Index], source: Vocabulary, target: Vocabulary, corpus: Corpus, direct: WordLinks
) -> WordLinks:
    key, first, last = _phrases(corpus, target)
    found = []
    for index in indexes:
        unit, place = join(index.target_key, key)
        found.append(_glosses(index, unit, index.target_row[place], source))
    matches = concatenate(found)
    row = np.repeat(np.arange(len(matches.unit)), (last - first)[matches.unit])
    word = corpus.word[ranges(first[matches.unit], last[matches.unit])]
    # Where one token already translates the word, its neighbours take no credit: "Japan" in 日本銀行.
    pair = matches.source[row].astype(np.int64) << 32 | word
    strong = direct.strength()[:, 0] > 0.7
    known = locate((direct.source.astype(np.int64) << 32 | direct.target)[strong], pair) >= 0
    kept = np.bincount(row, known)[row] == 0 if len(row) else known
    part = (
        target.length[word] / np.maximum(1, np.bincount(row, target.length[word]))[row] if len(row) else row
    )
    matches = select(matches, row[kept])
    strength = matches.strength
    return word_links(
        matches.source, word[kept], matches.channel, strength * part[kept], strength / matches.gloss_size
    )


def _phrases(corpus: Corpus, vocabulary: Vocabulary) -> tuple[Array, Array, Array]:
    """The distinct runs of two or more content words: their keys, and one place where each stands."""
    content = tk.IS_CONTENT[corpus.kind]
    goes_on = shifted(
        (content | tk.class_table(tk.CONNECTOR)[corpus.kind]) & (corpus.kind < tk.SENTENCE_START), 1
    )
    first = np.flatnonzero(content & goes_on)
    key = vocabulary.key[corpus.word[first]]
    keys, firsts, lasts = [], [], []
    for size in range(2, _MAX_PHRASE_TOKENS + 1):
        end = first + size - 1
        word = corpus.word[end]
        key = key * vocabulary.power[word] + vocabulary.key[word]
        # The low bits make way for a row number, so that one plain sort finds a place for each key.
        rows = np.flatnonzero(content[end])
        bits = np.uint64(max(1, len(first).bit_length()))
        packed = distinct(key[rows] >> bits << bits | rows.astype(np.uint64))
        rows = (packed & ((np.uint64(1) << bits) - np.uint64(1))).astype(np.int64)
        rows = rows[key[rows] != shifted(key[rows], -1)]
        keys.append(key[rows])
        firsts.append(first[rows])
        lasts.append(first[rows] + size)
        first, key = first[goes_on[end]], key[goes_on[end]]
    return np.concatenate(keys), np.concatenate(firsts), np.concatenate(lasts)

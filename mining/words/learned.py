"""Word links that the sentence pairs themselves show, and each token's partner in its sentence pair."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from mining import tokens as tk
from mining.arrays import Array, code_points, join, offsets, owners, ranges, row_offsets, unpack_strings
from mining.corpus import Corpus, Vocabulary
from mining.dictionary.index import Index
from mining.kernels import kernel, leaf
from mining.words import KIN, LEARNED, TRUST, WordLinks, merge_links, word_links
from mining.words.cells import Bags, Cells, tabulate

_ROUNDS = 2
_UNALIGNED = 0.02
_PRIOR = 1.5
"""A listed or spelled link counts as this many alignments."""


class Partners(NamedTuple):
    """For each token of one side of each sentence pair: the token of the other side that best explains it."""

    pointer: Array
    partner: Array
    """Counted from the start of the other sentence."""
    strength: Array


def learn(
    sentences: tuple[Array, Array],
    trust: Array,
    corpora: tuple[Corpus, Corpus],
    vocabularies: tuple[Vocabulary, Vocabulary],
    known: WordLinks,
    indexes: Sequence[Index],
) -> tuple[WordLinks, Partners, Partners]:
    """Aligns words by EM, with the known links as a prior. `trust` weighs each sentence pair."""
    (source, source_place), (target, target_place) = map(_content_words, corpora, sentences)
    cells = tabulate(source, target)
    sizes = len(vocabularies[0].key), len(vocabularies[1].key)
    kin = _kin_shares(cells, *_kin_characters(indexes, vocabularies[0]), *_characters(vocabularies[1]))
    prior = _copy_strengths(
        cells, row_offsets(known.source, sizes[0]), known.target, known.strength(), sizes[1]
    )
    np.maximum(prior, kin * np.float32(TRUST[KIN] * 255), out=prior)
    seen = [
        np.bincount(bags.unit, trust[owners(bags.pointer)], size)
        for bags, size in zip((source, target), sizes, strict=True)
    ]
    learned = _align(cells, source, target, trust, prior, seen[0], seen[1])
    related, found = np.flatnonzero(kin[:, 0] > 0.25), np.flatnonzero(learned[:, 0] > 0.15)
    links = merge_links(
        word_links(cells.source[rows], cells.target[rows], channel, share[rows, 0], share[rows, 1])
        for rows, channel, share in ((related, KIN, kin), (found, LEARNED, learned))
    )
    np.maximum(prior, learned * np.float32(TRUST[LEARNED] * 255), out=prior)
    pointers = [
        offsets(np.diff(corpus.token_pointer)[own]) for corpus, own in zip(corpora, sentences, strict=True)
    ]
    partners = [
        Partners(each, np.zeros(each[-1], np.uint8), np.zeros(each[-1], np.float32)) for each in pointers
    ]
    _choose_partners(cells, source, target, source_place, target_place, prior, partners[0], partners[1])
    return links, partners[0], partners[1]


def _content_words(corpus: Corpus, sentences: Array) -> tuple[Bags, Array]:
    first, last = corpus.token_pointer[sentences], corpus.token_pointer[sentences + 1]
    tokens, segment = ranges(first, last), owners(offsets(last - first))
    content = tk.IS_CONTENT[corpus.kind[tokens]]
    tokens, segment = tokens[content], segment[content]
    return Bags(row_offsets(segment, len(sentences)), corpus.word[tokens]), tokens - first[segment]


def _kin_characters(indexes: Sequence[Index], source: Vocabulary) -> tuple[Array, Array, Array]:
    word, character, weight = [], [], []
    for index in indexes:
        own, row = join(index.kin_stem, source.stem)
        word.append(own)
        character.append(index.kin_character[row])
        weight.append(index.kin_weight[row])
    order = np.argsort(np.concatenate(word), kind="stable")
    pointer = row_offsets(np.concatenate(word), len(source.key))
    return pointer, np.concatenate(character)[order], np.concatenate(weight)[order]


def _characters(target: Vocabulary) -> tuple[Array, Array]:
    return offsets(target.length), code_points("".join(unpack_strings(target.words))).astype(np.int32)


@kernel
def _kin_shares(
    cells: Cells, kin_pointer: Array, kin: Array, weight: Array, pointer: Array, characters: Array
) -> Array:
    """地裁 is kin to "court" by 裁, which stands in 裁判所."""
    shares, marked = np.zeros((len(cells.source), 2), np.float32), np.zeros(0x110000, np.float32)
    for pair in range(len(shares)):
        word, other = cells.source[pair], cells.target[pair]
        if pair == 0 or word != cells.source[pair - 1]:
            for at in range(kin_pointer[word], kin_pointer[word + 1]):
                marked[kin[at]] = max(marked[kin[at]], weight[at])
        for at in range(pointer[other], pointer[other + 1]):
            shares[pair, 0] = max(shares[pair, 0], marked[characters[at]])
            shares[pair, 1] += marked[characters[at]] / (pointer[other + 1] - pointer[other])
        if pair == len(shares) - 1 or word != cells.source[pair + 1]:
            for at in range(kin_pointer[word], kin_pointer[word + 1]):
                marked[kin[at]] = 0
    return shares


@kernel
def _copy_strengths(cells: Cells, pointer: Array, targets: Array, strength: Array, words: int) -> Array:
    result, link = np.zeros((len(cells.source), 2), np.float32), np.full(words, -1, np.int64)
    for pair in range(len(result)):
        word = cells.source[pair]
        if pair == 0 or word != cells.source[pair - 1]:
            for at in range(pointer[word], pointer[word + 1]):
                link[targets[at]] = at
        at = link[cells.target[pair]]
        if pointer[word] <= at < pointer[word + 1]:
            result[pair, 0], result[pair, 1] = strength[at, 0], strength[at, 1]
    return result


@kernel
def _align(
    cells: Cells,
    source: Bags,
    target: Bags,
    trust: Array,
    prior: Array,
    seen_source: Array,
    seen_target: Array,
) -> Array:
    """[pair, side]: how surely the pair was aligned more than once."""
    # Affinity, aligned count and largest single contribution side by side: one cache line a cell.
    state = np.zeros((len(prior), 3), np.float32)
    for segment in range(len(trust)):
        for cell in range(cells.pointer[segment], cells.pointer[segment + 1]):
            state[cells.pair[cell], 1] += 0.15 * trust[segment]
    totals = np.zeros((2, 256), np.float32)
    for _ in range(_ROUNDS):
        for pair in range(len(state)):
            count = max(0.0, state[pair, 1] - 0.8 * state[pair, 2])
            expected = np.sqrt((seen_source[cells.source[pair]] + 1) * (seen_target[cells.target[pair]] + 1))
            listed = (prior[pair, 0] + prior[pair, 1]) / 2
            state[pair, 0] = count / expected + listed * listed * max(0.6, _PRIOR / expected)
            state[pair, 1] = state[pair, 2] = 0
        for segment in range(len(trust)):
            width = target.pointer[segment + 1] - target.pointer[segment]
            table = cells.pair[cells.pointer[segment] : cells.pointer[segment + 1]]
            _expect(
                table,
                source.pointer[segment + 1] - source.pointer[segment],
                width,
                trust[segment],
                state,
                totals,
            )
    learned = np.zeros((len(state), 2), np.float32)
    for pair in range(len(state)):
        # A pair's own sentence is no evidence for it.
        count = state[pair, 1] - state[pair, 2]
        if count > 0.05:
            of_source = count / max(count, seen_source[cells.source[pair]] - state[pair, 2])
            of_target = count / max(count, seen_target[cells.target[pair]] - state[pair, 2])
            sure = count / (count + 0.5) * min(1.0, 1.3 * np.sqrt(max(of_source, of_target)))
            learned[pair, 0] = learned[pair, 1] = sure * min(
                1.0, 0.4 + 3 * np.sqrt(min(of_source, of_target))
            )
    return learned


@leaf
def _expect(table: Array, height: int, width: int, trust: float, state: Array, totals: Array) -> None:
    """Each word picks a partner; a pair counts by the lesser of its two chances."""
    for i in range(max(height, width)):
        totals[0, i] = totals[1, i] = _UNALIGNED
    for i in range(height):
        for j in range(width):
            affinity = state[table[i * width + j], 0]
            totals[0, i] += affinity
            totals[1, j] += affinity
    for i in range(max(height, width)):
        totals[0, i], totals[1, i] = trust / totals[0, i], trust / totals[1, i]
    for i in range(height):
        for j in range(width):
            pair = table[i * width + j]
            share = state[pair, 0] * min(totals[0, i], totals[1, j])
            state[pair, 1] += share
            state[pair, 2] = max(state[pair, 2], share)


@kernel
def _choose_partners(
    cells: Cells,
    source: Bags,
    target: Bags,
    source_place: Array,
    target_place: Array,
    strength: Array,
    of_source: Partners,
    of_target: Partners,
) -> None:
    for segment in range(len(cells.pointer) - 1):
        cell = cells.pointer[segment]
        height = of_source.pointer[segment + 1] - of_source.pointer[segment]
        width = of_target.pointer[segment + 1] - of_target.pointer[segment]
        for row in range(source.pointer[segment], source.pointer[segment + 1]):
            for column in range(target.pointer[segment], target.pointer[segment + 1]):
                i, j, pair = source_place[row], target_place[column], cells.pair[cell]
                cell += 1
                # Of two equal words, the one at a like place in its sentence wins.
                near = 1 - 0.05 * abs(i / height - j / width)
                at = of_source.pointer[segment] + i
                if strength[pair, 0] * near > of_source.strength[at]:
                    of_source.strength[at], of_source.partner[at] = strength[pair, 0] * near, j
                at = of_target.pointer[segment] + j
                if strength[pair, 1] * near > of_target.strength[at]:
                    of_target.strength[at], of_target.partner[at] = strength[pair, 1] * near, i

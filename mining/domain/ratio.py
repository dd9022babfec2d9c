"""The ratio of associated words: each word associated with a noun goes to the translation it suggests most.

Rows number the noun's associated words, and columns its translations.
"""

import numpy as np

from mining.arrays import Array
from mining.domain import FitSettings
from mining.domain.model import Glosses, Model
from mining.domain.nouns import Associations
from mining.kernels import kernel


def rate(
    model: Model, words: Array, strength: Array, translations: Array, settings: FitSettings
) -> tuple[Array, Array]:
    """Each translation's ratio; and [word, translation], how near a word of its own is to their centroid."""
    pointer, neighbour = _among(words, model.source.bits)
    alignments = _align(words, translations, model.source.bits, model.target, model.glosses)
    start = np.repeat(strength[:, None], len(translations), axis=1)
    correlation = _iterate(
        start, strength, pointer, neighbour, *alignments, float(settings.alignment_weight), settings.rounds
    )
    best = correlation == correlation.max(axis=1, keepdims=True)
    # A word that suggests several translations equally says nothing about any of them.
    assigned = best & (best.sum(axis=1, keepdims=True) == 1) & (correlation > 0)
    owner = np.where(assigned.any(axis=1), assigned.argmax(axis=1), -1)
    nearness = _centrality(pointer, neighbour, strength, owner, len(translations))
    return assigned.sum(axis=0) / max(1, len(words)), nearness


@kernel
def _room(values: Array, needed: int) -> Array:
    if needed <= len(values):
        return values
    larger = np.empty(2 * needed, values.dtype)
    larger[: len(values)] = values
    return larger


@kernel
def _among(words: Array, bits: Array) -> tuple[Array, Array]:
    """Z: for each of `words`, the others that it is associated with."""
    pointer, found, size = np.zeros(len(words) + 1, np.int64), np.empty(0, np.int32), 0
    for i in range(len(words)):
        found, own = _room(found, size + len(words)), bits[words[i]]
        for j in range(len(words)):
            found[size] = j
            size += own[words[j] >> 3] >> (words[j] & 7) & 1
        pointer[i + 1] = size
    return pointer, found[:size]


@kernel
def _align(
    words: Array, translations: Array, source_bits: Array, target: Associations, glosses: Glosses
) -> tuple[Array, Array, Array, Array, Array]:
    """Y and W. For each alignment: its row, its column, MI(y, y'), and the rows of its W."""
    most = (glosses.pointer[words + 1] - glosses.pointer[words]).sum()
    row, other = np.empty(most * len(translations), np.int32), np.empty(most * len(translations), np.int32)
    column, strength = np.empty_like(row), np.empty(len(row))
    pointer, member = np.zeros(len(row) + 1, np.int64), np.empty(0, np.int32)
    count = size = 0
    for k, translation in enumerate(translations):
        begin, own = count, slice(target.pointer[translation], target.pointer[translation + 1])
        for i in range(len(words)):
            for gloss in glosses.word[glosses.pointer[words[i]] : glosses.pointer[words[i] + 1]]:
                if target.bits[translation, gloss >> 3] >> (gloss & 7) & 1:
                    row[count], column[count], other[count] = i, k, gloss
                    strength[count] = target.strength[own][np.searchsorted(target.word[own], gloss)]
                    count += 1
        word = words[row[begin:count]]
        for p in range(begin, count):
            member = _room(member, size + count - begin)
            here, there, last = source_bits[word[p - begin]], target.bits[other[p]], -1
            for q in range(begin, count):
                x, y = word[q - begin], other[q]
                # A word counts once, however many of its translations qualify.
                if here[x >> 3] >> (x & 7) & there[y >> 3] >> (y & 7) & (row[q] != last):
                    member[size] = last = row[q]
                    size += 1
            pointer[p + 1] = size
    return row[:count], column[:count], strength[:count], pointer[: count + 1], member[:size]


@kernel
def _iterate(
    correlation: Array,
    strength: Array,
    pointer: Array,
    neighbour: Array,
    row: Array,
    column: Array,
    aligned_strength: Array,
    member_pointer: Array,
    member: Array,
    weight: float,
    rounds: int,
) -> Array:
    """The paper's C, as [word, translation]."""
    columns = correlation.shape[1]
    for _ in range(rounds):
        plausibility = np.zeros_like(correlation)
        for p in range(len(row)):
            total = 0.0
            for j in member[member_pointer[p] : member_pointer[p + 1]]:
                total += correlation[j, column[p]]
            aligned = weight * aligned_strength[p] * total
            plausibility[row[p], column[p]] = max(plausibility[row[p], column[p]], aligned)
        for i in range(len(strength)):
            for j in neighbour[pointer[i] : pointer[i + 1]]:
                for k in range(columns):
                    plausibility[i, k] += correlation[j, k]
            highest = plausibility[i].max()
            for k in range(columns if highest > 0 else 0):
                plausibility[i, k] *= strength[i] / highest
        correlation = plausibility
    return correlation


@kernel
def _centrality(pointer: Array, neighbour: Array, strength: Array, owner: Array, columns: int) -> Array:
    """A word is the vector of its Z, weighted by each member's association with the noun."""
    norm, centroid = np.zeros(len(owner)), np.zeros((columns, len(owner)))
    assigned = np.flatnonzero(owner >= 0)
    for i in assigned:
        own = neighbour[pointer[i] : pointer[i + 1]]
        norm[i] = np.sqrt((strength[own] ** 2).sum())
        for j in own:
            centroid[owner[i], j] += strength[j] / norm[i]
    nearness = np.zeros((len(owner), columns))
    for i in assigned:
        for j in neighbour[pointer[i] : pointer[i + 1]]:
            nearness[i, owner[i]] += centroid[owner[i], j] * strength[j] / norm[i]
    return nearness

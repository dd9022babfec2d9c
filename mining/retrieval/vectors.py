"""Both sides' documents as tf-idf vectors in one language."""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from mining import tokens as tk
from mining.arrays import Array, locate, offsets, owners, ranges
from mining.corpus import Corpus, Vocabulary, count_matrix, word_counts
from mining.words import WordLinks

_MIN_SHARE = 0.2
"""A word's translations with less than this share of it are left out, to keep the vectors sparse."""
_LEAD_SENTENCES = 2
_LEAD_EXTRA = 2


class Vectors(NamedTuple):
    """Source documents by rows, and target documents by columns, of matrices over the same stems."""

    source_pointer: Array
    source_stem: Array
    source_value: Array
    stem_pointer: Array
    target_document: Array
    target_value: Array


def make_vectors(
    corpora: tuple[Corpus, Corpus], vocabularies: tuple[Vocabulary, Vocabulary], links: WordLinks
) -> Vectors:
    """Target documents come into the source language through `links`. Machine translations add to that."""
    source, target = corpora
    stems, stem_of = np.unique(vocabularies[0].stem, return_inverse=True)
    own = _lead_counts(source, len(stem_of))
    own = _count_stems(own, stem_of, len(stems))
    frequency = np.bincount(own.indices, minlength=len(stems))
    target_words = _lead_counts(target, len(vocabularies[1].key))
    translated = _damp(target_words) @ _translation_matrix(links, stem_of, frequency, target_words.shape[1])
    if len(target.translation_stem):
        translated = translated + _damp(_machine_translations(target, stems))
    rarity = _rarity(frequency, own.shape[0]), _rarity(_presence(translated), translated.shape[0])
    weight = np.minimum(rarity[0], (rarity[0] + rarity[1]) / 2)
    rows, targets = _unit_rows(_damp(own), weight), _unit_rows(translated, weight)
    if len(source.translation_stem):
        more = _target_space(source, target_words, vocabularies[1])
        rows, targets = (
            _unit_rows(sparse.hstack(parts, "csr")) for parts in zip((rows, targets), more, strict=True)
        )
    columns = targets.tocsc()
    return Vectors(
        rows.indptr.astype(np.int64),
        rows.indices.astype(np.int32),
        rows.data.astype(np.float32),
        columns.indptr.astype(np.int64),
        columns.indices.astype(np.int32),
        columns.data.astype(np.float32),
    )


def _lead_counts(corpus: Corpus, words: int) -> sparse.csr_array:
    """The headline and the opening say what happened, and the rest is background: their words count more."""
    first = corpus.sentence_pointer[:-1]
    begin, end = (
        corpus.token_pointer[first],
        corpus.token_pointer[np.minimum(first + _LEAD_SENTENCES, corpus.sentence_pointer[1:])],
    )
    tokens, document = ranges(begin, end), owners(offsets(end - begin))
    content = tk.IS_CONTENT[corpus.kind[tokens]]
    lead = count_matrix(document[content], corpus.word[tokens[content]], (len(first), words))
    return sparse.csr_array(word_counts(corpus, words) + lead * np.float32(_LEAD_EXTRA))


def _count_stems(words: sparse.csr_array, stem_of: Array, stems: int) -> sparse.csr_array:
    grouping = sparse.csr_array(
        (np.ones(len(stem_of), np.float32), stem_of, np.arange(len(stem_of) + 1)), (len(stem_of), stems)
    )
    return sparse.csr_array(words @ grouping)


def _target_space(
    source: Corpus, target_words: sparse.csr_array, vocabulary: Vocabulary
) -> tuple[sparse.csr_array, sparse.csr_array]:
    stems, stem_of = np.unique(vocabulary.stem, return_inverse=True)
    own = _count_stems(target_words, stem_of, len(stems))
    weight = _rarity(np.bincount(own.indices, minlength=len(stems)), own.shape[0])
    return _unit_rows(_damp(_machine_translations(source, stems)), weight), _unit_rows(_damp(own), weight)


def _translation_matrix(links: WordLinks, stem_of: Array, frequency: Array, words: int) -> sparse.csr_array:
    """Target words by source stems. A word is spread over its translations, the usual ones weighing more."""
    strength, stem = links.strength(), stem_of[links.source]
    value = strength[:, 0] ** 2 * np.sqrt(strength[:, 1])
    cell, pair = np.unique(links.target.astype(np.int64) << 32 | stem, return_inverse=True)
    strongest = np.zeros(len(cell), np.float32)
    np.maximum.at(strongest, pair, value)
    used = (frequency[cell & 0xFFFFFFFF] > 0) & (strongest > 0)
    word, stem, value = cell[used] >> 32, cell[used] & 0xFFFFFFFF, strongest[used]
    best = np.zeros(words, np.float32)
    np.maximum.at(best, word, value)
    likely = value * np.log(2 + frequency[stem])
    share = likely / np.sqrt(np.bincount(word, likely**2, words))[word]
    kept = share >= _MIN_SHARE
    return sparse.csr_array(
        ((share * best[word])[kept], (word[kept], stem[kept])), (words, len(frequency)), np.float32
    )


def _machine_translations(corpus: Corpus, stems: Array) -> sparse.csr_array:
    column = locate(stems, corpus.translation_stem)
    rows = owners(corpus.translation_pointer)
    return count_matrix(rows[column >= 0], column[column >= 0], (len(corpus.day), len(stems)))


def _damp(counts: sparse.csr_array) -> sparse.csr_array:
    return sparse.csr_array((1 + np.log(counts.data), counts.indices, counts.indptr), counts.shape)


def _presence(matrix: sparse.csr_array) -> Array:
    return np.bincount(matrix.indices, np.minimum(matrix.data, 1), matrix.shape[1])


def _rarity(frequency: Array, documents: int) -> Array:
    rarity: Array = np.log((documents + 2) / (frequency + 1)).astype(np.float32)
    return rarity


def _unit_rows(matrix: sparse.csr_array, weight: Array | None = None) -> sparse.csr_array:
    value = matrix.data if weight is None else matrix.data * weight[matrix.indices]
    sizes = np.diff(matrix.indptr)
    norm = np.sqrt(np.add.reduceat(np.append(value * value, value.dtype.type(0)), matrix.indptr[:-1]))
    return sparse.csr_array(
        (value / np.repeat(np.maximum(norm, 1e-9), sizes), matrix.indices, matrix.indptr), matrix.shape
    )

"""A shard of analysed documents, and the merging of shards into a corpus."""

import hashlib
from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np

from mining import tokens as tk
from mining.arrays import (
    Array,
    code_points,
    offsets,
    owners,
    pack_strings,
    ranges,
    run_starts,
    unpack_strings,
)
from mining.corpus import UNDATED, Corpus, Vocabulary, word_counts
from mining.corpus.stories import find_stories
from mining.documents import Document
from mining.hashing import hash_slices, hash_strings, power, scramble
from mining.languages import Language

MAX_SENTENCE_TOKENS = 200


class Batch(NamedTuple):
    ids: Array
    day: Array
    digest: Array
    text_size: Array
    text: Array
    token_count: Array
    tokens: Array
    """The bytes of the stored tokens."""
    surface: Array
    surface_hash: Array
    surfaces: Array
    words: Array
    """The fold of each surface."""
    translation_count: Array
    translation_stem: Array


def make_batch(
    documents: Sequence[Document], analyses: Sequence[bytes], language: Language, other: Language
) -> Batch:
    texts = [document.text for document in documents]
    encoded = [text.encode("utf-8", "surrogatepass") for text in texts]
    stored, counts = _stored_tokens(analyses)
    surface, surface_hash, surfaces = _surfaces(texts, stored, counts)
    return Batch(
        pack_strings(document.id for document in documents),
        np.array(
            [document.date.toordinal() if document.date else UNDATED for document in documents], np.int32
        ),
        np.frombuffer(b"".join(hashlib.blake2b(text, digest_size=8).digest() for text in encoded), np.uint64),
        np.array([len(text) for text in encoded], np.int64),
        np.frombuffer(b"".join(encoded), np.uint8),
        counts,
        stored.view(np.uint8),
        surface,
        surface_hash,
        pack_strings(surfaces),
        pack_strings(map(language.fold, surfaces)),
        *_translation_stems([document.translation for document in documents], other),
    )


def _stored_tokens(analyses: Sequence[bytes]) -> tuple[Array, Array]:
    counts = np.array([len(analysis) // tk.STORED_TOKEN.itemsize for analysis in analyses], np.int64)
    return np.frombuffer(b"".join(analyses), tk.STORED_TOKEN), counts


def _surfaces(texts: list[str], stored: Array, counts: Array) -> tuple[Array, Array, list[str]]:
    """Numbers the distinct spellings, making a string for each of them and not for each token."""
    text = "".join(texts)
    start = stored["start"] + np.repeat(offsets([len(each) for each in texts])[:-1], counts)
    end = start + stored["size"]
    hashes, surface = np.unique(hash_slices(code_points(text), start, end), return_inverse=True)
    sample = np.zeros(len(hashes), np.int64)
    sample[surface] = np.arange(len(surface))
    bounds = zip(start[sample].tolist(), end[sample].tolist(), strict=True)
    return surface.astype(np.int32), hashes, [text[first:last] for first, last in bounds]


def _translation_stems(translations: list[str], language: Language) -> tuple[Array, Array]:
    if not any(translations):
        return np.zeros(len(translations), np.int64), np.zeros(0, np.uint64)
    stored, counts = _stored_tokens(language.analyse(translations))
    surface, _, surfaces = _surfaces(translations, stored, counts)
    stems = hash_strings(language.stems([language.fold(each) for each in surfaces]))
    content = tk.IS_CONTENT[stored["kind"]]
    return np.bincount(owners(offsets(counts))[content], minlength=len(counts)), stems[surface[content]]


def merge(batches: Sequence[Batch], language: Language) -> tuple[Corpus, Vocabulary]:
    """Documents are ordered by date and content, so the result does not depend on how they were sharded."""

    def column(name: str) -> Array:
        return np.concatenate([getattr(batch, name) for batch in batches])

    def strings(name: str) -> list[str]:
        return list(chain.from_iterable(unpack_strings(getattr(batch, name)) for batch in batches))

    def reorder(sizes: Array) -> tuple[Array, Array]:
        pointer = offsets(sizes)
        return offsets(sizes[order]), ranges(pointer[order], pointer[order + 1])

    ids = strings("ids")
    order = np.lexsort((np.argsort(np.argsort(np.array(ids, object))), column("digest"), column("day")))
    _, sample, renumber = np.unique(column("surface_hash"), return_index=True, return_inverse=True)
    bases = offsets([len(batch.surface_hash) for batch in batches])
    document_tokens, tokens = reorder(column("token_count"))
    surface = np.concatenate(
        [batch.surface + np.int32(base) for batch, base in zip(batches, bases, strict=False)]
    )
    surface = renumber.astype(np.int32)[surface[tokens]]
    stored = column("tokens").view(tk.STORED_TOKEN)
    kind, token_pointer = _sentences(stored["kind"][tokens], document_tokens)

    all_words, all_surfaces = strings("words"), strings("surfaces")
    folded = [all_words[i] for i in sample.tolist()]
    key, word_of = np.unique(language.keys(folded), return_inverse=True)
    by_use = np.lexsort((-np.bincount(surface, minlength=len(sample)), word_of))
    usual = by_use[run_starts(word_of[by_use])].tolist()
    words = [folded[i] for i in usual]
    word = word_of.astype(np.int32)[surface]
    length = np.array([len(each) for each in words], np.int32)

    text, text_pointer = column("text").data, offsets(column("text_size")).tolist()
    translation_pointer, stems = reorder(column("translation_count"))
    corpus = Corpus(
        pack_strings(ids[i] for i in order.tolist()),
        column("day")[order],
        np.arange(len(ids), dtype=np.int32),
        offsets(column("text_size")[order]),
        np.frombuffer(
            b"".join(text[text_pointer[i] : text_pointer[i + 1]] for i in order.tolist()), np.uint8
        ),
        np.searchsorted(token_pointer, document_tokens),
        token_pointer,
        scramble(np.add.reduceat(scramble(key)[word], token_pointer[:-1])),
        word,
        surface,
        stored["start"][tokens].astype(np.int32),
        stored["size"][tokens],
        kind,
        translation_pointer,
        column("translation_stem")[stems],
    )
    documents = np.bincount(word_counts(corpus, len(key)).indices, minlength=len(key))
    names = np.bincount(corpus.word[kind & tk.CLASS_MASK == tk.NAME], minlength=len(key))
    vocabulary = Vocabulary(
        key,
        power(np.where(length > 0, length + len(language.separator), 0)),
        hash_strings(language.stems(words)),
        length,
        np.log((len(ids) + 2) / (documents + 1)).astype(np.float32),
        (names / np.maximum(1, np.bincount(corpus.word, minlength=len(key)))).astype(np.float32),
        pack_strings(words),
        pack_strings(all_surfaces[sample[i]] for i in usual),
    )
    return corpus._replace(story=find_stories(corpus, vocabulary)), vocabulary


def _sentences(kind: Array, document_tokens: Array) -> tuple[Array, Array]:
    """Text without punctuation is cut: the work on a sentence pair is quadratic in its length."""
    kind[document_tokens[:-1][np.diff(document_tokens) > 0]] |= tk.SENTENCE_START
    pointer = np.append(np.flatnonzero(kind & tk.SENTENCE_START), len(kind))
    for sentence in np.flatnonzero(np.diff(pointer) > MAX_SENTENCE_TOKENS):
        kind[pointer[sentence] : pointer[sentence + 1] : MAX_SENTENCE_TOKENS] |= tk.SENTENCE_START
    return kind, np.append(np.flatnonzero(kind & tk.SENTENCE_START), len(kind))

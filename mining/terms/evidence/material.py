"""What the kernels read, and the space that they work in."""

from typing import NamedTuple

import numpy as np

from mining.arrays import Array
from mining.terms.evidence.features import FEATURES
from mining.terms.scores import EXAMPLES
from mining.terms.segments import Inventory, Segments
from mining.words import CHANNELS
from mining.words.aligning import Partners

MAX_WORDS = 16
MAX_CANDIDATES = 3000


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
    """Word links by own word, then other word. Side 0 of `share` is the own side."""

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


class Span(NamedTuple):
    """A run of tokens, its sentence, and that sentence's run of tokens."""

    first: int
    last: int
    sentence: int
    begin: int
    end: int


class Subject(NamedTuple):
    """The term in hand."""

    number: int
    words: int
    length: float
    connectors: int
    named: float
    rarity: float
    rarest_word: int


class Work(NamedTuple):
    """Reused from one term to the next."""

    word: Array
    """The term's content words."""
    prepared_for: Array
    """By other word: the term that the next three hold values for."""
    link: Array
    """[other word, own word's place]: the row in the table, or -1."""
    explained: Array
    """How much of the other word the term accounts for."""
    explains: Array
    """The most that the other word accounts for of any word of the term."""
    wanted_by: Array
    """By other word: the last term whose rarest word is linked to it."""
    cover: Array
    context: Array
    slot: Array
    """By term of the other side: its row in the arrays below, or -1."""
    size: Array
    candidate: Array
    features: Array
    lexical_score: Array
    best_score: Array
    votes: Array
    pairs: Array
    voter: Array
    odds: Array
    examples: Array
    example_merit: Array


def make_work(material: Material) -> Work:
    words = len(material.other.length)

    def by_candidate(dtype: type, *shape: int) -> Array:
        return np.zeros((MAX_CANDIDATES, *shape), dtype)

    return Work(
        word=np.zeros(MAX_WORDS, np.int64),
        prepared_for=np.full(words, -1, np.int32),
        link=np.zeros((words, MAX_WORDS), np.int32),
        explained=np.zeros(words, np.float32),
        explains=np.zeros(words, np.float32),
        wanted_by=np.full(words, -1, np.int32),
        cover=np.zeros((MAX_WORDS + 1, len(CHANNELS) + 1), np.float32),
        context=np.zeros(FEATURES, np.float32),
        slot=np.full(len(material.inventory.whole), -1, np.int16),
        size=np.zeros(1, np.int64),
        candidate=by_candidate(np.int32),
        features=by_candidate(np.float32, FEATURES),
        lexical_score=by_candidate(np.float64),
        best_score=by_candidate(np.float64),
        votes=by_candidate(np.float64),
        pairs=by_candidate(np.int64),
        voter=by_candidate(np.int64),
        odds=by_candidate(np.float64),
        examples=by_candidate(np.int32, EXAMPLES, 2),
        example_merit=by_candidate(np.float32, EXAMPLES),
    )

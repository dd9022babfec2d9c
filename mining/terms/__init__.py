"""Terms of the index side and their candidates on the other side."""

from typing import NamedTuple

from mining.arrays import Array


class Occurrences(NamedTuple):
    """Where each term stands in the linked documents, as ranges of tokens in corpus order."""

    key: Array
    pointer: Array
    first: Array
    last: Array


class Scores(NamedTuple):
    """Candidates, sorted by term and then best first."""

    term: Array
    candidate: Array
    """A term of the other side's inventory."""
    score: Array
    confidence: Array
    """NaN from a method that only ranks."""
    reasons: Array
    """[candidate, place in `REASONS`, argument], NaN where a reason does not apply."""
    examples: Array
    """[candidate, example, 0 for the index side or 1 for the other]: sentence numbers, or -1."""

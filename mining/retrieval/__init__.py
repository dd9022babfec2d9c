"""Finding the articles that report the same event."""

from typing import NamedTuple

from mining.arrays import Array


class Links(NamedTuple):
    """Pairs of document numbers, sorted."""

    source: Array
    target: Array
    similarity: Array
    cosine: Array
    trust: Array
    """The probability of the link where one was estimated, else 1."""

"""Which source word may stand for which target word, and on what grounds."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from mining.arrays import Array, run_starts
from mining.kernels import kernel
from mining.workspace import concatenate

LISTED, READING, SOUND, SAME, KIN, LEARNED = range(6)
CHANNELS = ("listed", "reading", "sound", "same", "kin", "learned")
TRUST = np.array([1.0, 1.0, 1.0, 1.0, 0.7, 0.9], np.float32) / 255
"""Turns a channel's share into a strength from 0 to 1."""


class WordLinks(NamedTuple):
    """Sorted by source word, then target word."""

    source: Array
    target: Array
    share: Array
    """[link, side, channel]: how much of that side's word the other word accounts for, 0 to 255.

    地裁 accounts for all of "district", and "district" for half of 地裁.
    """

    def strength(self) -> Array:
        """[link, side]: the share by the best channel, 0 to 1."""
        return _strongest(self.share, TRUST)


def word_links(
    source: Array, target: Array, channel: ArrayLike, of_source: ArrayLike, of_target: ArrayLike
) -> WordLinks:
    share = np.zeros((len(source), 2, len(CHANNELS)), np.uint8)
    for side, part in enumerate((of_source, of_target)):
        share[np.arange(len(source)), side, np.asarray(channel)] = np.clip(part, 0, 1) * 255 + 0.5
    return merge_links([WordLinks(source.astype(np.int32), target.astype(np.int32), share)])


def merge_links(tables: Iterable[WordLinks]) -> WordLinks:
    """Keeps the largest share of each pair in each channel."""
    source, target, share = concatenate(tables)
    pair = source.astype(np.int64) << 32 | target
    order = np.argsort(pair, kind="stable")
    first = run_starts(pair[order])
    return WordLinks(source[order[first]], target[order[first]], _largest(share, order, first))


@kernel
def _largest(share: Array, order: Array, first: Array) -> Array:
    result = np.zeros((first.sum(), 2, share.shape[2]), np.uint8)
    row = -1
    for i in range(len(order)):
        row += first[i]
        for side in range(2):
            for channel in range(share.shape[2]):
                result[row, side, channel] = max(result[row, side, channel], share[order[i], side, channel])
    return result


@kernel
def _strongest(share: Array, trust: Array) -> Array:
    result = np.zeros((len(share), 2), np.float32)
    for row in range(len(share)):
        for side in range(2):
            for channel in range(len(trust)):
                result[row, side] = max(result[row, side], share[row, side, channel] * trust[channel])
    return result

"""Searches all spellings of a run of units without listing them."""

from mining.arrays import Array
from mining.dictionary.spellings import Spellings
from mining.kernels import leaf
from mining.words.transliteration.alphabets import SILENT


@leaf
def sound_score(units: Array, letters: Array, spellings: Spellings, floor: float, scratch: Array) -> float:
    """D if it is above `floor`, else `floor`.

    A ratio has no optimal substructure, but 2·LCS - λ·|M| has. Dinkelbach's method solves that in the
    lattice, sets λ to the ratio of the winner, and repeats; it ends at the exact maximum.
    """
    size = len(letters)
    gain, length, best_gain, best_length, new_gain, new_length = 0, 1, 2, 3, 4, 5
    ratio = floor
    while True:
        for j in range(size + 1):
            scratch[gain, j] = scratch[length, j] = 0.0
        for unit in units:
            for j in range(size + 1):
                scratch[best_gain, j] = -1e9
            for spelling in range(spellings.pointer[unit], spellings.pointer[unit + 1]):
                for j in range(size + 1):
                    scratch[new_gain, j], scratch[new_length, j] = scratch[gain, j], scratch[length, j]
                for at in range(spellings.letter_pointer[spelling], spellings.letter_pointer[spelling + 1]):
                    for j in range(size, -1, -1):
                        matched = j > 0 and letters[j - 1] == spellings.letters[at]
                        came = j - 1 if matched and scratch[new_gain, j - 1] + 2 > scratch[new_gain, j] else j
                        scratch[new_gain, j] = scratch[new_gain, came] + 2 * (j - came) - ratio
                        scratch[new_length, j] = scratch[new_length, came] + 1
                    for j in range(1, size + 1):
                        if scratch[new_gain, j - 1] > scratch[new_gain, j]:
                            scratch[new_gain, j] = scratch[new_gain, j - 1]
                            scratch[new_length, j] = scratch[new_length, j - 1]
                for j in range(size + 1):
                    if scratch[new_gain, j] > scratch[best_gain, j]:
                        scratch[best_gain, j], scratch[best_length, j] = (
                            scratch[new_gain, j],
                            scratch[new_length, j],
                        )
            for j in range(size + 1):
                scratch[gain, j], scratch[length, j] = scratch[best_gain, j], scratch[best_length, j]
        if scratch[gain, size] <= ratio * size + 1e-9:
            return ratio
        ratio = (scratch[gain, size] + ratio * scratch[length, size]) / (scratch[length, size] + size)


@leaf
def read_exactly(
    units: Array, first: int, end: int, letters: Array, readings: Spellings, openings: Array
) -> int:
    """Where a run of units from `first` that reads exactly as `letters` ends, or 0."""
    reached, size = 1, len(letters)
    for place in range(first, end):
        unit = units[place]
        onward = reached * openings[unit, SILENT, 0]
        for at in range(size):
            if not reached >> at & 1:
                continue
            # Names are often read with a "no" that is not written.
            if place > first and at + 2 < size and letters[at] == 110 and letters[at + 1] == 111:
                reached |= 1 << (at + 2)
            for spelling in range(openings[unit, letters[at] - 97, 1], openings[unit, letters[at] - 97, 2]):
                here, stop = readings.letter_pointer[spelling], readings.letter_pointer[spelling + 1]
                to = at
                while here < stop and to < size and readings.letters[here] == letters[to]:
                    here, to = here + 1, to + 1
                if here == stop:
                    onward |= 1 << to
        if onward >> size & 1:
            return place + 1
        if not onward:
            break
        reached = onward
    return 0


@leaf
def begins_with(letters: Array, unit: int, readings: Spellings, openings: Array) -> bool:
    """Whether some reading of the unit is the start of `letters`."""
    for spelling in range(openings[unit, letters[0] - 97, 1], openings[unit, letters[0] - 97, 2]):
        here, stop, to = readings.letter_pointer[spelling], readings.letter_pointer[spelling + 1], 0
        while here < stop and to < len(letters) and readings.letters[here] == letters[to]:
            here, to = here + 1, to + 1
        if here == stop:
            return True
    return bool(openings[unit, SILENT, 0])


@leaf
def consonants_agree(units: Array, letters: Array, letter_sets: Array, common: Array) -> bool:
    """A cheap test before the lattice: nearly every unit that needs a consonant finds one, in order."""
    needed = 0
    for j in range(len(letters) + 1):
        common[j] = 0
    for unit in units:
        if letter_sets[unit, 2]:
            needed, diagonal = needed + 1, 0.0
            for j in range(len(letters)):
                matched = diagonal + (letter_sets[unit, 2] >> (letters[j] - 97) & 1)
                diagonal, common[j + 1] = common[j + 1], max(matched, common[j], common[j + 1])
    return bool(common[len(letters)] >= needed - (needed >= 4))

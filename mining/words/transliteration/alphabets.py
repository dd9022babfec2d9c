"""Words as letters and as units, and tables that tell quickly which letters a unit can stand for."""

from typing import NamedTuple

import numpy as np

from mining.arrays import Array, offsets, owners, run_starts, shifted, unpack_strings
from mining.corpus import Vocabulary
from mining.dictionary import Dictionary
from mining.dictionary.spellings import Spellings
from mining.languages.base import plain

MAX_LETTERS = 40
SILENT = 26
"""In place of a first letter: the unit may be written with no letter at all."""
VOWELS = sum(1 << (letter - 97) for letter in b"aeiouy")
_REPEAT_MARK = "々"


class Alphabets(NamedTuple):
    """Each source word as letters and each target word as units, or as nothing if it cannot be spelled."""

    letter_pointer: Array
    letters: Array
    foreign: Array
    """Source words that may be romanised: names, and what the dictionary does not translate."""
    unit_pointer: Array
    units: Array


def spell_out(source: Vocabulary, target: Vocabulary, translated: Array, dictionary: Dictionary) -> Alphabets:
    return Alphabets(
        *latin_letters([plain(spelling) for spelling in unpack_strings(source.spellings)]),
        (source.named > 0.2) | ~translated,
        *unit_numbers(unpack_strings(target.words), dictionary),
    )


def latin_letters(words: list[str]) -> tuple[Array, Array]:
    letters = [
        word.encode() if word.isascii() and word.isalpha() and len(word) <= MAX_LETTERS else b""
        for word in words
    ]
    return offsets([len(word) for word in letters]), np.frombuffer(bytearray(b"".join(letters)), np.uint8)


def unit_numbers(words: list[str], dictionary: Dictionary) -> tuple[Array, Array]:
    numbers = {unit: number for number, unit in enumerate(unpack_strings(dictionary.readings.units))}
    units = [_unit_numbers(dictionary.origin.units(word), numbers) for word in words]
    return offsets([len(word) for word in units]), np.array(
        [unit for word in units for unit in word], np.int32
    )


def _unit_numbers(units: list[str], numbers: dict[str, int]) -> list[int]:
    try:
        return [numbers[units[i - 1] if unit == _REPEAT_MARK else unit] for i, unit in enumerate(units)]
    except KeyError:
        return []


def _bits(letters: Array) -> Array:
    bits: Array = np.int64(1) << np.clip(letters.astype(np.int64) - 97, 0, 26)
    return bits


def openings_of(spellings: Spellings) -> Array:
    """[unit, first letter]: the set of letters that can come second, and the range of such spellings."""
    size, first = np.diff(spellings.letter_pointer), spellings.letter_pointer[:-1]
    padded = np.append(spellings.letters, [97, 97])
    table = np.zeros((len(spellings.pointer) - 1, 27, 3), np.int32)
    spelling = np.flatnonzero(size)
    unit, letter = owners(spellings.pointer)[spelling], np.clip(padded[first[spelling]] - 97, 0, 26)
    np.bitwise_or.at(
        table[:, :, 0], (unit, letter), np.where(size > 1, _bits(padded[first + 1]), -1)[spelling]
    )
    begins = run_starts(unit, letter)
    ends = shifted(begins, 1, fill=True)
    table[unit[begins], letter[begins], 1] = spelling[begins]
    table[unit[ends], letter[ends], 2] = spelling[ends] + 1
    table[:, SILENT, 0] = np.bincount(owners(spellings.pointer), size == 0, len(table))
    return table


def letter_sets_of(spellings: Spellings) -> Array:
    """For each unit: its first letters, all its letters, and its consonants if it always has one."""
    spelling, unit = owners(spellings.letter_pointer), owners(spellings.pointer)
    bits, initial = _bits(spellings.letters), run_starts(spelling)
    table = np.zeros((len(spellings.pointer) - 1, 3), np.int64)
    np.bitwise_or.at(table[:, 0], unit[spelling[initial]], bits[initial])
    np.bitwise_or.at(table[:, 1], unit[spelling], bits)
    table[:, 2] = table[:, 1] & ~VOWELS
    table[unit[np.bincount(spelling, bits & ~VOWELS > 0, len(unit)) == 0], 2] = 0
    return table

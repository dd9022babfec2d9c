"""Words that are spelled out in the other script: loan words by sound, romanised names by reading."""

from typing import NamedTuple

import numpy as np

from mining import tokens as tk
from mining.arrays import Array, offsets, owners, run_starts, shifted, unpack_strings
from mining.corpus import Corpus, Vocabulary
from mining.dictionary import Dictionary
from mining.dictionary.spellings import Spellings
from mining.kernels import kernel, leaf
from mining.languages.base import plain
from mining.words import READING, SOUND, WordLinks, word_links

MAX_LETTERS = 40
_MIN_SOUND = 0.7
_MAX_TOKENS = 6
_SILENT = 26
"""In place of a first letter: the unit may be written with no letter at all."""
_VOWELS = sum(1 << (letter - 97) for letter in b"aeiouy")
_REPEAT_MARK = "々"
_IN_NAME = tk.IS_CONTENT | tk.class_table(tk.CONNECTOR)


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


def spelled_links(
    pairs: tuple[Array, Array], source: Corpus, target: Corpus, alphabets: Alphabets, dictionary: Dictionary
) -> WordLinks:
    """Matches the words of each pair of documents."""
    readings, sounds = dictionary.readings, dictionary.sounds
    rows = _match_documents(
        *pairs,
        (source.document_tokens, source.word, source.kind),
        (target.document_tokens, target.word, target.kind),
        alphabets,
        readings,
        sounds,
        _openings(readings),
        _letter_sets(sounds),
    )
    return word_links(rows[:, 0], rows[:, 1], rows[:, 2], rows[:, 3] / 1000, rows[:, 4] / 1000)


def _bits(letters: Array) -> Array:
    bits: Array = np.int64(1) << np.clip(letters.astype(np.int64) - 97, 0, 26)
    return bits


def _openings(spellings: Spellings) -> Array:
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
    table[:, _SILENT, 0] = np.bincount(owners(spellings.pointer), size == 0, len(table))
    return table


def _letter_sets(spellings: Spellings) -> Array:
    """For each unit: its first letters, all its letters, and its consonants if it always has one."""
    spelling, unit = owners(spellings.letter_pointer), owners(spellings.pointer)
    bits, initial = _bits(spellings.letters), run_starts(spelling)
    table = np.zeros((len(spellings.pointer) - 1, 3), np.int64)
    np.bitwise_or.at(table[:, 0], unit[spelling[initial]], bits[initial])
    np.bitwise_or.at(table[:, 1], unit[spelling], bits)
    table[:, 2] = table[:, 1] & ~_VOWELS
    table[unit[np.bincount(spelling, bits & ~_VOWELS > 0, len(unit)) == 0], 2] = 0
    return table


@kernel
def sound_scores(
    pairs: tuple[Array, Array],
    source: tuple[Array, Array],
    target: tuple[Array, Array],
    spellings: Spellings,
    floor: float,
) -> Array:
    """D of Tsuji and Kageura: the best 2·LCS(M, w) / (|M| + |w|) over spellings M, or 0 below `floor`."""
    scores, scratch = np.zeros(len(pairs[0])), np.zeros((6, MAX_LETTERS + 1))
    for i in range(len(scores)):
        letters = source[1][source[0][pairs[0][i]] : source[0][pairs[0][i] + 1]]
        units = target[1][target[0][pairs[1][i]] : target[0][pairs[1][i] + 1]]
        spelled = len(letters) > 0 and len(units) > 0
        for unit in units:
            spelled &= spellings.pointer[unit] < spellings.pointer[unit + 1]
        score = _sound_score(units, letters, spellings, max(0.0, floor - 1e-6), scratch) if spelled else 0.0
        scores[i] = round(score, 9) if score >= floor - 1e-9 else 0.0
    return scores


@leaf
def _sound_score(units: Array, letters: Array, spellings: Spellings, floor: float, scratch: Array) -> float:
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
def _read(units: Array, first: int, end: int, letters: Array, readings: Spellings, openings: Array) -> int:
    """Where a run of units from `first` that reads exactly as `letters` ends, or 0."""
    reached, size = 1, len(letters)
    for place in range(first, end):
        unit = units[place]
        onward = reached * openings[unit, _SILENT, 0]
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


@kernel
def _match_documents(
    sources: Array,
    targets: Array,
    source: tuple[Array, Array, Array],
    target: tuple[Array, Array, Array],
    alphabets: Alphabets,
    readings: Spellings,
    sounds: Spellings,
    openings: Array,
    letter_sets: Array,
) -> Array:
    """Rows of source word, target word, channel, and the two shares in thousandths."""
    rows, count = np.zeros((1 << 16, 5), np.int32), 0
    seen_source = np.full(len(alphabets.foreign), -1, np.int64)
    seen_target = np.full((len(alphabets.unit_pointer), 2), -1, np.int64)
    words = np.zeros((len(alphabets.foreign), 4), np.int64)
    run, scratch = (
        np.zeros((2, _MAX_TOKENS * tk.MAX_TOKEN_SIZE + 1), np.int32),
        np.zeros((6, MAX_LETTERS + 1)),
    )
    foreign = spelled = 0
    for pair in range(len(sources)):
        if pair == 0 or sources[pair] != sources[pair - 1]:
            foreign, spelled = _list_words(source, sources[pair], alphabets, seen_source, pair, words)
        end = target[0][targets[pair] + 1]
        for token in range(target[0][targets[pair]], end):
            word, after = target[1][token], target[1][min(token + 1, end - 1)]
            if not tk.IS_CONTENT[target[2][token]] or (
                seen_target[word, 0] == pair and seen_target[word, 1] == after
            ):
                continue
            seen_target[word, 0], seen_target[word, 1] = pair, after
            size = _list_units(target, token, end, alphabets, run)
            if size == 0:
                continue
            if count > len(rows) // 2:
                rows = np.concatenate((rows, np.zeros_like(rows)))
            count = _match_readings(
                words[:foreign], run, size, target[1], alphabets, readings, openings, rows, count
            )
            if letter_sets[run[0, 0], 1]:
                count = _match_sounds(
                    words[:spelled],
                    run,
                    size,
                    target[1],
                    alphabets,
                    sounds,
                    letter_sets,
                    scratch,
                    rows,
                    count,
                )
    return rows[:count]


@leaf
def _list_words(
    source: tuple[Array, Array, Array],
    document: int,
    alphabets: Alphabets,
    seen: Array,
    mark: int,
    words: Array,
) -> tuple[int, int]:
    """Fills in each distinct word, its first two letters and its set of letters; the foreign words first."""
    count = foreign = 0
    for wanted in (True, False):
        foreign = count
        for token in range(source[0][document], source[0][document + 1]):
            word = source[1][token]
            first, last = alphabets.letter_pointer[word], alphabets.letter_pointer[word + 1]
            if (
                last - first > 1
                and tk.IS_CONTENT[source[2][token]]
                and alphabets.foreign[word] == wanted
                and seen[word] != mark
            ):
                seen[word] = mark
                words[count, 0], words[count, 3] = word, 0
                words[count, 1], words[count, 2] = (
                    alphabets.letters[first] - 97,
                    alphabets.letters[first + 1] - 97,
                )
                for at in range(first, last):
                    words[count, 3] |= 1 << (alphabets.letters[at] - 97)
                count += 1
    return foreign, count


@leaf
def _list_units(
    target: tuple[Array, Array, Array], token: int, end: int, alphabets: Alphabets, run: Array
) -> int:
    """Fills in the units from `token` on, and the token of each."""
    size = 0
    for at in range(token, min(end, token + _MAX_TOKENS)):
        word, kind = target[1][at], target[2][at]
        first, last = alphabets.unit_pointer[word], alphabets.unit_pointer[word + 1]
        if (
            first == last
            or last - first > tk.MAX_TOKEN_SIZE
            or not _IN_NAME[kind]
            or (at > token and kind >= tk.SENTENCE_START)
        ):
            break
        for place in range(first, last):
            run[0, size], run[1, size] = alphabets.units[place], at
            size += 1
    run[1, size] = -1
    return size


@leaf
def _match_readings(
    words: Array,
    run: Array,
    size: int,
    tokens: Array,
    alphabets: Alphabets,
    readings: Spellings,
    openings: Array,
    rows: Array,
    count: int,
) -> int:
    first = 0
    while run[1, first] == run[1, 0]:
        for i in range(len(words)):
            if openings[run[0, first], words[i, 1], 0] >> words[i, 2] & 1:
                word = words[i, 0]
                letters = alphabets.letters[
                    alphabets.letter_pointer[word] : alphabets.letter_pointer[word + 1]
                ]
                last = _read(run[0], first, size, letters, readings, openings)
                if last:
                    # Most kanji have many readings, so a short match that cuts a word is often chance.
                    cuts = (first > 0) + (run[1, last] == run[1, last - 1])
                    strength = min(0.95, 0.65 + 0.04 * len(letters)) - 0.08 * cuts
                    count = _record(word, run, first, last, tokens, alphabets, READING, strength, rows, count)
        first += 1
    return count


@leaf
def _match_sounds(
    words: Array,
    run: Array,
    size: int,
    tokens: Array,
    alphabets: Alphabets,
    sounds: Spellings,
    letter_sets: Array,
    scratch: Array,
    rows: Array,
    count: int,
) -> int:
    """Tries runs of whole tokens, and the head and tail of a token that may be a compound."""
    own = alphabets.unit_pointer[tokens[run[1, 0]] + 1] - alphabets.unit_pointer[tokens[run[1, 0]]]
    for first in range(max(1, own - 2)):
        available = 0
        for last in range(first + 1, min(size, first + 16) + 1):
            if not letter_sets[run[0, last - 1], 1] or first == 1:
                break
            available |= letter_sets[run[0, last - 1], 1]
            whole = first == 0 and run[1, last] != run[1, last - 1]
            if not (whole or (first == 0 and 3 <= last <= own - 2) or (first > 0 and last == own)):
                continue
            for i in range(len(words)):
                if not letter_sets[run[0, first], 0] & (1 << words[i, 1] | whole << words[i, 2]):
                    continue
                word = words[i, 0]
                letters = alphabets.letters[
                    alphabets.letter_pointer[word] : alphabets.letter_pointer[word + 1]
                ]
                missing = words[i, 3] & ~available & ~_VOWELS
                if whole and len(letters) > 4:
                    missing &= missing - 1
                if missing or not 0.33 * len(letters) <= last - first <= 1.5 * len(letters) + 1:
                    continue
                if not _consonants_agree(run[0, first:last], letters, letter_sets, scratch[0]):
                    continue
                floor = _MIN_SOUND if whole else 0.86
                score = _sound_score(run[0, first:last], letters, sounds, floor, scratch)
                if score > floor:
                    strength = score * min(1.0, 0.6 + 0.08 * len(letters)) - 1.2 * max(0.0, 0.9 - score)
                    count = _record(word, run, first, last, tokens, alphabets, SOUND, strength, rows, count)
    return count


@leaf
def _consonants_agree(units: Array, letters: Array, letter_sets: Array, common: Array) -> bool:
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


@leaf
def _record(
    word: int,
    run: Array,
    first: int,
    last: int,
    tokens: Array,
    alphabets: Alphabets,
    channel: int,
    strength: float,
    rows: Array,
    count: int,
) -> int:
    """One row for each token that the matched units lie in."""
    while_in = 0
    for place in range(first, last):
        while_in += 1
        if (place == last - 1 or run[1, place + 1] != run[1, place]) and count < len(rows):
            other = tokens[run[1, place]]
            rows[count, 0], rows[count, 1], rows[count, 2] = word, other, channel
            rows[count, 3] = 1000 * strength * while_in / (last - first)
            rows[count, 4] = (
                1000
                * strength
                * while_in
                / (alphabets.unit_pointer[other + 1] - alphabets.unit_pointer[other])
            )
            count, while_in = count + 1, 0
    return count

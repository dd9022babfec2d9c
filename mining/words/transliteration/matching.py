"""Tries the words of a source document against each run of units in a target document."""

from typing import NamedTuple

from mining import tokens as tk
from mining.arrays import Array
from mining.dictionary.spellings import Spellings
from mining.kernels import leaf
from mining.words import READING, SOUND
from mining.words.transliteration.alphabets import VOWELS, Alphabets
from mining.words.transliteration.lattice import begins_with, consonants_agree, read_exactly, sound_score

MAX_TOKENS = 6
_MIN_SOUND = 0.7
_IN_NAME = tk.IS_CONTENT | tk.class_table(tk.CONNECTOR)


class Starters(NamedTuple):
    """For each unit met so far, the words of the source document in hand that it can begin."""

    span: Array
    """[unit]: the round in which its words were listed, and their range in `word`."""
    word: Array
    state: Array
    """The present round, and how much of `word` is used."""


@leaf
def forget(starters: Starters) -> None:
    starters.state[0], starters.state[1] = starters.state[0] + 1, 0


@leaf
def _list_starters(
    unit: int, words: Array, alphabets: Alphabets, readings: Spellings, openings: Array, starters: Starters
) -> None:
    if starters.state[1] + len(words) > len(starters.word):
        forget(starters)
    used = starters.span[unit, 1] = starters.state[1]
    for i in range(len(words)):
        if openings[unit, words[i, 1], 0] >> words[i, 2] & 1:
            word = starters.word[used] = words[i, 0]
            letters = alphabets.letters[alphabets.letter_pointer[word] : alphabets.letter_pointer[word + 1]]
            used += begins_with(letters, unit, readings, openings)
    starters.span[unit, 0], starters.span[unit, 2], starters.state[1] = starters.state[0], used, used


@leaf
def list_words(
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
def list_units(
    target: tuple[Array, Array, Array], token: int, end: int, alphabets: Alphabets, run: Array
) -> int:
    """Fills in the units from `token` on, and the token of each."""
    size = 0
    for at in range(token, min(end, token + MAX_TOKENS)):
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
def match_readings(
    words: Array,
    run: Array,
    size: int,
    tokens: Array,
    alphabets: Alphabets,
    readings: Spellings,
    openings: Array,
    starters: Starters,
    rows: Array,
    count: int,
) -> int:
    first = 0
    while run[1, first] == run[1, 0]:
        unit = run[0, first]
        if starters.span[unit, 0] != starters.state[0]:
            _list_starters(unit, words, alphabets, readings, openings, starters)
        for at in range(starters.span[unit, 1], starters.span[unit, 2]):
            word = starters.word[at]
            letters = alphabets.letters[alphabets.letter_pointer[word] : alphabets.letter_pointer[word + 1]]
            last = read_exactly(run[0], first, size, letters, readings, openings)
            if last:
                # Most kanji have many readings, so a short match that cuts a word is often chance.
                cuts = (first > 0) + (run[1, last] == run[1, last - 1])
                strength = min(0.95, 0.65 + 0.04 * len(letters)) - 0.08 * cuts
                count = _record(word, run, first, last, tokens, alphabets, READING, strength, rows, count)
        first += 1
    return count


@leaf
def match_sounds(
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
                missing = words[i, 3] & ~available & ~VOWELS
                if whole and len(letters) > 4:
                    missing &= missing - 1
                if missing or not 0.33 * len(letters) <= last - first <= 1.5 * len(letters) + 1:
                    continue
                if not consonants_agree(run[0, first:last], letters, letter_sets, scratch[0]):
                    continue
                floor = _MIN_SOUND if whole else 0.86
                score = sound_score(run[0, first:last], letters, sounds, floor, scratch)
                if score > floor:
                    strength = score * min(1.0, 0.6 + 0.08 * len(letters)) - 1.2 * max(0.0, 0.9 - score)
                    count = _record(word, run, first, last, tokens, alphabets, SOUND, strength, rows, count)
    return count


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

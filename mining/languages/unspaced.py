"""What languages written without spaces share."""

import re
import unicodedata
from abc import abstractmethod
from functools import cache, lru_cache

import numpy as np

from mining import tokens as tk
from mining.arrays import Array, code_points, from_code_points, shifted
from mining.languages.base import Language, Span, plain

HAN = "\u3400-\u9fff\uf900-\ufaff々〆〇\U00020000-\U0003ffff"
_CLUSTER = re.compile(".[\u0300-\u036f\u3099\u309aﾞﾟ]*", re.DOTALL)
_NOT_LETTER = re.compile(r"[^\w+#]|_")
"""The signs of C++ and C# count as letters."""
_SOUND_MARKS = (0x3099, 0x309A)
_NAME_DOTS = "・=·•゠"
_MAX_GAP = 2


@lru_cache(maxsize=200_000)
def _letters(text: str) -> str:
    return _NOT_LETTER.sub("", plain(text))


@cache
def _narrow_forms() -> Array:
    """NFKC forms of one character. Controls become spaces, since a NUL would end MeCab's input."""
    table = np.arange(0x10000, dtype=np.uint32)
    for point in [0xA0, *range(0x2000, 0x200B), 0x3000, *range(0xF900, 0xFB00), *range(0xFF01, 0xFFEF)]:
        form = unicodedata.normalize("NFKC", chr(point))
        table[point] = ord(form) if len(form) == 1 else point
    table[[*range(0x0A), *range(0x0B, 0x20), 0x7F, 0x200B, 0xFEFF, *range(0xD800, 0xE000)]] = ord(" ")
    return table


@cache
def _letter_table() -> Array:
    return np.array([chr(point).isalnum() for point in range(0x10000)])


def narrow(text: str) -> tuple[Array, Array]:
    """Code points fit for a tokeniser, and the offset in `text` of each and of the end."""
    points = code_points(text)
    points = np.where(points < 0x10000, _narrow_forms()[points & 0xFFFF], points)
    kept = np.ones(len(points) + 1, bool)
    for mark in np.flatnonzero(np.isin(points[1:], _SOUND_MARKS)) + 1:
        composed = unicodedata.normalize("NFC", from_code_points(points[mark - 1 : mark + 1]))
        if len(composed) == 1:
            points[mark - 1], kept[mark] = ord(composed), False
    return points[kept[:-1]], np.flatnonzero(kept)


def among(points: Array, characters: str) -> Array:
    return np.isin(points, code_points(characters), kind="table")


def is_han(points: Array) -> Array:
    ideograph = ((points >= 0x3400) & (points <= 0x9FFF)) | ((points >= 0x20000) & (points < 0x40000))
    result: Array = ideograph | (points == ord("々"))
    return result


def is_latin(points: Array) -> Array:
    lower = points | 0x20
    result: Array = ((lower >= ord("a")) & (lower <= ord("z"))) | ((points >= 0xC0) & (points <= 0x24F))
    return result


class UnspacedLanguage(Language):
    separator = ""

    @abstractmethod
    def segment(self, points: Array) -> tk.Tokens:
        """Tokens of narrowed text, with word classes and no flags. Line ends and spaces are left out."""

    def tokenise(self, text: str, breaks: Array) -> tk.Tokens:
        points, origin = narrow(text)
        start, end, kind = _keep_phrase_breaks(points, _merge_latin_and_numbers(points, self.segment(points)))
        first = _sentence_starts(points, start, end)
        character = points[start]
        kind[~_letter_table()[np.minimum(character, 0xFFFF)] & ~is_han(character)] = tk.PUNCTUATION
        kind[among(character, "([〔")] = tk.OPENING
        kind[among(character, ")]〕")] = tk.CLOSING
        kind = self.mend(points, tk.Tokens(start, end, kind), first)
        return tk.Tokens(origin[start], origin[end], (kind | tk.SENTENCE_START * first).astype(np.uint8))

    def mend(self, points: Array, tokens: tk.Tokens, first: Array) -> Array:
        """Word classes, corrected by their neighbours: an affix needs a noun, a name's dot two names."""
        start, end, kind = tokens
        for _ in range(2):
            follows_noun = shifted(tk.class_table(tk.NOUN, tk.NAME, tk.NUMBER, tk.SUFFIX, tk.TITLE)[kind], -1)
            stray = tk.class_table(tk.SUFFIX, tk.TITLE)[kind] & (first | ~follows_noun)
            kind = np.where(stray, np.where(is_han(points[start]), tk.NOUN, tk.FUNCTION), kind)
        precedes_noun = shifted(tk.class_table(tk.NOUN, tk.NAME, tk.NUMBER, tk.PREFIX)[kind] & ~first, 1)
        kind = np.where((kind == tk.PREFIX) & ~precedes_noun, tk.NOUN, kind)
        between = shifted(tk.IS_NOMINAL[kind], -1) & shifted(tk.IS_NOMINAL[kind] & ~first, 1) & ~first
        dot = among(points[start], _NAME_DOTS + "-&.'") & (end - start == 1)
        return np.where(dot & between & self.joins_names(points, tokens), tk.JOINER, kind)

    def joins_names(self, points: Array, tokens: tk.Tokens) -> Array:
        """Where a dot would join the parts of one name rather than list two words."""
        return np.ones(len(tokens.start), bool)

    def fold(self, term: str) -> str:
        return _letters(term)

    def find(self, term: str, text: str) -> list[Span]:
        wanted = self.fold(term)
        letters, spans = [], []
        for cluster in _CLUSTER.finditer(text if wanted else ""):
            folded = cluster[0] if cluster[0] in "\n。" else self.fold(cluster[0])
            letters.append(folded)
            spans += [cluster.span()] * len(folded)
        hits = [match.span() for match in re.finditer(re.escape(wanted), "".join(letters))] if wanted else []
        return [
            (spans[first][0], spans[last - 1][1])
            for first, last in hits
            if all(spans[i + 1][0] - spans[i][1] <= _MAX_GAP for i in range(first, last - 1))
        ]


def _merge_latin_and_numbers(points: Array, tokens: tk.Tokens) -> tk.Tokens:
    """Makes one token of 1,000, 16.7 and H5N1, as languages with spaces do."""
    start, end, kind = tokens
    head, tail = points[start], points[end - 1]
    digit_head, digit_tail = (head >= 0x30) & (head <= 0x39), (tail >= 0x30) & (tail <= 0x39)
    latin = is_latin(head)
    touches = start == shifted(end, -1)
    separator = among(head, ".,") & (end - start == 1) & touches & shifted(digit_tail, -1)
    separator &= shifted(digit_head & touches, 1)
    continues = touches & (latin | digit_head) & shifted(is_latin(tail) | digit_tail, -1)
    begins = ~(continues | separator | shifted(separator, -1))
    kind = np.where(latin, tk.NAME, np.where(digit_head, tk.NUMBER, kind))
    return tk.Tokens(start[begins], end[shifted(begins, 1, fill=True)], kind[begins])


def _keep_phrase_breaks(points: Array, tokens: tk.Tokens) -> tk.Tokens:
    """Headlines put a space between phrases. It is punctuation, unless it parts a name or foreign words."""
    start, end, kind = tokens
    before, name = shifted(end, -1), kind == tk.NAME
    native = is_han(points[start]) | is_han(points[before - 1])
    native &= (points[start] > 0x3000) & (points[before - 1] > 0x3000)
    spaced = (start == before + 1) & (points[start - 1] == ord(" ")) & native & ~(name & shifted(name, -1))
    at = np.flatnonzero(spaced & tk.IS_CONTENT[kind] & shifted(tk.IS_CONTENT[kind], -1))
    return tk.Tokens(
        np.insert(start, at, before[at]), np.insert(end, at, start[at]), np.insert(kind, at, tk.PUNCTUATION)
    )


def _sentence_starts(points: Array, start: Array, end: Array) -> Array:
    character = points[start]
    line = np.cumsum(points == ord("\n"))[start]
    # A full stop between Latin letters or digits is no sentence end; after other text it is.
    stop = among(character, "。!?") | ((character == ord(".")) & (points[start - 1] > 0x3000))
    closer = among(character, "」』”)。!?")
    ended = stop & (character != ord("!")) & (character != ord("?"))
    ended |= stop & ~shifted(closer & (line == shifted(line, -1)), 1) & (points[start - 1] > 0x3000)
    for _ in range(2):
        ended |= shifted(ended, -1) & closer & (line == shifted(line, -1))
    quoted_on = shifted(among(character, "」』"), -1) & among(character, "とがをのはもで")
    first: Array = (shifted(ended, -1) & ~closer & ~quoted_on) | (line != shifted(line, -1, fill=-1))
    return first

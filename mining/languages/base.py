"""What the rest of Taiyaku asks of a language."""

import re
import unicodedata
from abc import ABC, abstractmethod
from collections.abc import Sequence
from functools import cached_property
from importlib import metadata

import numpy as np

from mining import tokens as tk
from mining.arrays import Array, offsets
from mining.hashing import hash_strings

Span = tuple[int, int]


class Language(ABC):
    code: str
    encodings: tuple[str, ...]
    """Legacy code pages that files in this language come in."""
    scripts: tuple[str, ...]
    separator: str
    """What stands between the words of a folded term."""
    revision: int
    """Raise it when `tokenise` changes, so that stored analyses are made again."""
    packages: tuple[str, ...]

    @cached_property
    def version(self) -> str:
        return " ".join([f"{self.code}{self.revision}", *(metadata.version(name) for name in self.packages)])

    @abstractmethod
    def tokenise(self, text: str, breaks: Array) -> tk.Tokens:
        """Tokens of `text`. No sentence and no tagging rule crosses the line ends at `breaks`."""

    @abstractmethod
    def fold(self, term: str) -> str:
        """The identity of a term. It equals the folds of the term's tokens, joined by `separator`."""

    @abstractmethod
    def stems(self, words: list[str]) -> list[str]:
        """For each folded word, the form under which it is matched with dictionary entries."""

    @abstractmethod
    def find(self, term: str, text: str) -> list[Span]:
        """Where any variant of `term` stands in `text`."""

    @abstractmethod
    def script(self, term: str) -> str:
        """One of `scripts`."""

    @abstractmethod
    def likelihood(self, text: str) -> float:
        """How much `text` looks like this language, 0 to 1."""

    def content_words(self, folded: str) -> list[str]:
        """The words of a folded dictionary gloss that carry its meaning."""
        return [folded]

    def reading(self, term: str) -> str:
        return ""

    def sort_key(self, term: str, reading: str = "") -> str:
        """Compared bytewise, these give the order of a printed dictionary."""
        return search_key(reading or self.reading(term) or term)

    def keys(self, folded: Sequence[str]) -> Array:
        return hash_strings([term + self.separator if term else "" for term in folded])

    def analyse(self, texts: Sequence[str]) -> list[bytes]:
        """The tokens of each text in their stored form. Many texts at a time are much faster."""
        bounds = offsets([len(text) + 1 for text in texts])
        first_lines = [start + text.find("\n") for start, text in zip(bounds, texts, strict=False)]
        breaks = np.union1d(bounds[1:] - 1, np.array(first_lines, np.int64))
        start, end, kind = self.tokenise("".join(text + "\n" for text in texts), breaks)
        pointer = np.searchsorted(start, bounds)
        stored = np.empty(len(start), tk.STORED_TOKEN)
        stored["start"] = start - np.repeat(bounds[:-1], np.diff(pointer))
        stored["size"] = np.minimum(end - start, tk.MAX_TOKEN_SIZE)
        stored["kind"] = np.where(end - start > tk.MAX_TOKEN_SIZE, kind & tk.SENTENCE_START, kind)
        return [stored[pointer[i] : pointer[i + 1]].tobytes() for i in range(len(texts))]

    def sentences(self, text: str) -> list[Span]:
        stored = np.frombuffer(self.analyse([text])[0], tk.STORED_TOKEN)
        first = np.flatnonzero(stored["kind"] & tk.SENTENCE_START)
        last = np.append(first, len(stored))[1:] - 1
        ends = stored["start"][last] + stored["size"][last]
        return list(zip(stored["start"][first].tolist(), ends.tolist(), strict=True))


_PLAIN = dict.fromkeys(range(0x300, 0x370), "") | dict(
    zip(map(ord, "øłđðıæœþ"), ["o", "l", "d", "d", "i", "ae", "oe", "th"], strict=True)
)
_UNCASED = re.compile("[ぁ-ゖァ-ヺー一-鿿]+")
_KATAKANA = re.compile("[ァ-ヶ]")
KATAKANA_TO_HIRAGANA = {point: point - 0x60 for point in range(ord("ァ"), ord("ヶ") + 1)}


def plain(text: str) -> str:
    """Without case, width or accents."""
    if text.isascii():
        return text.lower()
    if _UNCASED.fullmatch(text):
        return text
    decomposed = unicodedata.normalize("NFKD", unicodedata.normalize("NFKC", text).casefold())
    return unicodedata.normalize("NFC", decomposed.translate(_PLAIN))


def search_key(text: str) -> str:
    """What a search box compares, in any language: no case, width, accents or choice of kana."""
    key = plain(text)
    return " ".join((key.translate(KATAKANA_TO_HIRAGANA) if _KATAKANA.search(key) else key).split())

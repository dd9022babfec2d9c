"""A fitted dictionary as rows."""

from collections.abc import Iterable, Iterator

from mining.domain import Noun

COLUMNS = ("source", "target", "used", "score", "source_frequency", "target_frequency", "associated_words")


def rows(nouns: Iterable[Noun]) -> Iterator[tuple[str, str, int, float, int, int, str]]:
    for noun in nouns:
        for text, frequency, score, used, words in noun.translations:
            yield noun.text, text, int(used), score, noun.frequency, frequency, ", ".join(words)


def unused_pairs(nouns: Iterable[Noun]) -> Iterator[tuple[str, str]]:
    """A noun for which nothing was chosen keeps all its translations: too little is known of it."""
    for noun in nouns:
        if any(translation.used for translation in noun.translations):
            yield from ((noun.text, each.text) for each in noun.translations if not each.used)

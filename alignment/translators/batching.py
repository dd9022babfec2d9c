"""Cuts texts to a service's limits, and joins their translations again."""

from collections.abc import Callable, Iterator, Sequence

from alignment.translators.base import Service
from mining.languages import Language


def cut(text: str, limit: int, language: Language) -> list[str]:
    """Pieces of at most `limit` characters, each ending with a sentence where one fits."""
    ends = [end for _, end in language.sentences(text)] if len(text) > limit else []
    pieces, start = [], 0
    while len(text) - start > limit:
        stop = max((end for end in ends if start < end <= start + limit), default=start + limit)
        pieces.append(text[start:stop])
        start = stop
    return [piece.strip() for piece in [*pieces, text[start:]] if piece.strip()]


def _batches(pieces: list[str], service: Service) -> Iterator[list[str]]:
    batch: list[str] = []
    for piece in pieces:
        if len(batch) == service.max_texts or sum(map(len, batch)) + len(piece) > service.max_characters:
            yield batch
            batch = []
        batch.append(piece)
    if batch:
        yield batch


def translate_in_batches(
    texts: Sequence[str], language: Language, service: Service, send: Callable[[list[str]], list[str]]
) -> Iterator[str]:
    """Yields each text's translation as soon as it is whole, so that what was paid for can be kept."""
    pieces = [cut(text, service.max_characters, language) for text in texts]
    answers = map(send, _batches([piece for text in pieces for piece in text], service))
    translated = (piece for answer in answers for piece in answer)
    for text in pieces:
        yield "\n".join(next(translated) for _ in text)

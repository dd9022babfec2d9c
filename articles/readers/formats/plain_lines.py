"""One article a line. It is never detected, only chosen."""

from collections.abc import Iterator

from articles.readers.decoding import Source
from articles.readers.records import Row, named_row


def read(source: Source) -> Iterator[Row]:
    return (named_row(number, body=line) for number, line in enumerate(source.lines(), 1) if line.strip())

"""Taiyaku's own JSON, which holds all that an entry says. One entry a line, so that files can be compared."""

import json
from collections.abc import Iterable, Iterator

from lexicon.formats.base import Format, Heading, encoded
from lexicon.formats.losses import Losses
from lexicon.formats.records import Record

NAME = "taiyaku-glossary"
VERSION = 1


def write(records: Iterable[Record], heading: Heading, losses: Losses) -> Iterator[bytes]:
    return encoded(_pieces(records, heading))


def _pieces(records: Iterable[Record], heading: Heading) -> Iterator[str]:
    source, target = heading.languages
    head = {"format": NAME, "version": VERSION, "source_language": source, "target_language": target}
    yield json.dumps(head).removesuffix("}") + ', "entries": ['
    for number, record in enumerate(records):
        yield ",\n" if number else "\n"
        yield json.dumps(record.content() | {"approved": record.approved}, ensure_ascii=False)
    yield "\n]}\n"


FORMAT = Format("JSON", "json", "application/json", write)

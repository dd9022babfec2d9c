"""A fitted dictionary in any glossary format. The command line uses this too, so it needs no Django."""

import datetime
from collections.abc import Iterable, Iterator

from lexicon.formats.base import Heading, Languages
from lexicon.formats.losses import Losses
from lexicon.formats.records import Record
from lexicon.formats.writers import FORMATS
from mining.domain import Noun
from mining.languages import get_language


def write_dictionary(
    nouns: Iterable[Noun], format_name: str, title: str, languages: Languages
) -> Iterator[bytes]:
    """The translations in use. A noun's best is preferred, and each note has the score and the evidence."""
    reading = get_language(languages[1]).reading
    records = (
        Record(
            noun.text,
            each.text,
            reading(each.text),
            "noun",
            note=f"{each.score:.3f} {', '.join(each.words)}".strip(),
            status="admitted" if place else "preferred",
        )
        for noun in nouns
        for place, each in enumerate(noun.translations)
        if each.used
    )
    return FORMATS[format_name].write(records, Heading(title, languages, datetime.date.today()), Losses())

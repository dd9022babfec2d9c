"""Published dictionaries as term pairs. Any other file is read as a glossary."""

from collections.abc import Iterator
from pathlib import Path

from django.utils.translation import gettext as _

from articles.readers import ReadError
from articles.readers.archives import ZIP
from articles.readers.decoding import open_source
from lexicon.formats.readers import read_term_pairs
from lexicon.seeds.readers import cedict, jmdict

READERS = (jmdict, cedict)
"""Each has a `NAME`, its `LANGUAGES`, `recognises(source)` and `read(source)`."""


def read_seed_pairs(path: Path, name: str, languages: tuple[str, str]) -> Iterator[tuple[str, str]]:
    """Raises `ReadError`."""
    source = open_source(path, languages, name)
    for reader in () if source.head.startswith(ZIP) else READERS:
        if reader.recognises(source):
            if languages != reader.LANGUAGES:
                message = _("This is a %(format)s file, which is not in the project's languages.")
                raise ReadError(message % {"format": reader.NAME})
            return reader.read(source)  # type: ignore[no-any-return]
    return read_term_pairs(path, name, languages)

"""JSON: Taiyaku's own, a list of objects, one object a line, or a mapping of terms to translations."""

from collections.abc import Iterator
from functools import lru_cache
from typing import Any

import ijson

from articles.readers import ReadError
from articles.readers.decoding import Source
from articles.readers.formats.json_document import JSON_OPTIONS
from articles.readers.recoding import Utf8Stream
from articles.readers.wording import gettext as _
from lexicon.formats.base import Languages
from lexicon.formats.readers.base import Item, Notify, labels, unknown_field
from lexicon.formats.readers.columns import named
from lexicon.formats.records import CONTENT, Example, Record
from lexicon.formats.writers.native import NAME, VERSION

_LISTS = ("source_variants", "target_variants", "examples")
_HEAD = ("format", "version", "source_language", "target_language")


def read(source: Source, languages: Languages, notify: Notify) -> Iterator[Item]:
    try:
        head, path = _survey(source)
        _check(head, languages)
        for number, value in enumerate(_values(source, path), 1):
            yield _item(number, value, languages, notify)
    except (ijson.JSONError, UnicodeError, ArithmeticError, SystemError) as error:
        cause = error.args[0].decode(errors="replace") if isinstance(error.args[0], bytes) else str(error)
        cause = " ".join(cause.replace("(right here) ------^", "").split())
        raise ReadError(_("The JSON is not valid: %(error)s") % {"error": cause}) from error


def _survey(source: Source) -> tuple[dict[str, Any], str | None]:
    """The values at the top, which may stand after the entries, and the path of the entries."""
    head, lists, keys = {}, [], set[str]()
    with source.text() as text:
        stream = Utf8Stream(text)
        for prefix, event, value in ijson.parse(stream, **JSON_OPTIONS):
            if event == "end_map":
                stream.end_record()
            elif event == "start_array" and "." not in prefix:
                lists.append(prefix)
            elif prefix in _HEAD:
                head[prefix] = value
            elif event == "map_key" and not prefix and len(keys) < 30:
                keys.add(value)
    if "entries" in lists or "" in lists:
        return head, "item" if "" in lists else "entries.item"
    if {"source", "target"} <= set(_fields(tuple(keys), source.languages)):
        return head, ""
    return head, f"{lists[0]}.item" if lists else None


def _check(head: dict[str, Any], languages: Languages) -> None:
    if head.get("format") == NAME and str(head.get("version")) not in map(str, range(1, VERSION + 1)):
        message = _("The file has format version %(found)s, and this release reads up to %(known)d.")
        raise ReadError(message % {"found": head.get("version"), "known": VERSION})
    found = head.get("source_language", languages[0]), head.get("target_language", languages[1])
    if head.get("format") == NAME and found != languages:
        message = _("The file is a %(found)s glossary, and the project is %(wanted)s.")
        raise ReadError(message % {"found": "-".join(map(str, found)), "wanted": "-".join(languages)})


def _values(source: Source, path: str | None) -> Iterator[Any]:
    with source.text() as text:
        stream = Utf8Stream(text)
        mapping = (
            {"source": key, "target": value} for key, value in ijson.kvitems(stream, "", **JSON_OPTIONS)
        )
        for value in mapping if path is None else ijson.items(stream, path, **JSON_OPTIONS):
            stream.end_record()
            yield value


@lru_cache(maxsize=64)
def _fields(keys: tuple[str, ...], languages: Languages) -> list[str | None]:
    fields = named(keys, languages)
    return [
        key if key in ("examples", "approved") else field for key, field in zip(keys, fields, strict=True)
    ]


def _item(number: int, value: Any, languages: Languages, notify: Notify) -> Item:
    if not isinstance(value, dict):
        return Item(number, Record(str(value), ""), _("An entry must be a JSON object."))
    content: dict[str, Any] = {"source": "", "target": ""}
    wrong = []
    for (key, given), field in zip(value.items(), _fields(tuple(value), languages), strict=True):
        if field is None or field not in (*CONTENT, "approved"):
            notify(unknown_field(key))
        elif _fits(field, given):
            content[field] = f"{content['note']}\n{given}" if field == "note" and field in content else given
        elif given is not None:
            wrong.append(key)
    word_class, status, remarks = labels(content.get("part_of_speech", ""), content.get("status", ""))
    note = "\n".join([content.get("note", ""), *remarks])
    record = Record.from_content(content | {"part_of_speech": word_class, "status": status, "note": note})
    return Item(number, record, _("“%(name)s” has the wrong type.") % {"name": wrong[0]} if wrong else "")


def _fits(field: str, value: Any) -> bool:
    if field not in _LISTS:
        return isinstance(value, bool if field == "approved" else str)
    fits = _is_example if field == "examples" else lambda item: isinstance(item, str)
    return isinstance(value, list) and all(map(fits, value))


def _is_example(value: Any) -> bool:
    return isinstance(value, dict) and all(
        key in Example._fields and isinstance(text, str) for key, text in value.items()
    )

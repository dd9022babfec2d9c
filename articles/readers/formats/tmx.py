"""Translation memories. Each unit is a known pair."""

from collections.abc import Iterator

from lxml import etree

from articles.readers.columns import language_code
from articles.readers.decoding import Source
from articles.readers.markup import XML_LANG, iter_elements, line_of
from articles.readers.records import Refusal, Row
from articles.readers.wording import gettext as _

# These hold the formatting codes of the original document, not text.
_CODES = [f"{{*}}{name}" for name in ("bpt", "ept", "it", "ph", "ut")]


def read(source: Source) -> Iterator[Row | Refusal]:
    for unit in iter_elements(source, "tu"):
        etree.strip_elements(unit, *_CODES, with_tail=False)
        texts = {
            language_code(variant.get(XML_LANG) or variant.get("lang") or ""): "".join(
                map(str, segment.itertext())
            )
            for variant in unit.iterfind("{*}tuv")
            for segment in variant.iterfind("{*}seg")
        }
        values = {code: texts[code] for code in source.languages if code in texts}
        line = line_of(unit)
        if len(values) < 2:
            reason = _("The unit does not have both languages.")
            yield Refusal(line, reason, "\t".join(texts.values()))
        else:
            columns = dict(zip(("body", "other_body"), values, strict=False))
            yield Row(line, {**values, "id": unit.get("tuid")}, {**columns, "id": "id"})

"""Streaming XML that reaches no file and no network, and HTML fragments as text."""

import re
from collections.abc import Iterator
from typing import Any

import lxml.html
from lxml import etree

from articles.readers.decoding import Source
from articles.readers.errors import ReadError
from articles.readers.recoding import Utf8Stream
from articles.readers.wording import gettext as _

XML_LANG = "{http://www.w3.org/XML/1998/namespace}lang"
_BLOCKS = ("p", "div", "br", "li", "tr", "blockquote", "h1", "h2", "h3", "h4", "h5", "h6")


def iter_elements(source: Source, *names: str) -> Iterator[etree._Element]:
    """Each element with one of `names`, in any namespace. It is emptied when the next is asked for."""
    with source.text() as text:
        stream = Utf8Stream(text)
        events = etree.iterparse(
            stream,
            tag=[f"{{*}}{name}" for name in names],
            encoding="utf-8",
            resolve_entities=False,
            load_dtd=False,
            no_network=True,
            remove_comments=True,
            remove_pis=True,
        )
        try:
            for _event, element in events:
                if (entity := next(element.iter(etree.Entity), None)) is not None:
                    raise ReadError(
                        _("Line %(line)s uses the XML entity %(entity)s. Entities are never expanded.")
                        % {"line": element.sourceline, "entity": entity.text}
                    )
                stream.end_record()
                yield element
                element.clear()
                while element.getprevious() is not None:
                    del element.getparent()[0]
        except etree.XMLSyntaxError as error:
            raise ReadError(_("The XML is not well formed: %(error)s.") % {"error": error.msg}) from error


def line_of(element: Any) -> int:
    return int(element.sourceline or 0)


def html_to_text(html: str) -> str:
    """One line for each paragraph."""
    try:
        root = lxml.html.fragment_fromstring(re.sub(r"[\s\0-\x1f]+", " ", html, flags=re.A), "div")
    except (etree.ParserError, ValueError, AssertionError):
        return ""
    etree.strip_elements(
        root, etree.Comment, etree.ProcessingInstruction, "script", "style", "rt", "rp", with_tail=False
    )
    parts = []
    for event, element in etree.iterwalk(root, ("start", "end")):
        parts.append("\n" if element.tag in _BLOCKS else "")
        parts.append((element.text if event == "start" else element.tail) or "")
    return "\n".join(filter(None, map(str.strip, "".join(parts).split("\n"))))

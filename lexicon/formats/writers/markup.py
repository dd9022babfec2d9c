"""XML as strings: building a tree for each entry takes several times as long."""

from xml.sax.saxutils import escape

DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'


def leaf(tag: str, text: str | None) -> str:
    """An element that holds `text`, or nothing if there is none. `tag` may carry attributes."""
    return node(tag, escape(text).replace("\r", "&#13;")) if text else ""


def node(tag: str, *children: str) -> str:
    """An element around the markup `children`, or nothing if all are empty."""
    inside = "".join(children)
    return f"<{tag}>{inside}</{tag.partition(' ')[0]}>" if inside else ""

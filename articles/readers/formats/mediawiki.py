"""MediaWiki XML dumps: the last revision of each article, with the date of its date template."""

import re
from collections.abc import Iterator

import mwparserfromhell
from mwparserfromhell.nodes import Tag, Template, Text, Wikilink
from mwparserfromhell.wikicode import Wikicode

from articles.readers.dates import is_date
from articles.readers.decoding import Source
from articles.readers.markup import iter_elements, line_of
from articles.readers.records import Row, named_row

_DATE_TEMPLATES = {"date", "dateline", "byline", "日付", "日期"}
_LINK_TEMPLATES = {"w", "wikipedia", "ウィキペディア"}
_NOT_TEXT = re.compile(
    r"\s*(category|file|image|カテゴリ|ファイル|画像|分类|分類|文件|(?-i:[a-z]{2,3}))\s*:", re.I
)
_END_MATTER = re.compile(
    r"^=+\s*(sources?|references|related (news|stories)|see also|external links?|sister links"
    r"|情報源|出典|関連記事|関連ニュース|外部リンク|脚注|消息来源|消息來源|資料來源|相关新闻|相關新聞)\s*=+\s*$",
    re.IGNORECASE | re.MULTILINE,
)


def read(source: Source) -> Iterator[Row]:
    facts: dict[str, str | None] = {}
    wikitext = ""
    # Revision by revision, because a page with all its history can be too large to hold.
    for element in iter_elements(source, "revision", "page"):
        if str(element.tag).endswith("revision"):
            wikitext = element.findtext("{*}text") or ""
            above = element.itersiblings(preceding=True)
            facts |= {str(sibling.tag).rpartition("}")[2]: sibling.text for sibling in above}
            continue
        if facts.get("ns", "0") == "0" and "redirect" not in facts:
            yield _row(line_of(element), facts, wikitext)
        facts, wikitext = {}, ""


def _row(line: int, facts: dict[str, str | None], wikitext: str) -> Row:
    code = mwparserfromhell.parse(_END_MATTER.split(wikitext)[0])
    date = next(filter(None, map(_date, code.ifilter_templates())), None)
    body = "\n".join(filter(None, map(str.strip, _plain(code).split("\n"))))
    return named_row(line, id=facts.get("id"), title=facts.get("title"), date=date, body=body)


def _date(template: Template) -> str | None:
    if str(template.name).strip().lower() not in _DATE_TEMPLATES:
        return None
    values = [parameter.value.strip_code().strip() for parameter in template.params]
    return next(filter(is_date, [*values, "-".join(values[:3])]), None)


def _plain(code: Wikicode) -> str:
    for position, node in enumerate(code.nodes):
        if isinstance(node, Template) and str(node.name).strip().lower() in _LINK_TEMPLATES:
            shown = [parameter.value for parameter in node.params if not parameter.showkey]
            code.nodes[position] = Text(shown[:2][-1].strip_code() if shown else "")
        elif isinstance(node, Wikilink) and _NOT_TEXT.match(str(node.title)):
            code.nodes[position] = Text("")
        elif isinstance(node, Tag) and node.contents is not None:
            node.contents = "" if str(node.tag).lower() in ("ref", "table") else _plain(node.contents)
    return str(code.strip_code())

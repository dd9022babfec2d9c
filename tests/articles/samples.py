"""Model-written articles, and the many ways of saving them."""

import csv
import io
import json
import re
import zipfile
from datetime import date
from xml.sax.saxutils import escape

import openpyxl
from openpyxl.xml.constants import SHARED_STRINGS, SHEET_MAIN_NS

from articles.readers import Options, Refusal
from articles.readers.archives import Member
from articles.readers.reader import Reader

ENGLISH = [
    {
        "id": "e1",
        "date": date(2024, 3, 5),
        "title": "Harbour bridge opens, at last",
        "body": "The Mirano Harbour Bridge opened on Tuesday; the mayor called it “a café’s dream”, and "
        'crowds walked across it until dark.\nEngineers said that the toll would be "modest", and that '
        "the ferry would go on running for another year at least.",
    },
    {
        "id": "e2",
        "date": date(2024, 3, 25),
        "title": "Storm closes the observatory",
        "body": "Strong winds closed the Kessel Observatory on Monday, and staff moved the smaller "
        "telescopes into the cellar.\nThe director expects visitors to return next week, once the road "
        "up the mountain has been cleared of fallen trees.",
    },
]
JAPANESE = [
    {
        "id": "j1",
        "date": date(2024, 3, 5),
        "title": "港の大橋がついに開通",
        "body": "ミラノ港大橋が五日に開通し、市長は「表彰に値する仕事だ」と述べた。"
        "大勢の市民が日暮れまで橋を歩いて渡った。\n"
        "技師らによると通行料は安く、フェリーも少なくとも一年は運航を続ける予定だという。",
    },
    {
        "id": "j2",
        "date": date(2024, 3, 25),
        "title": "強風で天文台が休館",
        "body": "ケッセル天文台は二十五日、強風のため休館し、職員は小型の望遠鏡を地下室へ移した。\n"
        "台長は、山道の倒木が片付けば来週にも見学者を迎えられるとの見通しを示している。",
    },
]
SIMPLIFIED = [
    {**JAPANESE[0], "title": "港口大桥终于通车", "body": "米拉诺港大桥周二通车，市长称赞这项工程。"}
]
TRADITIONAL = [
    {**JAPANESE[0], "title": "港口大橋終於通車", "body": "米拉諾港大橋週二通車，市長稱讚這項工程。"}
]
FIELDS = ("id", "date", "title", "body")


def read(name, content, languages=("en", "ja"), **options):
    """The records and the refusals."""
    items = list(
        Reader(Member(name, lambda: io.BytesIO(content)), len(content), languages, Options(**options))
    )
    refusals = [item for item in items if isinstance(item, Refusal)]
    return [record for item in items if not isinstance(item, Refusal) for record in item.records], refusals


def essence(articles):
    """What must not depend on how a file was saved."""
    rows = [article if isinstance(article, dict) else article._asdict() for article in articles]
    return [(row["title"], row["body"], row["date"]) for row in rows]


def rows(articles, header=FIELDS, fields=FIELDS):
    return [
        *([list(header)] if header else []),
        *([article[name] for name in fields] for article in articles),
    ]


def as_csv(table, **dialect):
    text = io.StringIO()
    csv.writer(text, **{"lineterminator": "\n", **dialect}).writerows(table)
    return text.getvalue()


def as_json(value, **options):
    return json.dumps(value, **{"ensure_ascii": False, "default": str, **options})


def as_jsonl(articles, **options):
    return "".join(as_json(article, **options) + "\n" for article in articles)


def as_xlsx(*sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for table in sheets:
        sheet = book.create_sheet()
        for row in table:
            sheet.append(row)
    book.save(content := io.BytesIO())
    return content.getvalue()


def as_excel_saves(table):
    """With the text in a shared list, carriage returns escaped, and a reading beside each string."""
    strings = []

    def share(match):
        text = match[1].replace("\n", "_x000D_\n")
        strings.append(f"<si><r><t>{text}</t></r><rPh sb='0' eb='1'><t>ヨミ</t></rPh></si>")
        return f't="s"><v>{len(strings) - 1}</v>'

    with zipfile.ZipFile(io.BytesIO(as_xlsx(table))) as book:
        parts = {name: book.read(name).decode() for name in book.namelist()}
    sheet = "xl/worksheets/sheet1.xml"
    parts[sheet] = re.sub('(?s)t="inlineStr"><is><t>(.*?)</t></is>', share, parts[sheet])
    assert strings
    parts["xl/sharedStrings.xml"] = f'<sst xmlns="{SHEET_MAIN_NS}">{"".join(strings)}</sst>'
    listed = f'<Override PartName="/xl/sharedStrings.xml" ContentType="{SHARED_STRINGS}"/></Types>'
    parts["[Content_Types].xml"] = parts["[Content_Types].xml"].replace("</Types>", listed)
    return as_zip(parts)


def as_zip(members, names="utf-8"):
    class Entry(zipfile.ZipInfo):
        def _encodeFilenameFlags(self):
            return self.filename.encode(names), self.flag_bits | (0x800 if names == "utf-8" else 0)

    with zipfile.ZipFile(content := io.BytesIO(), "w") as archive:
        for name, data in members.items():
            archive.writestr(Entry(name), data, zipfile.ZIP_DEFLATED)
    return content.getvalue()


def as_text(article):
    return f"{article['title']}\n{article['date']}\n\n{article['body']}\n"


def paragraphs(article):
    return "".join(f"<p>{escape(line)}</p>" for line in article["body"].split("\n"))


def as_html(article, charset="utf-8"):
    return f"""<!DOCTYPE html><html><head><meta charset="{charset}">
<title>{article["title"]} | Gazette</title>
<meta property="article:published_time" content="{article["date"]}T08:00:00+09:00"></head>
<body><nav><a href="/">Home</a> <a href="/sport">Sport</a></nav>
<article><h1>{article["title"]}</h1>{paragraphs(article)}</article>
<footer>Copyright 2019 Gazette</footer></body></html>"""


def as_rss(articles, encoding="utf-8", text=paragraphs):
    items = "".join(
        f"<item><title>{escape(article['title'])}</title><link>{article.get('url', '')}</link>"
        f"<pubDate>{article['date']:%a, %d %b %Y} 08:00:00 +0900</pubDate>"
        f"<description>{escape(text(article))}</description></item>"
        for article in articles
    )
    return f'<?xml version="1.0" encoding="{encoding}"?><rss version="2.0"><channel>{items}</channel></rss>'


def as_atom(articles):
    entries = "".join(
        f"<entry><title>{escape(article['title'])}</title><link href='{article.get('url', '')}'/>"
        f"<updated>{article['date']}T23:30:00-08:00</updated><summary>In short.</summary>"
        f"<content type='html'>{escape(paragraphs(article))}</content></entry>"
        for article in articles
    )
    return f'<feed xmlns="http://www.w3.org/2005/Atom">{entries}</feed>'


def as_dump(articles, template):
    def page(title, *texts, extra="<ns>0</ns>"):
        revisions = "".join(f"<revision><id>9</id><text>{escape(text)}</text></revision>" for text in texts)
        return f"<page><title>{escape(title)}</title>{extra}<id>1</id>{revisions}</page>"

    def wikitext(article):
        body = article["body"].replace("Kessel Observatory", "{{w|Kessel (observatory)|Kessel Observatory}}")
        body = body.replace("mayor", "[[Mayor of Mirano|mayor]]<ref>A note.</ref>").replace(
            "市長", "'''[[市長]]'''"
        )
        return (
            f"{template(article['date'])}\n[[File:Photo.jpg|thumb|A [[photo]].]]\n{body}\n[[Category:News]]\n"
            "== Sources ==\n* {{source|date=1 May 2020}} Gazette\n{{publish}}"
        )

    pages = [page(article["title"], "An earlier draft.", wikitext(article)) for article in articles]
    pages.append(page("Talk:Bridge", "What a bridge.", extra="<ns>1</ns>"))
    pages.append(page("Old name", "#REDIRECT [[New name]]", extra='<ns>0</ns><redirect title="New name"/>'))
    return f'<mediawiki xmlns="http://www.mediawiki.org/xml/export-0.11/">{"".join(pages)}</mediawiki>'


def as_tmx(pairs):
    units = "".join(
        f'<tu><tuv xml:lang="ja-JP"><seg>{escape(target)}</seg></tuv>'
        f'<tuv xml:lang="EN-US"><seg><bpt i="1">&lt;b&gt;</bpt>{escape(source)}'
        '<ept i="1">&lt;/b&gt;</ept></seg></tuv></tu>\n'
        for source, target in pairs
    )
    prolog = '<?xml version="1.0"?>\n<!DOCTYPE tmx SYSTEM "tmx14.dtd">'
    return f"{prolog}\n<tmx><header/><body>\n{units}</body></tmx>"

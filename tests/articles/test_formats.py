"""However the articles were saved, they come out the same."""

import bz2
import csv
import gzip
import unicodedata
from pathlib import Path

import pytest

from articles import choices
from articles.readers import limits
from articles.readers.formats import FORMATS, syndication, workbook
from tests.articles.samples import (
    ENGLISH,
    JAPANESE,
    SIMPLIFIED,
    TRADITIONAL,
    as_atom,
    as_csv,
    as_dump,
    as_excel_saves,
    as_html,
    as_json,
    as_jsonl,
    as_rss,
    as_text,
    as_tmx,
    as_xlsx,
    as_zip,
    essence,
    read,
    rows,
)

BOTH = [ENGLISH[0], JAPANESE[0], JAPANESE[1], ENGLISH[1]]
CSV, JSONL = as_csv(rows(JAPANESE)), as_jsonl(JAPANESE)
JAPANESE_HEADER = ("番号", "公開日", "見出し", "本文")


def dated(articles, pattern):
    return as_csv(rows([{**each, "date": each["date"].strftime(pattern)} for each in articles]))


FORMS = {
    "JSON Lines": ("a.jsonl", JSONL),
    "JSON Lines, escaped": ("a.ndjson", as_jsonl(JAPANESE, ensure_ascii=True)),
    "JSON Lines called .json": ("a.json", JSONL),
    "JSON list": ("a.json", as_json(JAPANESE, indent=2)),
    "JSON list called .jsonl": ("a.jsonl", as_json(JAPANESE)),
    "JSON in a wrapper": ("a.json", as_json({"description": "Export", "data": {"articles": JAPANESE}})),
    "JSON by id": ("a.json", as_json({each["id"]: each for each in JAPANESE})),
    "JSON, one article": (
        "a.json",
        as_json({**JAPANESE[0], "photos": [{"text": "橋"}]}, indent=1),
        JAPANESE[:1],
    ),
    "JSON paragraphs": ("a.json", as_json([{**each, "body": each["body"].split("\n")} for each in JAPANESE])),
    "JSON in CP932": ("a.json", as_json(JAPANESE).encode("cp932")),
    "CSV": ("a.csv", CSV),
    "CSV, all quoted": ("a.csv", as_csv(rows(ENGLISH), quoting=csv.QUOTE_ALL), ENGLISH),
    "semicolons": ("a.csv", as_csv(rows(ENGLISH), delimiter=";"), ENGLISH),
    "Excel's sep= line": ("a.csv", "sep=;\r\n" + as_csv(rows(JAPANESE), delimiter=";")),
    "TSV": ("a.tsv", as_csv(rows(ENGLISH), delimiter="\t"), ENGLISH),
    "Excel's Unicode text": ("a.txt", as_csv(rows(JAPANESE), delimiter="\t").encode("utf-16")),
    "byte-order mark": ("a.csv", CSV.encode("utf-8-sig")),
    "byte-order mark on JSON": ("a.json", as_json(JAPANESE).encode("utf-8-sig")),
    "joined files": ("a.csv", "".join("\ufeff" + as_csv(rows([each])) for each in JAPANESE)),
    "UTF-16": ("a.jsonl", JSONL.encode("utf-16")),
    "UTF-16BE": ("a.csv", ("\ufeff" + CSV).encode("utf-16-be")),
    "UTF-16, unmarked": ("a.csv", CSV.encode("utf-16-le")),
    "UTF-32": ("a.csv", CSV.encode("utf-32")),
    "CP932": ("a.csv", CSV.encode("cp932")),
    "EUC-JP": ("a.csv", CSV.encode("euc_jp")),
    "ISO-2022-JP": ("a.csv", CSV.encode("iso2022_jp")),
    "Windows-1252": ("a.csv", as_csv(rows(ENGLISH)).encode("cp1252"), ENGLISH),
    "decomposed": ("a.csv", unicodedata.normalize("NFD", CSV)),
    "no-break spaces": ("a.csv", as_csv(rows(ENGLISH)).replace(" ", "\xa0"), ENGLISH),
    "short web page": ("a.html", as_html(JAPANESE[1]), JAPANESE[1:]),
    "CRLF": ("a.csv", CSV.replace("\n", "\r\n")),
    "CR": ("a.csv", CSV.replace("\n", "\r")),
    "CR in JSON Lines": ("a.jsonl", JSONL.replace("\n", "\r")),
    "title above the header": ("a.csv", "三月の記事, 編集部\n\n" + CSV),
    "title that could be a header": ("a.csv", "Article,,,\n" + CSV),
    "empty rows": (
        "a.csv",
        as_csv([[], *rows(JAPANESE[:1]), [""] * 4, [], *rows(JAPANESE[1:], None), [" "]]),
    ),
    "empty lines": ("a.jsonl", "\n" + JSONL.replace("\n", "\n \n")),
    "headers in any case": (
        "a.csv",
        as_csv(rows(JAPANESE, ("ID", " Published At ", "HEADLINE", "Ｔｅｘｔ"))),
    ),
    "見出し, 公開日": ("a.csv", as_csv(rows(JAPANESE, JAPANESE_HEADER)).encode("cp932")),
    "タイトル, 日付": ("a.csv", as_csv(rows(JAPANESE, ("ID", "日付", "タイトル", "本文")))),
    "no header": ("a.csv", as_csv(rows(ENGLISH, None)), ENGLISH),
    "unknown headers": ("a.csv", as_csv(rows(ENGLISH, ("Nr", "Datum", "Titel", "Inhalt"))), ENGLISH),
    "only the text": (
        "a.csv",
        as_csv(rows(ENGLISH, ["body"], ["body"])),
        [{**each, "title": "", "date": None} for each in ENGLISH],
    ),
    "both languages": ("a.csv", as_csv(rows(BOTH)), BOTH),
    "day first": ("a.csv", dated(JAPANESE, "%d/%m/%Y")),
    "month first": ("a.csv", dated(JAPANESE, "%m/%d/%Y 10:30")),
    "XLSX": ("a.xlsx", as_xlsx(rows(JAPANESE))),
    "XLSX from Japanese Excel": ("a.xlsx", as_excel_saves(rows(JAPANESE))),
    "XLSX with a title": ("a.xlsx", as_xlsx([["三月の記事"], [], *rows(JAPANESE, JAPANESE_HEADER)])),
    "XLSX, two sheets": (
        "a.xlsx",
        as_xlsx(rows(ENGLISH), rows(JAPANESE, JAPANESE_HEADER)),
        ENGLISH + JAPANESE,
    ),
    "text": ("a.txt", as_text(ENGLISH[0]), ENGLISH[:1]),
    "text in EUC-JP": ("a.txt", as_text(JAPANESE[0]).encode("euc_jp"), JAPANESE[:1]),
    "text, dated by its name": ("bridge_20240305.txt", "{title}\n{body}".format(**ENGLISH[0]), ENGLISH[:1]),
    "web page": ("a.html", as_html(ENGLISH[0]), ENGLISH[:1]),
    "web page in Shift_JIS": ("a.htm", as_html(JAPANESE[0], "Shift_JIS").encode("cp932"), JAPANESE[:1]),
    "web page, wrongly declared": ("a.html", as_html(JAPANESE[0], "Shift_JIS"), JAPANESE[:1]),
    "RSS": ("a.xml", as_rss(ENGLISH), ENGLISH),
    "RSS in EUC-JP": ("a.rss", as_rss(JAPANESE, "EUC-JP").encode("euc_jp")),
    "Atom": ("a.atom", as_atom(JAPANESE)),
    "Wikinews": ("a.xml", as_dump(ENGLISH, lambda day: f"{{{{date|{day:%B %d, %Y}}}}}"), ENGLISH),
    "ウィキニュース": (
        "a.xml.bz2",
        bz2.compress(as_dump(JAPANESE, lambda day: f"{{{{日付|{day:%Y年%m月%d日}}}}}").encode()),
    ),
    "gzip": ("a.jsonl.gz", gzip.compress(JSONL.encode())),
    "gzip without its extension": ("a.csv", gzip.compress(CSV.encode("cp932"))),
    "gzipped XLSX": ("a.xlsx.gz", gzip.compress(as_xlsx(rows(JAPANESE)))),
    "zip": ("a.zip", as_zip({"news/a.csv": CSV, "__MACOSX/news/._a.csv": "x", "news/.DS_Store": "x"})),
    "zip of a zip": ("a.zip", as_zip({"b.zip": as_zip({"a.csv.gz": gzip.compress(CSV.encode())})})),
    "zip of saved pages": (
        "a.zip",
        as_zip({"1.html": as_html(JAPANESE[0]), "1_files/ad.html": "<p>Buy.", "2.txt": as_text(JAPANESE[1])}),
    ),
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_same_articles(form):
    name, content, expected = (*FORMS[form], JAPANESE)[:3]
    records, refusals = read(name, content.encode() if isinstance(content, str) else content)
    assert refusals == []
    assert essence(records) == essence(expected)
    assert [(record.language, record.flagged) for record in records] == [
        ({"e": "en", "j": "ja"}[article["id"][0]], False) for article in expected
    ]


@pytest.mark.parametrize(("articles", "encoding"), [(SIMPLIFIED, "gb18030"), (TRADITIONAL, "big5")])
def test_chinese_code_pages(articles, encoding):
    content = as_csv(rows(articles, ("id", "日期", "title", "正文"))).encode(encoding)
    records, _ = read("a.csv", content, ("en", "zh"))
    assert essence(records) == essence(articles)
    assert records[0].language == "zh"


def test_japanese_names_in_a_zip_made_on_windows():
    content = as_zip(
        {"記事\\表紙.txt": as_text(JAPANESE[0]), "記事\\写真.png": b"\x89PNG" + bytes(99)}, "cp932"
    )
    records, refusals = read("a.zip", content)
    assert [record.id for record in records] == ["表紙"]
    assert [refusal.file for refusal in refusals] == ["a.zip/記事/写真.png"]


@pytest.mark.parametrize("body", ["It’s late.", "A café.", "“Yes” – £5…", "Señor Müller’s"])
def test_one_western_character_is_not_taken_for_a_kanji(body):
    records, _ = read("a.csv", f"id,body\n1,{body}\n".encode("cp1252"))
    assert records[0].body == body


def test_the_encoding_shows_only_far_into_the_file():
    content = as_csv([["body"], *[["Plain words " * 20]] * 2000, [JAPANESE[0]["body"]]]).encode("cp932")
    assert read("a.csv", content)[0][-1].body == JAPANESE[0]["body"]


def test_a_full_disk_is_not_blamed_on_the_workbook(monkeypatch):
    monkeypatch.setattr(workbook.tempfile, "TemporaryFile", lambda: Path("/dev/full").open("w+b", 0))  # noqa: SIM115
    with pytest.raises(OSError, match="No space left"):
        read("a.xlsx", as_excel_saves(rows(JAPANESE)))


def test_very_long_cells():
    body = "A long, long day.\n" * 30_000 + "The end."
    assert read("a.csv", as_csv([["title", "body"], ["Long", body]]).encode())[0][0].body == body


def test_a_json_list_may_be_larger_than_one_record(monkeypatch):
    monkeypatch.setattr(limits, "RECORD_SIZE", 1 << 20)
    assert len(read("a.json", as_json([{"body": "Word. " * 10_000}] * 40).encode())[0]) == 40


def test_quotes_in_an_unquoted_table_are_text():
    content = b'title\tbody\n"No" wins\tIt was 5" deep.\n"Open\tNever closed.\nLast\tStill here.\n'
    assert [(record.title, record.body) for record in read("a.tsv", content)[0]] == [
        ('"No" wins', 'It was 5" deep.'),
        ('"Open', "Never closed."),
        ("Last", "Still here."),
    ]


def test_one_article_a_line_can_be_chosen():
    records, _ = read("a.txt", "It rained.\n\n雨が降った。\n".encode(), format="lines")
    assert [(record.language, record.body) for record in records] == [
        ("en", "It rained."),
        ("ja", "雨が降った。"),
    ]


@pytest.mark.parametrize("write", [as_rss, as_atom])
def test_a_large_feed_is_streamed_to_the_same_result(write, monkeypatch):
    monkeypatch.setattr(syndication, "_WHOLE", 10)
    assert essence(read("a.xml", write(BOTH).encode())[0]) == essence(BOTH)


PAIRS = [("The bridge is open.", "橋が開通した。"), ("It is windy, again.", "また風が強い。")]


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.tmx", as_tmx(PAIRS).encode()),
        ("a.tmx", as_tmx(PAIRS).encode("utf-16")),
        ("a.csv", as_csv([("English", "Japanese"), *PAIRS]).encode()),
        ("a.csv", as_csv([("原文", "訳文"), *PAIRS]).encode("cp932")),
        ("a.tsv", as_csv(PAIRS, delimiter="\t").encode()),
        ("a.xlsx", as_xlsx([("日本語", "英語"), *(pair[::-1] for pair in PAIRS)])),
        ("a.jsonl", as_jsonl({"text_en": source, "text_ja": target} for source, target in PAIRS).encode()),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_known_pairs(name, content):
    records, refusals = read(name, content)
    assert refusals == []
    assert [(record.language, record.body) for record in records] == [
        side for pair in PAIRS for side in zip(("en", "ja"), pair, strict=True)
    ]


@pytest.mark.parametrize("column", ["translation", "機械翻訳", "body_en"])
def test_a_translation_column(column):
    (record,), _ = read("a.csv", as_csv([("body", column), PAIRS[0][::-1]]).encode())
    assert (record.language, record.body, record.translation) == ("ja", PAIRS[0][1], PAIRS[0][0])


def test_every_format_has_a_label():
    assert list(choices.FORMATS) == list(FORMATS)

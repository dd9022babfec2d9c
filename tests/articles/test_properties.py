import gzip
from contextlib import suppress
from datetime import date

from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from articles.readers import ReadError
from articles.readers.dates import parse_date
from tests.articles.samples import JAPANESE, as_csv, as_json, as_jsonl, as_xlsx, as_zip, essence, read, rows
from tests.articles.test_formats import FORMS

seeded = settings(derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck))

AWKWARD = "ab Z,;|\t\"'\\<&>{[=é’あ表能ソ😀\u2028"
days = st.dates(date(1950, 1, 1), date(2060, 12, 31))
articles = st.lists(
    st.fixed_dictionaries(
        {
            "id": st.just("x1"),
            "date": st.none() | days,
            "title": st.text(AWKWARD, max_size=20).map(str.strip),
            "body": st.text(AWKWARD + "\n", min_size=1, max_size=80).map(str.strip).filter(bool),
        }
    ),
    min_size=1,
    max_size=5,
)
WRITERS = {
    "a.jsonl": as_jsonl,
    "a.json": as_json,
    "comma.csv": lambda each: as_csv(rows(each)),
    "semicolon.csv": lambda each: as_csv(rows(each), delimiter=";"),
    "a.tsv": lambda each: as_csv(rows(each), delimiter="\t"),
}


@settings(seeded, max_examples=250)
@given(
    articles,
    st.sampled_from(sorted(WRITERS)),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16"]),
    st.sampled_from(["\n", "\r\n", "\r"]),
    st.sampled_from(["", "gzip", "zip"]),
)
def test_what_is_written_is_read(written, name, encoding, line_end, packing):
    content = WRITERS[name](written).replace("\n", line_end).encode(encoding)
    content = {"": content, "gzip": gzip.compress(content), "zip": as_zip({name: content})}[packing]
    records, refusals = read(name, content)
    assert (essence(records), refusals) == (essence(written), [])


@settings(seeded, max_examples=25)
@given(articles.filter(lambda each: not any(a[f].startswith("=") for a in each for f in ("title", "body"))))
def test_what_is_written_to_a_workbook_is_read(written):
    assert essence(read("a.xlsx", as_xlsx(rows(written)))[0]) == essence(written)


PROSE = "".join(article["body"] for article in JAPANESE).replace("\n", "")


@settings(seeded, max_examples=200)
@given(st.integers(0, len(PROSE) - 8), st.integers(8, 60), st.sampled_from(["cp932", "euc_jp", "iso2022_jp"]))
def test_a_few_words_tell_the_code_page(start, length, encoding):
    body = PROSE[start : start + length]
    assert read("a.csv", f"id,body\n1,{body}\n".encode(encoding))[0][0].body == body


@seeded
@given(
    days,
    st.sampled_from(["%Y-%m-%d", "%Y/%-m/%-d", "%Y年%-m月%-d日", "%B %-d, %Y", "%a, %d %b %Y 23:59 -0800"]),
)
def test_any_day_in_any_spelling(day, pattern):
    assert parse_date(day.strftime(pattern)) == day


@settings(seeded, max_examples=600)
@given(st.sampled_from(sorted(FORMS)), st.randoms(use_true_random=False), st.binary(max_size=6))
def test_damage_gives_storable_text_or_a_clear_error(form, random, noise):
    name, content = FORMS[form][:2]
    content = content.encode() if isinstance(content, str) else content
    start = random.randrange(len(content))
    end = random.choice([start, start + len(noise), len(content)])
    with suppress(ReadError):
        records, refusals = read(name, content[:start] + noise + content[end:])
        for value in (value for item in records + refusals for value in item if isinstance(value, str)):
            assert b"\0" not in value.encode()

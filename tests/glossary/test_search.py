import datetime

import pytest

from lexicon.entries.search import find_entries
from projects.services.projects import create_project

GLOSSARY = """source,target,reading,status,domain,part_of_speech,note,target_variants
zebra crossing,横断歩道,,,,,,
Bank of Japan,日銀,,,finance,proper_noun,,日本銀行
bank,銀行,,,finance,noun,,
Ōsaka,大阪,,,,,,
apple,リンゴ,,admitted,,noun,100% fruit,
central bank,中央銀行,,,finance,,,
card,カード,,,,,,
Diet,国会,,deprecated,,,,
"""


@pytest.fixture
def find(project, load):
    load(GLOSSARY)
    return lambda field="source", **filters: [getattr(one, field) for one in find_entries(project, **filters)]


def test_english_sorts_alphabetically_whatever_its_case_or_accents(find):
    assert find() == [
        "apple",
        "bank",
        "Bank of Japan",
        "card",
        "central bank",
        "Diet",
        "Ōsaka",
        "zebra crossing",
    ]


def test_japanese_sorts_by_reading_whatever_its_script(find):
    assert find("target", order="target") == [
        "横断歩道",
        "大阪",
        "カード",
        "銀行",
        "国会",
        "中央銀行",
        "日銀",
        "リンゴ",
    ]


@pytest.mark.parametrize(
    ("query", "found"),
    [
        ("ＢＡＮＫ", ["bank", "Bank of Japan", "central bank"]),
        ("banks", ["bank"]),
        ("japan bank", ["Bank of Japan"]),
        ("銀行", ["bank", "Bank of Japan", "central bank"]),
        ("osaka", ["Ōsaka"]),
        ("かーど", ["card"]),
        ("ｺｯｶｲ", ["Diet"]),
        ("%", ["apple"]),
        ("_", []),
    ],
)
def test_search(find, query, found):
    assert find(q=query) == found


def test_filters(find):
    assert find(domain="finance", part_of_speech="noun") == ["bank"]
    assert find(status="deprecated") == ["Diet"]
    assert find(state="pending") == find(since=datetime.date(9999, 1, 1)) == []


def test_chinese_sorts_by_pinyin(db, load):
    project = create_project("Chinese", target_language="zh")
    load("English,中文\nChina,中国\nbank,银行\nBeijing,北京\n", into=project)
    assert [entry.target for entry in find_entries(project, order="target")] == ["北京", "银行", "中国"]

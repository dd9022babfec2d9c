"""Model-written entries that the tests share."""

import datetime

from lexicon.formats.base import Heading
from lexicon.formats.losses import Losses
from lexicon.formats.records import Example, Record
from lexicon.formats.writers import FORMATS

EN_JA = ("en", "ja")

COURT = Record(
    "Tokyo District Court",
    "東京地裁",
    "とうきょうちさい",
    "proper_noun",
    "law",
    "First instance.\nUse the full form in headings.",
    "preferred",
    ("District Court of Tokyo",),
    ("東京地方裁判所",),
    (
        Example(
            "The Tokyo District Court ruled on Monday.",
            "東京地裁は月曜日に判決を出した。",
            "Court rules, 2024-03-05",
            "地裁が判決, 2024-03-05",
            "https://example.org/en?a=1&b=2",
            "https://example.org/ja",
        ),
        Example(target="東京地裁で初公判が開かれた。"),
        Example("It went to the Tokyo District Court.", "東京地裁に持ち込まれた。"),
    ),
)
BANK = Record("Bank of Japan", "日銀", "にちぎん", status="preferred")
MARKUP = Record('<b>R&D</b> "lab", <![CDATA[x]]>', "研究&amp;開発<i>𠮷", "", status="preferred")
FORMULAS = [
    Record(text, f"式{number}", "", note=text, status="preferred")
    for number, text in enumerate(["=1+1", "+81 code", "-ism", "@home", "'=quoted", "'tis", "#N/A", "007"])
]
CONTROLS = Record("bell\x07 and\ttab", "改\n行\x1b", "", note="a\tb\nc\x0bd\x01", status="preferred")


def write(name, records, languages=EN_JA):
    losses = Losses()
    heading = Heading("R&D <news> / 対訳", languages, datetime.date(2024, 3, 5))
    return b"".join(FORMATS[name].write(iter(records), heading, losses)), losses

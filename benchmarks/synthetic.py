"""Larger corpora, made of copies of `kyoto` laid end to end in time.

Plain copies would be taken for reprints and cost far less than new articles. So in each copy the less common
English names get a new ending, the rare kanji change places, and every sentence gains a made-up name from a
stock of that copy's own. The size "paper" has the 23,064 English and 96,688 Japanese articles and the 940
days of Utsuro et al. (2004), drawn evenly from four copies.
"""

import datetime
import json
import random
import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from benchmarks import data

UNIT = {"en": re.compile(r"[A-Z][A-Za-z]+"), "ja": re.compile("[一-鿿]")}
RARE = {"en": 30, "ja": 100}
SENTENCE_END = {"en": re.compile(r"\.(?=\s|$)"), "ja": re.compile("。")}
ADDITION = {"en": " in {}.", "ja": "、{}。"}
SYLLABLES = {
    "en": "ka ki ku ke ko ma mi mu me mo ra ri ru re ro".split(),
    "ja": "カキクケコマミムメモラリルレロ",
}
NAMES_PER_COPY = 10_000
PAPER = {"en": 23_064, "ja": 96_688}
PAPER_DAYS = 940


def _rewritten(language: str, rows: list[dict[str, Any]], rare: list[str], copy: int) -> Iterator[str]:
    chance, syllables = random.Random(copy), SYLLABLES[language]
    names = ["".join(chance.choices(syllables, k=5)).capitalize() for _ in range(NAMES_PER_COPY)]
    new = [word + syllables[copy] for word in rare] if language == "en" else chance.sample(rare, len(rare))
    swap = dict(zip(rare, new, strict=True))
    for row in rows:
        body = UNIT[language].sub(lambda match: swap.get(match[0], match[0]), row["body"])
        yield SENTENCE_END[language].sub(lambda _: ADDITION[language].format(chance.choice(names)), body)


def _copies(language: str, count: int, stretch_to: int | None) -> Iterator[dict[str, Any]]:
    rows = data.records("kyoto", language)
    seen = Counter(word for row in rows for word in UNIT[language].findall(row["body"]))
    rare = sorted(word for word, times in seen.items() if times <= RARE[language])
    days = {datetime.date.fromisoformat(row["date"]) for row in data.records("kyoto", "en")}
    first, period = min(days), (max(days) - min(days)).days + 1
    for copy in range(count):
        for row, body in zip(rows, _rewritten(language, rows, rare, copy), strict=True):
            day = (datetime.date.fromisoformat(row["date"]) - first).days + copy * period
            date = first + datetime.timedelta(day * stretch_to // (count * period) if stretch_to else day)
            yield row | {"id": f"{row['id']}-{copy}", "date": date.isoformat(), "body": body}


def generate(size: str, folder: Path) -> tuple[list[Path], int]:
    """`size` is "paper", or a number of copies up to 15. Returns the two files and how many articles."""
    paths, articles = [folder / f"{language}.jsonl" for language in UNIT], 0
    for path in paths:
        if size == "paper":
            rows = random.Random(0).sample(list(_copies(path.stem, 4, PAPER_DAYS)), PAPER[path.stem])
        else:
            rows = list(_copies(path.stem, int(size), None))
        with path.open("w", encoding="utf-8") as file:
            file.writelines(json.dumps(row, ensure_ascii=False) + "\n" for row in rows)
        articles += len(rows)
    return paths, articles

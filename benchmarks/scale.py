"""How `taiyaku mine` grows with the corpus: python -m benchmarks.scale [1] [10] [paper]

Corpora are copies of `kyoto` laid end to end in time. In each copy the rare English names get a new ending
and the rare kanji change places, so the vocabulary keeps growing. "paper" has the 23,064 English and 96,688
Japanese articles and the 940 days of Utsuro et al. (2004), drawn evenly from four copies.
"""

import datetime
import json
import random
import re
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from benchmarks import data
from benchmarks.command import mine

UNIT = {"en": re.compile(r"[A-Z][A-Za-z]+"), "ja": re.compile("[一-鿿]")}
RARE = {"en": 10, "ja": 100}
PAPER = {"en": 23_064, "ja": 96_688}
PAPER_DAYS = 940
ENDINGS = ["ka", "ki", "ku", "ke", "ko", "ma", "mi", "mu", "me", "mo"]


def copies(language: str, count: int, stretch_to: int | None) -> Iterator[dict[str, Any]]:
    rows, unit = data.records("kyoto", language), UNIT[language]
    seen = Counter(word for row in rows for word in unit.findall(row["body"]))
    rare = sorted(word for word, times in seen.items() if times <= RARE[language])
    days = {datetime.date.fromisoformat(row["date"]) for row in data.records("kyoto", "en")}
    first, period = min(days), (max(days) - min(days)).days + 1
    for copy in range(count):
        new = (
            [word + ENDINGS[copy] for word in rare]
            if language == "en"
            else random.Random(copy).sample(rare, len(rare))
        )
        swap = dict(zip(rare, new, strict=True))
        for row in rows:
            day = (datetime.date.fromisoformat(row["date"]) - first).days + copy * period
            date = first + datetime.timedelta(day * stretch_to // (count * period) if stretch_to else day)
            body = unit.sub(lambda match, swap=swap: swap.get(match[0], match[0]), row["body"])
            yield row | {"id": f"{row['id']}-{copy}", "date": date.isoformat(), "body": body}


def generate(size: str, language: str, path: Path) -> int:
    rows = list(copies(language, 4, PAPER_DAYS) if size == "paper" else copies(language, int(size), None))
    if size == "paper":
        rows = random.Random(0).sample(rows, PAPER[language])
    with path.open("w", encoding="utf-8") as file:
        file.writelines(json.dumps(row, ensure_ascii=False) + "\n" for row in rows)
    return len(rows)


def main(folder: Path, sizes: list[str]) -> None:
    base = None
    for size in sizes:
        paths = [folder / f"{language}.jsonl" for language in UNIT]
        articles = sum(generate(size, path.stem, path) for path in paths)
        cost = mine(folder / "out", *paths)
        base = base or cost.seconds
        print(
            f"{size}: {articles:,} articles, {cost.seconds:.0f} s, {cost.seconds / base:.1f} times, "
            f"largest process {cost.largest_gb:.1f} GB",
            flush=True,
        )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch), sys.argv[1:] or ["1", "paper", "10"])

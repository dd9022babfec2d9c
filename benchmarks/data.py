"""The reference corpora and their answers, which lie outside the project."""

import csv
import datetime
import gzip
import json
import os
import re
import subprocess
import sys
import unicodedata
import zlib
from pathlib import Path
from typing import Any, NamedTuple

from mining.documents import Document, Side

SHARED = Path(os.environ.get("TAIYAKU_SHARED") or Path(__file__).resolve().parents[2] / "shared")


class Answer(NamedTuple):
    source: str
    targets: list[str]
    support: int


def target_language(name: str) -> str:
    return "zh" if corpus_file(name, "zh").exists() else "ja"


def corpus_file(name: str, language: str) -> Path:
    return SHARED / "data" / name / f"{language}.jsonl.gz"


def records(name: str, language: str) -> list[dict[str, Any]]:
    with gzip.open(corpus_file(name, language), "rt", encoding="utf-8") as file:
        return [json.loads(line) for line in file]


def documents(name: str) -> dict[Side, list[Document]]:
    def read(language: str) -> list[Document]:
        return [
            Document(
                row["id"], row["title"], row["body"], row["date"] and datetime.date.fromisoformat(row["date"])
            )
            for row in records(name, language)
        ]

    return {"source": read("en"), "target": read(target_language(name))}


def answers(name: str) -> list[Answer]:
    return [
        Answer(row["source_term"], row["target_terms"].split("|"), int(row["support"]))
        for row in table(SHARED / "data" / name / "terms.tsv")
    ]


def links(name: str) -> dict[tuple[str, str], str]:
    """Each known pair of ids: `identical` or `relevant`."""
    rows = [
        line.split("\t") for line in (SHARED / "data" / name / "links.tsv").read_text("utf-8").splitlines()
    ]
    return {(source, target): kind[0] if kind else "identical" for source, target, *kind in rows}


def table(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file, delimiter="\t"))


def held_out(text: str) -> bool:
    """Half of all terms and article ids, which no weight is fitted on."""
    return zlib.crc32(text.encode()) % 2 == 1


def comparable(term: str) -> str:
    return re.sub(r"[\s・=]", "", unicodedata.normalize("NFKC", term)).casefold()


def score(data: Path, result: Path) -> dict[str, float]:
    command = [sys.executable, str(SHARED / "bin" / "score"), str(data), str(result), "--json"]
    figures: dict[str, float] = json.loads(subprocess.check_output(command))
    return figures

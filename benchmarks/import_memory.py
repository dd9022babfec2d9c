"""Peak memory of an import, for a file and for one ten times its size.

    python benchmarks/import_memory.py [--megabytes 500] [--forms jsonl csv json]

Each import runs in a fresh process against a throw-away database. The articles are the demo's
paragraphs, drawn at random and numbered so that no two are the same.
"""

import argparse
import csv
import json
import os
import random
import resource
import tempfile
import time
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from itertools import count
from multiprocessing import get_context
from pathlib import Path

from taiyaku.installation import database

DEMO = Path(__file__).resolve().parents[1] / "taiyaku" / "demo"
ENCODINGS = {"jsonl": "utf-8", "csv": "cp932", "json": "utf-8"}


def articles() -> Iterator[dict[str, str]]:
    draw = random.Random(0)
    sides = [
        [
            part
            for line in path.read_text("utf-8").splitlines()
            for part in json.loads(line)["body"].split("\n")
        ]
        for path in (DEMO / "en.jsonl", DEMO / "ja.jsonl")
    ]
    for number in count():
        body = "\n".join(draw.choices(sides[number % 2], k=12))
        yield {"date": f"2024-03-{number % 28 + 1:02}", "title": f"No. {number}", "body": body}


def write(path: Path, form: str, size: int) -> None:
    with path.open("w", encoding=ENCODINGS[form], errors="replace", newline="") as file:
        table = csv.writer(file)
        file.write({"csv": "date,title,body\r\n", "json": "["}.get(form, ""))
        for number, article in enumerate(articles()):
            if form == "csv":
                table.writerow(article.values())
            else:
                comma = "," if form == "json" and number else ""
                file.write(comma + json.dumps(article, ensure_ascii=False) + "\n")
            if file.tell() >= size:
                break
        file.write("]" if form == "json" else "")


def measure(path: Path) -> tuple[int, float, float]:
    """Does what the worker does. Returns the articles stored, the seconds, and the peak in MB."""
    with database():
        from django.core.files import File

        from articles.importing.loading import load
        from articles.importing.services import create_upload
        from projects.services.projects import create_project

        project = create_project(path.name)
        with path.open("rb") as file:
            upload = create_upload(project, None, "Benchmark", [File(file, path.name)])
        started = time.perf_counter()
        load(project.jobs.create(title="Benchmark"), upload)
        seconds = time.perf_counter() - started
        return upload.added_total, seconds, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--megabytes", type=int, default=500)
    parser.add_argument("--forms", nargs="+", choices=ENCODINGS, default=list(ENCODINGS))
    args = parser.parse_args()
    for name in ("DATABASE_URL", "REDIS_URL"):
        os.environ.pop(name, None)
    print("form   file MB  articles  seconds  peak MB  peak / small file's")
    with tempfile.TemporaryDirectory(prefix="taiyaku-") as folder:
        os.environ["TAIYAKU_DATA_DIR"] = folder
        with database():
            for form in args.forms:
                peaks = []
                for megabytes in (args.megabytes / 10, args.megabytes):
                    path = Path(folder) / f"{megabytes}.{form}"
                    write(path, form, int(megabytes * 2**20))
                    with ProcessPoolExecutor(1, get_context("spawn")) as process:
                        stored, seconds, peak = process.submit(measure, path).result()
                    path.unlink()
                    peaks.append(peak)
                    figures = f"{megabytes:8.0f} {stored:9} {seconds:8.1f} {peak:8.0f} {peak / peaks[0]:5.2f}"
                    print(f"{form:5} {figures}", flush=True)


if __name__ == "__main__":
    main()

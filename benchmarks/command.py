"""Runs `taiyaku mine` as a user would, watching its time and memory."""

import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import psutil

from benchmarks import data


class Cost(NamedTuple):
    seconds: float
    total_gb: float
    """The peak of all processes together, with shared pages counted once."""
    largest_gb: float
    outcome: str


def files_of(name: str) -> list[str | Path]:
    target = data.target_language(name)
    return [data.corpus_file(name, "en"), data.corpus_file(name, target), "--languages", f"en,{target}"]


def mine(out: Path, *arguments: str | Path) -> Cost:
    command = [sys.executable, "-m", "taiyaku", "mine", *map(str, arguments), "--out", str(out)]
    start, total, largest = time.perf_counter(), 0, 0
    with psutil.Popen(command, stderr=subprocess.PIPE, text=True) as process:
        while process.poll() is None:
            with suppress(psutil.Error):
                sizes = [each.memory_full_info() for each in (process, *process.children(recursive=True))]
                total = max(total, sum(size.pss for size in sizes))
                largest = max(largest, *(size.rss for size in sizes))
            with suppress(psutil.TimeoutExpired):
                process.wait(0.4)
        seconds, report = time.perf_counter() - start, process.stderr.read()
    if "Wrote" not in report:
        sys.exit(report)
    return Cost(seconds, total / 1e9, largest / 1e9, report[report.index("Wrote") :].partition(" to ")[0])

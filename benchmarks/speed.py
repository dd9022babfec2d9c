"""The floor, eflomal and `taiyaku mine` on the same text: python -m benchmarks.speed

eflomal (`pip install eflomal`) needs sentence pairs, so it gets those that Taiyaku finds, tokenised.
"""

import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from itertools import pairwise
from pathlib import Path

from benchmarks import data
from benchmarks.command import files_of, mine
from benchmarks.floor import measure_floor
from mining import local, tables
from mining.retrieval.sentences import SentencePairs
from mining.settings import Settings
from mining.stages import Run
from mining.workspace import FolderWorkspace

REPEATS = 3


def timed(*command: str | Path) -> float:
    start = time.perf_counter()
    subprocess.run(list(map(str, command)), check=True, capture_output=True)
    return time.perf_counter() - start


def row(label: str, seconds: float, floor: float, note: str = "") -> None:
    print(f"{label:44}{seconds:8.1f}{seconds / floor:8.2f}  {note}", flush=True)


def by_stage(workspace: FolderWorkspace) -> dict[str, float]:
    marks: dict[str, float] = {}

    def report(label: str, done: int, total: int) -> None:
        marks.setdefault(label, time.perf_counter())

    local.mine(workspace, Settings(), data.documents("kyoto"), report=report)
    marks["Write candidates.tsv"] = time.perf_counter()
    tables.write_candidates(workspace.path / "candidates.tsv", workspace)
    spans = pairwise([*marks.items(), ("", time.perf_counter())])
    (workspace.path / "candidates.tsv").unlink()
    return {label: end - start for (label, start), (_, end) in spans}


def eflomal(run: Run, folder: Path, floor: float) -> None:
    program = shutil.which("eflomal-align") or shutil.which("eflomal-align", path=Path(sys.executable).parent)
    if not program:
        print("eflomal is not installed")
        return
    pairs = run.load("sentences-2", SentencePairs)
    sure = pairs.probability >= 0.5
    for side, (corpus, sentences) in enumerate(
        zip(run.corpora, (pairs.source[sure], pairs.target[sure]), strict=True)
    ):
        words = (
            corpus.word[corpus.token_pointer[each] : corpus.token_pointer[each + 1]] for each in sentences
        )
        (folder / f"side{side}").write_text(
            "".join(" ".join(map(str, line.tolist())) + "\n" for line in words)
        )
    seconds = timed(
        program,
        "-s",
        folder / "side0",
        "-t",
        folder / "side1",
        "-f",
        folder / "forward",
        "-r",
        folder / "reverse",
    )
    row(f"eflomal, {sure.sum():,} given sentence pairs", seconds, floor)


def main(folder: Path) -> None:
    for method in ("default", "phi2"):  # Builds the dictionary index and the kernels.
        mine(folder / "out", *files_of("news"), "--method", method)
    cases = ("news", "default"), ("kyoto", "phi2"), ("kyoto", "default")
    floors, costs = [], defaultdict(list)
    for _ in range(REPEATS):
        floors.append(measure_floor())
        for name, method in cases:
            costs[name, method].append(mine(folder / "out", *files_of(name), "--method", method))
    floor = statistics.median(floors)
    print(f"{f'Medians of {REPEATS}':44} Seconds  Floors")
    row("Floor", floor, floor, f"{min(floors):.1f} to {max(floors):.1f} s")
    for (name, method), runs in costs.items():
        seconds, memory = sorted(cost.seconds for cost in runs), max(cost.total_gb for cost in runs)
        note = f"{seconds[0]:.1f} to {seconds[-1]:.1f} s, {memory:.2f} GB"
        row(f"taiyaku mine, {name}, {method}", statistics.median(seconds), floor, note)
    workspace = FolderWorkspace(folder / "workspace")
    stages = by_stage(workspace)
    eflomal(Run(workspace), folder, floor)
    print(f"taiyaku --help: {timed(sys.executable, '-m', 'taiyaku', '--help'):.2f} s\n\nkyoto, default:")
    for label, spent in stages.items():
        row(label, spent, floor)
    print(f"Working files: {sum(path.stat().st_size for path in workspace.path.iterdir()) / 1e9:.2f} GB")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))

"""The floor, eflomal and `taiyaku mine` on the same text: python -m benchmarks.speed

eflomal (`pip install eflomal`) needs sentence pairs, so it gets those that Taiyaku finds, tokenised.
"""

import shutil
import subprocess
import sys
import tempfile
import time
from itertools import pairwise
from pathlib import Path

from benchmarks import data
from benchmarks.command import files_of, mine
from benchmarks.floor import measure_floor
from mining import local, pipeline
from mining.retrieval.sentences import SentencePairs
from mining.settings import Settings
from mining.stages import Run
from mining.workspace import FolderWorkspace


def timed(*command: str | Path) -> float:
    start = time.perf_counter()
    subprocess.run(list(map(str, command)), check=True, capture_output=True)
    return time.perf_counter() - start


def by_stage(workspace: FolderWorkspace, floor: float) -> None:
    marks: dict[str, float] = {}

    def report(label: str, done: int, total: int) -> None:
        marks.setdefault(label, time.perf_counter())

    local.mine(workspace, Settings(), data.documents("kyoto"), report=report)
    for (label, start), (_, end) in pairwise([*marks.items(), ("", time.perf_counter())]):
        print(f"  {label}: {(end - start) / floor:.2f} floors")
    print(" ", pipeline.read_summary(workspace))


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
    print(f"eflomal, aligning {sure.sum():,} given sentence pairs: {seconds / floor:.1f} floors")


def main(folder: Path) -> None:
    for method in ("default", "phi2"):
        mine(
            folder / "out", *files_of("news"), "--method", method
        )  # Builds the dictionary index and the kernels.
    floor = measure_floor()
    print(f"floor: {floor:.1f} s")
    print(f"taiyaku --help: {timed(sys.executable, '-m', 'taiyaku', '--help'):.2f} s")
    for name, method in (("news", "default"), ("kyoto", "phi2"), ("kyoto", "default")):
        cost = mine(folder / "out", *files_of(name), "--method", method)
        print(
            f"{name} {method}: {cost.seconds:.1f} s, {cost.seconds / floor:.1f} floors,",
            f"{cost.total_gb:.2f} GB",
            flush=True,
        )
    workspace = FolderWorkspace(folder / "workspace")
    by_stage(workspace, floor)
    eflomal(Run(workspace), folder, floor)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))

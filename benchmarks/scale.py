"""How `taiyaku mine` grows with the corpus: python -m benchmarks.scale [1] [paper] [10]"""

import sys
import tempfile
from pathlib import Path

from benchmarks.command import files_of, mine
from benchmarks.floor import measure_floor
from benchmarks.synthetic import generate


def main(folder: Path, sizes: list[str]) -> None:
    mine(folder / "out", *files_of("news"))  # Builds the dictionary index and the kernels.
    base = None
    for size in sizes:
        paths, articles = generate(size, folder)
        floor, cost = measure_floor(), mine(folder / "out", *paths)
        base = base or cost.seconds
        print(
            f"{size}: {articles:,} articles, {cost.seconds:.0f} s, {cost.seconds / floor:.1f} floors,",
            f"{cost.seconds / base:.1f} times the first, largest process {cost.largest_gb:.1f} GB,",
            f"all {cost.total_gb:.1f} GB\n  {cost.outcome}",
            flush=True,
        )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch), sys.argv[1:] or ["1", "paper", "10"])

"""The unit of time for every speed figure, measured in the same run because machines are noisy."""

import time

import fugashi

from benchmarks.data import records


def measure_floor() -> float:
    """Seconds for one thread of plain MeCab over the Japanese side of `kyoto`."""
    texts = [record["body"] for record in records("kyoto", "ja")]
    tagger = fugashi.Tagger()
    tagger.parse(texts[0])
    start = time.perf_counter()
    for text in texts:
        tagger.parse(text)
    return time.perf_counter() - start


if __name__ == "__main__":
    print(f"{measure_floor():.1f} s")

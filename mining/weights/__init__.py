"""The weights of the linear models: plain files, which `benchmarks/fit.py` writes."""

import json
from collections.abc import Mapping
from functools import cache
from pathlib import Path

import numpy as np

from mining.arrays import Array

FOLDER = Path(__file__).parent


@cache
def weights(model: str) -> dict[str, float]:
    table: dict[str, float] = json.loads((FOLDER / f"{model}.json").read_text(encoding="utf-8"))
    return table


def weigh(model: str, features: Mapping[str, Array]) -> Array:
    table = weights(model)
    return np.asarray(
        sum(np.float32(table.get(name, 0)) * value.astype(np.float32) for name, value in features.items()),
        np.float64,
    )

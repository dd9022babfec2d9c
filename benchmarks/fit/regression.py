"""Fits a softmax over each group's rows and "none of these". With one row each it is logistic."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize

from mining.arrays import Array, run_starts


class Sample(NamedTuple):
    features: dict[str, Array]
    group: Array
    """Sorted."""
    right: Array
    weight: float
    """Of the whole sample, whatever its size."""

    def rows(self, kept: Array) -> "Sample":
        features = {name: column[kept] for name, column in self.features.items()}
        return Sample(features, self.group[kept], self.right[kept], self.weight)


def fit(
    samples: Sequence[Sample], names: Sequence[str], start: Mapping[str, float], penalty: float
) -> dict[str, float]:
    """Weights are drawn towards `start`, so a feature that the samples never show keeps its value there."""
    x = np.concatenate(
        [np.stack([sample.features[name] for name in names], axis=1) for sample in samples]
    ).astype(float)
    firsts = [run_starts(sample.group) for sample in samples]
    group = np.cumsum(np.concatenate(firsts)) - 1
    weight = np.concatenate(
        [np.full(first.sum(), each.weight / first.sum()) for first, each in zip(firsts, samples, strict=True)]
    )
    right = np.concatenate([sample.right for sample in samples])
    none_right = np.bincount(group, right) == 0
    prior = np.array([start.get(name, 0.0) for name in names])

    def loss(w: Array) -> tuple[float, Array]:
        odds = np.exp(np.clip(x @ w, -60, 60))
        total, wanted = 1 + np.bincount(group, odds), none_right + np.bincount(group, odds * right)
        slope = odds * ((weight / total)[group] - right * (weight / wanted)[group])
        value = weight @ np.log(total / wanted) + penalty * np.sum((w - prior) ** 2)
        return float(value), x.T @ slope + 2 * penalty * (w - prior)

    best = minimize(loss, prior, jac=True, method="L-BFGS-B", options={"maxiter": 300, "maxcor": 30}).x
    return {name: round(float(value), 2) + 0.0 for name, value in zip(names, best, strict=True)}

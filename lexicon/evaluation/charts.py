"""Lays the curves out for `templates/evaluation/chart.html`, in the units of its view box."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from django.utils.translation import gettext as _

from lexicon.evaluation.series import Series
from mining.evaluation import Point

LEFT, RIGHT, TOP, BOTTOM = 44, 510, 12, 232


class Tick(NamedTuple):
    place: int
    label: str


class Mark(NamedTuple):
    x: str
    y: str
    label: str
    point: Point
    own: bool
    """It is at the bound that the run used."""

    @property
    def percent(self) -> str:
        return f"{self.point.share:.1%}"


@dataclass(frozen=True)
class Chart:
    name: str
    title: str
    axis: str
    x_ticks: list[Tick]
    lines: list[tuple[Series, list[Mark]]]

    @property
    def y_ticks(self) -> list[Tick]:
        return [Tick(round(_height(percent / 100)), f"{percent}%") for percent in range(0, 101, 20)]

    @property
    def is_empty(self) -> bool:
        return not any(marks for _series, marks in self.lines)


def charts(series: Sequence[Series]) -> list[Chart]:
    kinds = {each.by_probability for each in series}
    bound = _("Least link probability") if all(kinds) else _("Least cosine")
    if len(kinds) > 1:
        bound = _("Least link probability, or least cosine")
    fifths = [step / 5 for step in range(6)]
    deepest = max((point.x for each in series for point in _curve(each, "sets")), default=1)
    powers = [10**power for power in range(1, max(2, math.ceil(math.log10(deepest))) + 1)]
    shallowest = min((point.x for each in series for point in _curve(each, "sets")), default=10)
    powers = [1, *powers] if shallowest < 10 else powers
    return [
        _chart("precision", _("Article pairs: precision"), bound, series, fifths),
        _chart("recall", _("Article pairs: recall"), bound, series, fifths),
        _chart(
            "sets", _("Sets that hold a right pair"), _("Sets down to this rank"), series, powers, math.log
        ),
        _chart(
            "ranks", _("Rank of the right pair in its set"), _("This rank or better"), series, range(1, 11)
        ),
    ]


def _curve(series: Series, name: str) -> Sequence[Point]:
    return series.figures[name] if series.figures else ()


def _height(share: float) -> float:
    return BOTTOM - share * (BOTTOM - TOP)


def _chart(
    name: str,
    title: str,
    axis: str,
    series: Sequence[Series],
    ticks: Sequence[float],
    scale: Callable[[float], float] = float,
) -> Chart:
    low, high = scale(ticks[0]), scale(ticks[-1])

    def across(x: float) -> float:
        return LEFT + (scale(x) - low) / (high - low) * (RIGHT - LEFT)

    def marks(each: Series) -> list[Mark]:
        points = _curve(each, name)
        own = (
            next((p for p in points if p.x >= each.bound), None) if name in ("precision", "recall") else None
        )
        return [
            Mark(f"{across(p.x):.1f}", f"{_height(p.share):.1f}", f"{p.x:,.9g}", p, p is own) for p in points
        ]

    x_ticks = [Tick(round(across(tick)), f"{tick:,.9g}") for tick in ticks]
    return Chart(name, title, axis, x_ticks, [(each, marks(each)) for each in series])

"""Articles over time in each language: the chart, and whether the two sides can meet at all."""

import datetime
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass

from mining.settings import Settings

Days = Mapping[datetime.date, int]

WINDOW_DAYS = Settings().window_days
_MOST_BARS = 370
_STEPS = (1, 7, 30, 365)


@dataclass(frozen=True)
class Bar:
    position: int
    first: datetime.date
    last: datetime.date
    count: int


@dataclass(frozen=True)
class Series:
    language: str
    bars: list[Bar]
    peak: int


@dataclass(frozen=True)
class Chart:
    first: datetime.date
    last: datetime.date
    step: int
    """Days in each bar."""
    width: int
    series: list[Series]


def chart(days: Mapping[str, Days]) -> Chart | None:
    dates = [date for counts in days.values() for date in counts]
    if not dates:
        return None
    first, last = min(dates), max(dates)
    span = (last - first).days
    step = next((step for step in _STEPS if span // step < _MOST_BARS), _STEPS[-1])
    series = []
    for language, counts in days.items():
        totals = Counter[int]()
        for date, count in counts.items():
            totals[(date - first).days // step] += count
        starts = {position: first + datetime.timedelta(position * step) for position in totals}
        bars = [
            Bar(position, start, start + datetime.timedelta(step - 1), totals[position])
            for position, start in starts.items()
        ]
        series.append(Series(language, bars, max(totals.values(), default=0)))
    return Chart(first, last, step, span // step + 1, series)


def overlap(source: Days, target: Days) -> float | None:
    """The share of articles that have one in the other language within the window, on the better side."""
    if not source or not target:
        return None
    return max(_share_near(source, target), _share_near(target, source))


def _share_near(own: Days, other: Days) -> float:
    window = [datetime.timedelta(days) for days in range(-WINDOW_DAYS, WINDOW_DAYS + 1)]
    near = sum(count for date, count in own.items() if any(date + shift in other for shift in window))
    return near / sum(own.values())

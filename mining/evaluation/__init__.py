"""How well a run agrees with known answers: the three figures of Utsuro et al. (2002)."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from mining.settings import Settings
from mining.stages import retrieval_of

RELATIONS = ("identical", "relevant", "unrelated")
"""A relevant pair of articles is right when it is found, and is not missed when it is not."""

CURVES = ("precision", "recall", "sets", "ranks")
"""Against the bound; against the bound; by the rank of a set; by the rank within a set."""

COLUMNS = ("series", "figure", "x", "hits", "total", "share")
HEADLINE = ("precision", "recall", "judged sets", "right first", "within five", "anywhere")

Pair = tuple[str, str]


class LinkReference(NamedTuple):
    relations: Mapping[Pair, str]
    complete: bool
    """Whether a pair that it leaves out is wrong, rather than unjudged."""


class Answers(NamedTuple):
    term_pairs: Sequence[Pair] | None = None
    """The right pairs. `None` stands for the built-in dictionary."""
    closed: tuple[Sequence[str], Sequence[str]] = ((), ())
    """Source terms and target terms that were judged, though they may have no right pair."""
    links: LinkReference = LinkReference({}, complete=False)


class Point(NamedTuple):
    x: float
    hits: int
    total: int
    """Never 0: a curve has no point where nothing was judged."""

    @property
    def share(self) -> float:
        return self.hits / self.total


Figures = Mapping[str, Sequence[Point]]
"""By the names in `CURVES`."""


def rows(series: str, figures: Figures) -> Iterator[tuple[str, str, float, int, int, float]]:
    for name in CURVES:
        yield from ((series, name, *point, round(point.share, 4)) for point in figures[name])


def own_bound(settings: Settings) -> float:
    return settings.min_link_probability if retrieval_of(settings) == "probability" else settings.min_cosine


def headline(figures: Figures, bound: float) -> tuple[str, ...]:
    """The columns of `HEADLINE`. Precision and recall are those at `bound`."""

    def share_at(name: str, x: float) -> str:
        return next((f"{point.share:.1%}" for point in figures[name] if point.x >= x), "–")

    deepest, _, judged = figures["sets"][-1] if figures["sets"] else (0, 0, 0)
    ranks = share_at("ranks", 1), share_at("ranks", 5), share_at("sets", deepest)
    return share_at("precision", bound), share_at("recall", bound), f"{judged:,}", *ranks

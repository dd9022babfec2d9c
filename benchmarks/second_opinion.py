"""Re-ranking by monolingual documents, on terms with support 1 to 4. The documents are the set's own.

    python -m benchmarks.second_opinion [kyoto] [--methods phi2 default] [--terms 4000] [--keep DIR]

Figures are for the held-out half of a seeded sample. The other half chooses the weight w of the last row,
which multiplies the method's own score by similarity to the power of w.
"""

import argparse
import random
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path

from benchmarks import data
from mining import local, pipeline
from mining.context.results import CANDIDATES, DOUBTFUL_CONFIDENCE, TERMS_AT_A_TIME, Opinion
from mining.languages import get_language
from mining.results import Candidate
from mining.settings import Settings
from mining.stages.context_opinions import search_of_run, second_opinions
from mining.workspace import FolderWorkspace

WEIGHTS = (0, 0.25, 0.5, 1, 1.5, 2, 3)

Orders = Mapping[str, Sequence[str]]


def right_within(answers: Sequence[data.Answer], orders: Orders, places: int) -> set[str]:
    return {
        answer.source
        for answer in answers
        if {*map(data.comparable, answer.targets)}
        & {*map(data.comparable, orders.get(answer.source, ())[:places])}
    }


def show(label: str, answers: Sequence[data.Answer], orders: Orders, before: Orders) -> None:
    first, five = (100 * len(right_within(answers, orders, places)) / len(answers) for places in (1, 5))
    now, then = right_within(answers, orders, 1), right_within(answers, before, 1)
    print(
        f"  {label:32}{first:5.1f} / {five:5.1f}   first: {len(now - then)} won, {len(then - now)} lost",
        flush=True,
    )


def blended(
    mined: Mapping[str, Sequence[Candidate]], opinions: Mapping[str, Opinion], weight: float
) -> Orders:
    def order(term: str) -> list[str]:
        similarity = {ranking.text: ranking.similarity + 1e-3 for ranking in opinions[term].rankings}
        return [
            one.text
            for one in sorted(mined[term], key=lambda one: -one.score * similarity[one.text] ** weight)
        ]

    return {term: order(term) for term in mined}


def measure_method(name: str, method: str, answers: Sequence[data.Answer], folder: Path) -> None:
    workspace, texts = (
        FolderWorkspace(folder / f"{name}-{method}-{len(answers)}"),
        [one.source for one in answers],
    )
    if not workspace.exists("queue"):
        settings = Settings(
            target_language=data.target_language(name), method=method, max_candidates=CANDIDATES
        )
        local.mine(workspace, settings, data.documents(name), terms=texts)
    blocks, fold = range(pipeline.read_summary(workspace).term_blocks), get_language("en").fold
    found = {term.key: term.candidates for block in blocks for term in pipeline.read_terms(workspace, block)}
    mined = {text: found[fold(text)] for text in texts if found.get(fold(text))}
    before = {text: [candidate.text for candidate in candidates] for text, candidates in mined.items()}
    tuning, test = ([one for one in answers if data.held_out(one.source) == held] for held in (False, True))
    reachable = 100 * len(right_within(test, before, CANDIDATES)) / len(test)
    print(f"{name}, {method}: {len(test):,} terms; {reachable:.1f}% have a right candidate. First / in five:")
    show("before", test, before, before)
    search, lists = search_of_run(workspace), list(before.items())
    for label, weighted in (("after, plain counts as published", False), ("after, weighted", True)):
        opinions: dict[str, Opinion] = {}
        for first in range(0, len(lists), TERMS_AT_A_TIME):
            some = dict(lists[first : first + TERMS_AT_A_TIME])
            opinions |= second_opinions(workspace, some, search, weighted=weighted)
        after = {text: [one.text for one in each.rankings if one.new_rank] for text, each in opinions.items()}
        show(label, test, after, before)
    weight = max(WEIGHTS, key=lambda w: len(right_within(tuning, blended(mined, opinions, w), 1)))
    show(f"score × similarity ^ {weight}", test, blended(mined, opinions, weight), before)
    if doubtful := [
        one
        for one in test
        if one.source in mined and (mined[one.source][0].confidence or 1) < DOUBTFUL_CONFIDENCE
    ]:
        print(f"  The {len(doubtful)} terms whose confidence is under {DOUBTFUL_CONFIDENCE:.0%}:")
        show("before", doubtful, before, before)
        show("after, weighted", doubtful, after, before)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("set", nargs="?", default="kyoto")
    parser.add_argument("--methods", nargs="+", default=["phi2", "default"])
    parser.add_argument("--terms", type=int, default=4000, help="size of the sample")
    parser.add_argument("--keep", type=Path, help="keep the runs in this folder, and use those already there")
    args = parser.parse_args()
    rare = [answer for answer in data.answers(args.set) if 1 <= answer.support <= 4]
    answers = random.Random(0).sample(rare, min(args.terms, len(rare)))
    with tempfile.TemporaryDirectory() as folder:
        for method in args.methods:
            measure_method(args.set, method, answers, args.keep or Path(folder))


if __name__ == "__main__":
    main()

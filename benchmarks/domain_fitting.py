"""Kaji's pseudo-word evaluation of both ways to fit the dictionary, and the time for all nouns.

    python -m benchmarks.domain_fitting [kyoto] [--workspace DIR] [--retrieval]

A pseudo word has the translations of three random nouns and the associations of the first two. Choosing a
translation of the first or second is a hit, and one of the third an error. A `--workspace` that is kept from
an earlier call saves fitting again. `--retrieval` pairs the articles with and without the fitted dictionary.
"""

import argparse
import tempfile
import time
from collections.abc import Iterator
from dataclasses import replace
from itertools import product, takewhile
from pathlib import Path
from typing import Any

import numpy as np

from benchmarks import data
from mining import local, pipeline
from mining.arrays import Array
from mining.dictionary import get_dictionary
from mining.documents import Knowledge
from mining.domain import FitSettings, stages, table
from mining.evaluation import LinkReference
from mining.evaluation.links import link_curves
from mining.settings import Settings
from mining.workspace import FolderWorkspace

SWEEPS: dict[str, tuple[str, list[Any]]] = {
    "ratio": ("min_ratio", [percent / 100 for percent in range(1, 21)]),
    "similarity": ("most_similar", list(range(2, 21))),
}

Trial = tuple[Array, Array]
"""The translations' scores, and [constituent, translation]: whose translation it is."""


def fit_all(workspace: FolderWorkspace, name: str) -> None:
    languages = "en", data.target_language(name)
    _ = get_dictionary(*languages).index
    begun: dict[str, float] = {}

    def report(label: str, done: int, total: int) -> None:
        seconds = time.perf_counter() - begun.setdefault(label, time.perf_counter())
        if done == total:
            print(f"{label:24}{seconds:6.1f} s")

    stages.fit_documents(workspace, languages, data.documents(name), FitSettings(), report)
    print(f"{len(stages.read_nouns(workspace)):,} nouns fitted by the ratio of associated words\n")


def trials(workspace: FolderWorkspace, settings: FitSettings, count: int, seed: int) -> Iterator[Trial]:
    model, (nouns, _) = stages.load_model(workspace), stages.load_nouns(workspace)
    pool = np.flatnonzero((nouns.frequency > 100) & (np.diff(model.glosses.pointer) > 0))
    random = np.random.default_rng(seed)
    for _ in range(count):
        three = random.choice(pool, 3, replace=False)
        glosses = [model.glosses.of(noun)[: settings.max_translations] for noun in three]
        # Shuffled, so that no tie is settled by a translation's origin.
        translations = random.permutation(np.unique(np.concatenate(glosses)))
        strength = np.zeros(len(nouns.key))
        for noun in three[:2]:
            np.maximum.at(strength, *model.source.of(noun))
        words = np.flatnonzero(strength).astype(np.int32)
        score, _ = stages.rate(model, words, strength[words], translations, settings)
        yield score, np.array([np.isin(translations, own) for own in glosses])


def measure(rated: list[Trial], settings: FitSettings) -> tuple[float, float, float]:
    """F, recall and precision."""
    chosen = np.array([owners[:, stages.choose(score, settings)].any(axis=1) for score, owners in rated])
    recall, precision = chosen[:, :2].mean(), chosen[:, :2].sum() / chosen.sum()
    return 2 * recall * precision / (recall + precision), recall, precision


def compare_retrieval(name: str, unused: tuple[tuple[str, str], ...]) -> None:
    documents, reference = data.documents(name), LinkReference(data.links(name), complete=True)
    print(f"\nArticle pairs; the fitted dictionary lacks {len(unused):,} term pairs")
    for method, pairs in product(("phi2", "default"), ((), unused)):
        settings = Settings("en", data.target_language(name), method)
        plan = list(takewhile(lambda stage: stage.name != "terms", pipeline.stages(settings)))
        with tempfile.TemporaryDirectory() as folder:
            workspace = FolderWorkspace(Path(folder))
            local.mine(workspace, settings, documents, Knowledge(unused_pairs=pairs), plan=plan)
            curves = link_curves(pipeline.read_links(workspace), reference, (), 0)
        shares = ", ".join(f"{figure} {points[0].share:.1%}" for figure, points in curves.items() if points)
        print(f"{method}, {'fitted' if pairs else 'whole'} dictionary: {shares}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("corpus", nargs="?", default="kyoto")
    parser.add_argument("--words", type=int, default=1000)
    parser.add_argument("--seed", type=int, default=2004)
    parser.add_argument("--workspace", type=Path)
    parser.add_argument("--retrieval", action="store_true")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        workspace = FolderWorkspace(args.workspace or Path(folder))
        if not workspace.exists("glosses"):
            fit_all(workspace, args.corpus)
        print(f"{'':44}     F  recall  precision")
        for method, (name, values) in SWEEPS.items():
            usual = FitSettings(method)
            rated = list(trials(workspace, usual, args.words, args.seed))
            swept = [replace(usual, **{name: value}) for value in values]
            for note, settings in ("default", usual), ("best", max(swept, key=lambda s: measure(rated, s))):
                label = f"{method}, {note}: {name} = {getattr(settings, name)}"
                print("{:44}{:6.1%}{:8.1%}{:11.1%}".format(label, *measure(rated, settings)))
        print(f"{'choosing every translation':44}{0.8:6.1%}{1:8.1%}{2 / 3:11.1%}")
        if args.retrieval:
            compare_retrieval(args.corpus, tuple(table.unused_pairs(stages.read_nouns(workspace))))


if __name__ == "__main__":
    main()

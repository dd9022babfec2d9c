"""Fung and Yee's S0 to S7 on frequent words that are hidden from the seed dictionary.

    python -m benchmarks.context_vectors [kyoto optech]

Of each true article pair one side is dropped, so that the two languages share only a domain. A word qualifies
if it stands in 20 articles and is the first gloss of a term whose frequency is within a factor of three of
its own. Of up to 200 of them, at most a fifth of those that qualify are hidden at a time, together with
all their translations. Any of these translations counts as right.
"""

import argparse
import tempfile
from dataclasses import replace
from pathlib import Path

import numpy as np

from benchmarks import data
from mining import local
from mining.arrays import Array, places_in_runs
from mining.context.seeds import Seeds
from mining.context.similarity import SIMILARITIES
from mining.context.space import Space, vectors_of
from mining.context.terms import count_stories
from mining.context.units import units_of_terms
from mining.documents import Document, Side
from mining.settings import Settings
from mining.stages import Run, context
from mining.terms import Occurrences
from mining.terms.occurrences import some_terms
from mining.workspace import FolderWorkspace, select

HIDDEN = 200
FREQUENT = 20


def without_counterparts(name: str) -> dict[Side, list[Document]]:
    documents, links = data.documents(name), data.links(name)
    sources = {source for source, _ in links if data.held_out(source)}
    targets = {target for source, target in links if source not in sources}
    return {
        "source": [document for document in documents["source"] if document.id not in sources],
        "target": [document for document in documents["target"] if document.id not in targets],
    }


def choose_words(space: Space) -> list[Occurrences]:
    phrases, seeds, own, other = space.phrases[0], space.seeds, space.own.units, space.other.units
    ratio = own.frequency[seeds.own] / other.frequency[seeds.other]
    ratio *= len(space.other.corpus.word) / len(space.own.corpus.word)
    usual = (seeds.rank == 1) & (ratio < 3) & (ratio > 1 / 3) & (own.key[seeds.own] != other.key[seeds.other])
    usual &= np.isin(seeds.other, units_of_terms(space.other, space.phrases[1]))
    unit = units_of_terms(space.own, phrases)
    frequent = count_stories(space.own.corpus, phrases) >= FREQUENT
    words = np.flatnonzero(frequent & np.isin(unit, own.of_word) & np.isin(unit, seeds.own[usual]))
    words = words[np.unique(unit[words], return_index=True)[1]]
    chosen = np.random.default_rng(0).permutation(words)[:HIDDEN]
    turns = np.array_split(chosen, -(-5 * len(chosen) // len(words)))
    return [some_terms(phrases, np.sort(turn)) for turn in turns]


def count_right(space: Space, words: Occurrences, answers: Seeds, measure: str) -> list[int]:
    """First, and within ten."""
    matches = space.match(words, measure, 10)[1]
    own = units_of_terms(space.own, words)[matches.term].astype(np.int64)
    other = units_of_terms(space.other, space.candidates)[matches.candidate]
    right, place = np.isin(own << 32 | other, answers.own << 32 | answers.other), places_in_runs(matches.term)
    return [len(set(matches.term[right & (place < most)])) for most in (1, 10)]


def only_candidates(space: Space, units: Array) -> Space:
    chosen = np.flatnonzero(np.isin(units_of_terms(space.other, space.candidates), units))
    few = some_terms(space.candidates, chosen)
    return replace(space, candidates=few, vectors=vectors_of(space.other, few, space.seeds.other))


def hide_and_seek(run: Run, whole: Space, words: Occurrences) -> tuple[Array, Array, Array]:
    """Right answers for each measure, the same for a second round, and the sizes of the two pools."""
    answers = select(whole.seeds, np.isin(whole.seeds.own, units_of_terms(whole.own, words)))
    context.plant_seeds(run, select(whole.seeds, ~np.isin(whole.seeds.other, answers.other)))
    for shard in range(context.trial_blocks(run)):
        context.try_block(run, 1, shard)
    context.add_seeds(run, 1)
    spaces = context.load_space(run, 1), context.load_space(run, 2)
    first, second = ((space, only_candidates(space, answers.other)) for space in spaces)
    return (
        np.array([[count_right(pool, words, answers, name) for pool in first] for name in SIMILARITIES]),
        np.array([count_right(pool, words, answers, run.settings.context_measure) for pool in second]),
        np.array([len(pool.candidates.key) for pool in first]),
    )


def measure_set(name: str, folder: Path) -> None:
    settings = Settings(target_language=data.target_language(name), method="context")
    workspace, documents = FolderWorkspace(folder), without_counterparts(name)
    local.mine(workspace, settings, documents, terms=[])
    run = Run(workspace)
    whole = context.load_space(run, 1)
    turns = choose_words(whole)
    results = zip(*(hide_and_seek(run, whole, words) for words in turns), strict=True)
    first, second, pools = (np.sum(part, axis=0) for part in results)
    hidden, (many, few) = sum(len(words.key) for words in turns), pools // len(turns)
    sizes = " and ".join(f"{len(side):,}" for side in documents.values())
    print(f"{name}: {sizes} articles, {len(whole.seeds.own):,} seed pairs, {hidden} hidden words")
    print(f"First / within ten, among all {many:,} terms that the dictionary lacks,")
    print(f"and among the {few:,} translations of the words that are hidden together:")
    for label, counts in (
        *zip(SIMILARITIES, first, strict=True),
        (f"{settings.context_measure}, 2 rounds", second),
    ):
        print(f"  {label:14}", *(f"{one:5.1f} / {ten:5.1f}" for one, ten in 100 * counts / hidden), sep="   ")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sets", nargs="*", default=["kyoto", "optech"])
    for name in parser.parse_args().sets:
        with tempfile.TemporaryDirectory() as folder:
            measure_set(name, Path(folder))


if __name__ == "__main__":
    main()

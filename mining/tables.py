"""A finished run as the files of `taiyaku mine`."""

import csv
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

import numpy as np

from mining.arrays import Array, offsets, owners, places_in_runs, ranges, unpack_strings
from mining.context.results import Opinion
from mining.results import Link
from mining.stages import Run
from mining.stages.candidates import Details, term_blocks
from mining.terms import Scores
from mining.terms.termhood import Queue
from mining.workspace import Workspace

_COLUMNS = [
    "index_rank",
    "index_term",
    "source_term",
    "target_term",
    "rank",
    "score",
    "a",
    "b",
    "c",
    "d",
    "confidence",
    "known",
]
_NEEDS_QUOTES = re.compile('["\t\r\n]')
_SETS_AT_A_TIME = 20_000


def write_pairs(path: Path, links: Sequence[Link]) -> None:
    with path.open("w", encoding="utf-8", errors="replace", newline="") as file:
        writer = csv.writer(file, delimiter="\t", lineterminator="\n")
        writer.writerow(Link._fields)
        writer.writerows(links)


def write_opinions(path: Path, opinions: Iterable[tuple[str, Opinion]]) -> None:
    with path.open("w", encoding="utf-8", errors="replace", newline="") as file:
        writer = csv.writer(file, delimiter="\t", lineterminator="\n")
        writer.writerow(
            ["source_term", "target_term", "old_rank", "new_rank", "hits", "similarity", "intact", "snippet"]
        )
        for term, opinion in opinions:
            for *figures, snippets in opinion.rankings:
                snippet = " ".join("".join(snippets[0][1:]).split()) if snippets else ""
                writer.writerow([term, *figures, opinion.intact, snippet])


def write_candidates(path: Path, workspace: Workspace) -> None:
    """The sets TP(t) in review order. Terms that were asked for keep the spelling of the question."""
    run = Run(workspace)
    texts, term, score, tails = _candidate_rows(run)
    queue = run.load("queue", Queue)
    pointer = offsets(np.bincount(term, minlength=len(texts)))
    heads = np.argsort(queue.index_rank, kind="stable")[(queue.index_rank == 0).sum() :]
    with path.open("w", encoding="utf-8", errors="replace", newline="") as file:
        file.write("\t".join(_COLUMNS) + "\n")
        if run.request["terms"] is None:
            quoted = [_quote(text) for text in texts]
            rows = [f"{quoted[owner]}\t{tail}" for owner, tail in zip(term.tolist(), tails, strict=True)]
            for first in range(0, len(heads), _SETS_AT_A_TIME):
                some = heads[first : first + _SETS_AT_A_TIME]
                prefixes = [f"{rank}\t{quoted[head]}\t" for rank, head in enumerate(some.tolist(), first + 1)]
                members = _set_members(some, queue, pointer, score)
                file.writelines([prefixes[number] + rows[row] for number, row in members])
        else:
            for rank, (head, asked) in enumerate(_as_asked(run, texts, heads), 1):
                own = tails[pointer[head] : pointer[head + 1]]
                file.writelines(f"{rank}\t{asked}\t{asked}\t{tail}" for tail in own)


def _candidate_rows(run: Run) -> tuple[list[str], Array, Array, list[str]]:
    """All terms' texts; and for each candidate its term, its score and the end of its line."""
    texts: list[str] = []
    terms, scores, tails = [np.zeros(0, np.int64)], [np.zeros(0)], []
    for block in range(term_blocks(run)):
        own, details = run.load(f"scores-{block}", Scores), run.load(f"details-{block}", Details)
        terms.append(own.term + len(texts))
        scores.append(own.score)
        texts += unpack_strings(details.texts)
        numbers = places_in_runs(own.term) + 1, own.score, *details.table.T, details.known.astype(np.int8)
        rated = not np.isnan(own.confidence).all()
        for text, rank, score, a, b, c, d, known in zip(
            unpack_strings(details.candidate_texts), *(column.tolist() for column in numbers), strict=True
        ):
            shown = f"{score:.6g}"
            tails.append(f"{_quote(text)}\t{rank}\t{shown}\t{a}\t{b}\t{c}\t{d}\t{shown * rated}\t{known}\n")
    return texts, np.concatenate(terms), np.concatenate(scores), tails


def _set_members(heads: Array, queue: Queue, pointer: Array, score: Array) -> Iterator[tuple[int, int]]:
    """(place in `heads`, candidate) for each head's own candidates and those of its parts, by score."""
    begins, ends = queue.part_pointer[heads], queue.part_pointer[heads + 1]
    number = np.concatenate([np.arange(len(heads)), owners(offsets(ends - begins))])
    member = np.concatenate([heads, queue.part[ranges(begins, ends)]])
    number = np.repeat(number, pointer[member + 1] - pointer[member])
    row = ranges(pointer[member], pointer[member + 1])
    order = np.lexsort((-score[row], number))
    return zip(number[order].tolist(), row[order].tolist(), strict=True)


def _as_asked(run: Run, texts: list[str], heads: Array) -> Iterator[tuple[int, str]]:
    fold, spellings = run.languages[run.own].fold, defaultdict(list)
    for asked in dict.fromkeys(run.request["terms"]):
        spellings[fold(asked)].append(_quote(asked))
    return ((head, asked) for head in heads.tolist() for asked in spellings[fold(texts[head])])


def _quote(text: str) -> str:
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text

"""The work of `taiyaku mine`: reads the files, shows progress and writes the tables."""

import argparse
import multiprocessing
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any

from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TaskID, TextColumn, TimeElapsedColumn

from articles.readers import Options, read_documents
from articles.readers.decoding import open_source
from articles.readers.formats.delimited import read_cells
from mining import local, pipeline, tables
from mining.dictionary import get_dictionary
from mining.documents import Document, Knowledge
from mining.errors import MiningError
from mining.kernels import warm_up
from mining.languages import LANGUAGE_PAIRS, get_language
from mining.memory import collector_paused
from mining.results import DRY_ADVICE
from mining.settings import Settings
from mining.stages.context_opinions import opinions_of_run
from mining.workspace import FolderWorkspace

_REFUSALS_SHOWN = 10
_console = Console(stderr=True, markup=False, highlight=False, soft_wrap=True)


def mine_files(args: argparse.Namespace, bounds: Mapping[str, Any]) -> None:
    codes = language_codes(args.languages)
    # A dictionary runs one way, so files given the other way round are indexed by their target side.
    way = 1 if codes in LANGUAGE_PAIRS else -1
    source_code, target_code = codes[::way]
    settings = Settings(
        source_code,
        target_code,
        method=args.method,
        index_side="source" if way == 1 else "target",
        retrieval="given" if args.pairs else args.retrieval,
        window_days=args.window,
        bootstrap=args.bootstrap,
        context_measure=args.context_measure,
        **bounds,
    )
    if args.second_opinion is not None and args.second_opinion < 1:
        raise MiningError(f"--second-opinion must be at least 1, not {args.second_opinion}.")
    terms = _read_terms(args.terms, codes[0]) if args.terms else None
    options = Options(encoding=args.encoding, date_order=args.date_order)
    documents = read_articles((args.source_file, args.target_file), codes, options)
    linked = _read_pairs(args.pairs, codes, documents) if args.pairs else []
    knowledge = Knowledge(linked=tuple((a, b) if way == 1 else (b, a) for a, b in linked))
    args.out.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=".mining-", dir=args.out) as folder:
        workspace = FolderWorkspace(Path(folder))
        with progress_bars() as report:
            report("Open the dictionary", 0, 1)
            _ = get_dictionary(source_code, target_code).index
            report("Open the dictionary", 1, 1)
            source, target = documents[::way]
            local.mine(workspace, settings, {"source": source, "target": target}, knowledge, terms, report)
        links = pipeline.read_links(workspace)
        if way == -1:
            links = [link._replace(source_id=link.target_id, target_id=link.source_id) for link in links]
        tables.write_pairs(workspace.path / "pairs.tsv", links)
        tables.write_candidates(workspace.path / "candidates.tsv", workspace)
        for name in ("pairs.tsv", "candidates.tsv"):
            (workspace.path / name).replace(args.out / name)
        (args.out / "opinions.tsv").unlink(missing_ok=True)  # It would speak of an earlier run.
        if args.second_opinion:
            _write_opinions(workspace, args.second_opinion, args.out)
        summary = pipeline.read_summary(workspace)
    _console.print(
        f"Wrote {summary.links:,} article pairs and {summary.index_terms:,} index terms to {args.out}"
    )
    if summary.dry:
        absent = terms is not None and summary.dry in ("terms", "contexts")
        where = "article" if summary.dry == "contexts" else "linked article"
        _console.print(f"No {where} holds any of the terms." if absent else DRY_ADVICE[summary.dry])


def _write_opinions(workspace: FolderWorkspace, most: int, out: Path) -> None:
    with progress_bars() as report:
        opinions = opinions_of_run(workspace, most, partial(report, "Second opinions"))
        tables.write_opinions(workspace.path / "opinions.tsv", opinions)
    (workspace.path / "opinions.tsv").replace(out / "opinions.tsv")


def language_codes(text: str) -> tuple[str, str]:
    first, _, second = (code.strip() for code in text.lower().partition(","))
    if (first, second) not in LANGUAGE_PAIRS and (second, first) not in LANGUAGE_PAIRS:
        choices = " or ".join(",".join(pair) for pair in LANGUAGE_PAIRS)
        raise MiningError(f"--languages must be {choices}, in either order, not {text!r}.")
    return first, second


def read_articles(paths: tuple[Path, Path], codes: tuple[str, str], options: Options) -> list[list[Document]]:
    with ProcessPoolExecutor(2, multiprocessing.get_context("fork")) as pool, collector_paused():
        results = pool.map(read_documents, paths, codes, codes[::-1], (options, options))
        warm_up()
        sides, refused = zip(*results, strict=True)
    for path, refusals in zip(paths, refused, strict=True):
        for refusal in refusals[:_REFUSALS_SHOWN]:
            _console.print(f"Skipped {refusal}")
        if len(refusals) > _REFUSALS_SHOWN:
            _console.print(f"Skipped {len(refusals) - _REFUSALS_SHOWN:,} more rows of {path.name}")
    return list(sides)


def _read_terms(path: Path, code: str) -> list[str]:
    source = open_source(path, [code])
    if path.suffix.lower() == ".csv":
        texts = [row[0] for _, row in read_cells(source) if row]
    else:
        with source.text() as file:
            texts = [line.partition("\t")[0] for line in file]
    terms = [" ".join(text.replace("\0", "").split()) for text in texts]
    terms = [term for term in terms if get_language(code).fold(term)]
    if not terms:
        raise MiningError(f"{path} lists no terms. Write one term on each line.")
    return terms


def _read_pairs(path: Path, codes: Sequence[str], documents: list[list[Document]]) -> list[tuple[str, str]]:
    source_ids, target_ids = ({document.id for document in side} for side in documents)
    pairs, strays, way = [], [], 1
    for line, cells in read_cells(open_source(path, codes)):
        row = [cell.strip() for cell in cells[:2]]
        if [cell.lower() for cell in row] == ["target_id", "source_id"]:
            way = -1
        row = row[::way]
        if len(row) > 1 and row[0] in source_ids and row[1] in target_ids:
            pairs.append((row[0], row[1]))
        elif any(row) and row[0].lower() != "source_id":
            unknown = row[1] if len(row) > 1 and row[0] in source_ids else row[0]
            fault = (
                f"no article has the id {unknown!r}" if len(row) > 1 else "there is no tab between two ids"
            )
            strays.append(f"{path}:{line}: {fault}.")
    if not pairs:
        raise MiningError(strays[0] if strays else f"{path} lists no pairs.")
    if strays:
        _console.print(f"Skipped {len(strays):,} of the known pairs. The first is {strays[0]}")
    return pairs


@contextmanager
def progress_bars() -> Iterator[local.Report]:
    columns = TextColumn("{task.description}"), BarColumn(), MofNCompleteColumn(), TimeElapsedColumn()
    tasks: dict[str, TaskID] = {}
    # No refresh thread: the workers are forked from this process.
    with Progress(*columns, console=_console, auto_refresh=False) as progress:

        def report(label: str, done: int, total: int) -> None:
            if label not in tasks:
                tasks[label] = progress.add_task(label, total=total)
            progress.update(tasks[label], total=total, completed=done, refresh=True)

        yield report

"""The work of `taiyaku evaluate`."""

import argparse
import csv
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from rich.console import Console
from rich.table import Column, Table

from articles.readers import ReadError
from lexicon.evaluation import files
from lexicon.formats.base import Languages
from mining.documents import Knowledge
from mining.errors import MiningError
from mining.evaluation import (
    COLUMNS,
    HEADLINE,
    Answers,
    Figures,
    LinkReference,
    headline,
    own_bound,
    rows,
    tables,
)
from mining.evaluation.runs import evaluate
from mining.languages import LANGUAGE_PAIRS, get_language
from mining.settings import Settings
from taiyaku.installation import database
from taiyaku.mine import language_codes

Series = tuple[str, Figures, float]
"""A name, the curves, and the run's own bound."""


def evaluate_runs(args: argparse.Namespace) -> None:
    series = list(_of_project(args) if args.project else _of_folders(args))
    table = Table(Column(overflow="fold"), *(Column(name, justify="right") for name in HEADLINE), box=None)
    for name, figures, bound in series:
        table.add_row(name, *headline(figures, bound))
    Console(markup=False, highlight=False).print(table)
    if args.out:
        with args.out.open("w", encoding="utf-8", errors="replace", newline="") as file:
            points = (row for name, figures, _bound in series for row in rows(name, figures))
            csv.writer(file).writerows([COLUMNS, *points])


def _of_folders(args: argparse.Namespace) -> Iterator[Series]:
    codes = language_codes(args.languages)
    languages = codes if codes in LANGUAGE_PAIRS else (codes[1], codes[0])
    settings = Settings(*languages, index_side="source" if languages == codes else "target")
    term_pairs, links = _read_list(args, languages)
    reference = LinkReference(
        {(source, target): relation for source, target, relation in links}, complete=True
    )
    answers = Answers(None if args.dictionary else term_pairs, links=reference)
    for folder in map(Path, args.runs):
        terms, found = tables.read_terms(folder, get_language(codes[0])), tables.read_links(folder)
        for measure in ("", *args.measure):
            figures = evaluate(terms, found, settings, answers, Knowledge(), measure)
            yield f"{folder} {measure}".strip(), figures, 0  # A folder holds no pair under the bound.


def _of_project(args: argparse.Namespace) -> Iterator[Series]:
    with database():
        from django.db.models import Q

        from lexicon.evaluation.tasks import measure_run
        from lexicon.models import Reference, ReferenceList
        from projects.jobs import JobError
        from projects.models import Project

        project = Project.objects.filter(Q(name__iexact=args.project.strip()) | Q(slug=args.project)).first()
        if project is None:
            raise MiningError(f"There is no project {args.project!r}.")
        ready = {str(run.number): run for run in project.runs.ready()}
        if unknown := [number for number in args.runs if number not in ready]:
            raise MiningError(
                f"{project} has no finished run {unknown[0]!r}. Runs: {', '.join(ready) or 'none'}."
            )
        term_pairs, links = _read_list(args, project.languages)
        listed = ReferenceList(term_pairs=term_pairs, links=links) if term_pairs or links else None
        reference = Reference.DICTIONARY if args.dictionary else Reference.DECISIONS
        for run in map(ready.__getitem__, args.runs):
            for measure in ("", *args.measure):
                try:
                    figures = measure_run(run, measure, listed or reference)
                except JobError as error:
                    raise MiningError(f"Run {run.number}: {error}") from error
                yield f"run {run.number} {measure}".strip(), figures, own_bound(run.mining_settings)


def _read_list(args: argparse.Namespace, languages: Languages) -> tuple[list[Any], list[Any]]:
    def read(reader: Callable[[Path, str, Languages], list[Any]], path: Path | None) -> list[Any]:
        try:
            return reader(path, path.name, languages) if path else []
        except ReadError as error:
            raise ReadError(f"{path}: {error}" if path and path.is_file() else str(error)) from error

    return read(files.read_terms, args.terms), read(files.read_links, args.links)

"""Runs the pipeline on this machine alone, with a process for each core."""

import multiprocessing
import os
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from dataclasses import dataclass
from typing import Any

from mining import pipeline
from mining.documents import SIDES, Document, Knowledge, Side
from mining.languages import get_language
from mining.settings import Settings
from mining.workspace import FolderWorkspace

Report = Callable[[str, int, int], None]
"""Takes a stage's label, its finished shards and all its shards."""


@dataclass(frozen=True)
class _Job:
    workspace: FolderWorkspace
    settings: Settings
    documents: Mapping[Side, Sequence[Document]]
    plan: Sequence[pipeline.Stage]


_job: _Job
"""Set before the workers are forked, so that the documents need not be sent to them."""


def mine(
    workspace: FolderWorkspace,
    settings: Settings,
    documents: Mapping[Side, Sequence[Document]],
    knowledge: Knowledge | None = None,
    terms: Sequence[str] | None = None,
    report: Report = lambda *_: None,
    processes: int | None = None,
    plan: Sequence[pipeline.Stage] | None = None,
) -> None:
    global _job
    _job = _Job(workspace, settings, documents, plan or pipeline.stages(settings))
    shards = {side: -(-len(documents[side]) // pipeline.DOCUMENTS_PER_SHARD) for side in SIDES}
    pipeline.begin(workspace, settings, shards, knowledge, terms)
    workers = processes or (
        len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    )
    pool = ProcessPoolExecutor(min(workers, 8), multiprocessing.get_context("fork")) if workers > 1 else None

    def each(label: str, work: Callable[..., None], tasks: Sequence[tuple[Any, ...]]) -> None:
        if tasks:
            report(label, 0, len(tasks))
        if pool:
            results = (
                future.result() for future in as_completed([pool.submit(work, *task) for task in tasks])
            )
        else:
            results = (work(*task) for task in tasks)
        for done, _ in enumerate(results, 1):
            report(label, done, len(tasks))

    try:
        each("Analyse articles", _analyse, [(side, shard) for side in SIDES for shard in range(shards[side])])
        for number, stage in enumerate(_job.plan):
            each(stage.label, _run_stage, [(number, shard) for shard in range(stage.shards(workspace))])
    finally:
        if pool:
            pool.shutdown(cancel_futures=True)


def _analyse(side: Side, shard: int) -> None:
    size, settings = pipeline.DOCUMENTS_PER_SHARD, _job.settings
    documents = _job.documents[side][shard * size : (shard + 1) * size]
    language = get_language(settings.source_language if side == "source" else settings.target_language)
    analyses = language.analyse([document.text for document in documents])
    pipeline.add_documents(_job.workspace, settings, side, shard, documents, analyses)


def _run_stage(number: int, shard: int) -> None:
    _job.plan[number].run(_job.workspace, shard)

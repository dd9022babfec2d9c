"""From upload to reviewable through the real stack: HTTP, Celery and PostgreSQL.

    python -m benchmarks.web_run [kyoto|news|wikinews] [--method NAME]

It starts `taiyaku serve --demo` in a new data folder. Mining the demo builds the dictionary index and the
kernels, which are not timed. Then it times four runs: the first, from the start of the upload; one with
other bounds on terms; one with other bounds on article pairs; and one after the newest day's articles,
deleted for the purpose, are uploaded anew.
"""

import argparse
import json
import os
import re
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import httpx

from benchmarks.data import corpus_file
from benchmarks.floor import measure_floor
from taiyaku.installation import database

OTHER_BOUNDS: dict[str, dict[str, float]] = {
    "Term bounds": {"min_source_frequency": 2, "min_target_frequency": 2},
    "Link bounds": {"min_link_probability": 0.7, "min_cosine": 0.4},
}
UNDATED_DAY = 20
"""How many articles stand for a day in a corpus without dates."""

Times = dict[str, float]


@contextmanager
def server(data_dir: str) -> Iterator[str]:
    """Yields its address."""
    os.environ["TAIYAKU_DATA_DIR"] = data_dir
    for name in ("DATABASE_URL", "REDIS_URL", "TAIYAKU_URL"):
        os.environ.pop(name, None)
    command = [sys.executable, "-m", "taiyaku", "serve", "--demo", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            addresses = (re.search(r"http://\S+", line) for line in process.stdout or ())
            yield (next(filter(None, addresses), None) or sys.exit("The server did not start."))[0]
        finally:
            process.send_signal(signal.SIGINT)


def follow(job_id: int) -> Times:
    """Seconds by stage. It asks the database, which takes the workers less time than asking the server."""
    from projects.models import Job, JobStage

    times: Times = {}
    last = time.perf_counter()
    while Job.objects.active().filter(pk=job_id).exists():
        stages = list(JobStage.objects.filter(job=job_id).values_list("label", "total"))
        label = next((label for label, total in reversed(stages) if total is not None), stages[0][0])
        time.sleep(0.1)
        now = time.perf_counter()
        times[label], last = times.get(label, 0) + now - last, now
    if error := Job.objects.get(pk=job_id).error:
        sys.exit(error)
    return times


def upload_and_mine(api: httpx.Client, files: Mapping[str, bytes], settings: Mapping[str, Any]) -> Times:
    """Ends when the first terms of the queue have been fetched."""
    start, stages = time.perf_counter(), {}
    if files:
        parts = [("files", item) for item in files.items()]
        upload = api.post("uploads/", data={"corpus_name": "Benchmark"}, files=parts).raise_for_status()
        follow(upload.json()["job"]["id"])
        stages["Upload and import"] = time.perf_counter() - start
    run = api.post("runs/", json={"settings": settings}).raise_for_status().json()
    stages |= follow(run["job"]["id"])
    if not api.get(f"runs/{run['id']}/terms/").raise_for_status().json()["results"]:
        sys.exit("The run found no terms.")
    return stages | {"Total": time.perf_counter() - start}


def take_out_last_day(project: Any) -> list[dict[str, Any]]:
    from articles.models import Article

    articles = Article.objects.filter(corpus__project=project)
    newest = articles.exclude(date=None).order_by("date").last()
    day = list(articles.filter(date=newest.date) if newest else articles.order_by("digest")[:UNDATED_DAY])
    articles.filter(pk__in=[article.pk for article in day]).delete()
    return [{"lang": one.language, "date": one.date, "title": one.title, "body": one.body} for one in day]


def analyses() -> set[tuple[int, str]]:
    """Each stored analysis, with the transaction that wrote it."""
    from alignment.models import Analysis

    return set(Analysis.objects.extra(select={"writer": "xmin::text"}).values_list("pk", "writer"))


def measure(address: str, data: str, method: str) -> dict[str, Times]:
    from projects.models import Job, User
    from projects.services.accounts import create_token
    from projects.services.projects import create_project

    for job in Job.objects.active():
        follow(job.pk)
    user = User.objects.get()
    project = create_project("Benchmark", user)
    headers = {"Authorization": f"Bearer {create_token(user, 'benchmark')[1]}"}
    base = f"{address}api/v1/projects/{project.slug}/"
    files = {f"{code}.jsonl.gz": corpus_file(data, code).read_bytes() for code in project.languages}
    with httpx.Client(base_url=base, headers=headers, timeout=600, trust_env=False) as api:
        runs = {"First run": upload_and_mine(api, files, {"method": method})}
        run = project.runs.get()
        print(f"{data}, method {method}: {run.pairs.count():,} article pairs, {run.terms.count():,} terms")
        for name, bounds in OTHER_BOUNDS.items():
            runs[name] = upload_and_mine(api, {}, {"method": method, **bounds})
        day, before = take_out_last_day(project), analyses()
        lines = "\n".join(json.dumps(article, default=str) for article in day)
        runs["One more day"] = upload_and_mine(api, {"day.jsonl": lines.encode()}, {"method": method})
        print(f"One more day: {len(day)} new articles, {len(analyses() - before)} analysed")
    return runs


def report(runs: Mapping[str, Times], floor: float) -> None:
    def row(label: str, cells: Iterator[str]) -> None:
        print(f"{label:28}" + "".join(f"{cell:>14}" for cell in cells))

    print(f"Floor: {floor:.1f} s. Cores: {os.cpu_count()}. Load: {os.getloadavg()[1]:.1f}.\n")
    row("In floors", iter(runs))
    first = runs["First run"]
    for label in first:
        row(label, (f"{times.get(label, 0) / floor:.2f}" for times in runs.values()))
    row("Total in seconds", (f"{times['Total']:.1f}" for times in runs.values()))
    row("Share of the first run", (f"{times['Total'] / first['Total']:.0%}" for times in runs.values()))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("data", nargs="?", default="kyoto", help="a reference set in English and Japanese")
    parser.add_argument("--method", default="default")
    args = parser.parse_args()
    floor = measure_floor()
    with tempfile.TemporaryDirectory(prefix="taiyaku-") as folder, server(folder) as address, database():
        report(measure(address, args.data, args.method), floor)


if __name__ == "__main__":
    main()

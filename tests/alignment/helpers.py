import datetime
import json
from dataclasses import asdict

from alignment import storing
from alignment.models import Run
from articles.models import Article, Corpus
from mining.languages import get_language
from mining.results import Candidate, Example, Link, Summary, Term
from mining.settings import Settings
from projects.models import Job, JobState
from tests.support import wait_for_job
from tests.support.paths import ROOT

DEMO = ROOT / "taiyaku" / "demo"
PATIENCE = 600
"""In a fresh checkout, the first run compiles its kernels and the dictionary."""


def add_demo_corpus(project, name="Demo"):
    corpus = Corpus.objects.create(project=project, name=name)
    rows = [
        json.loads(line) for code in ("en", "ja") for line in (DEMO / f"{code}.jsonl").open(encoding="utf-8")
    ]
    Article.objects.bulk_create(
        Article(corpus=corpus, external_id=row.pop("id"), language=row.pop("lang"), **row) for row in rows
    )
    return corpus


def add_article(corpus, language, title, body="…", day=1):
    date = datetime.date(2025, 3, day) if day else None
    return Article.objects.create(corpus=corpus, language=language, title=title, body=body, date=date)


def finished(run):
    job = wait_for_job(run.job, PATIENCE)
    assert job.state == JobState.SUCCEEDED, job.error
    run.refresh_from_db()
    return run


def empty_run(project, **settings):
    job = Job.objects.create(project=project, title="Mining", state=JobState.SUCCEEDED)
    number = max(project.runs.values_list("number", flat=True), default=0) + 1
    return Run.objects.create(project=project, job=job, number=number, settings=asdict(Settings(**settings)))


def term(text, *candidates, rank=1, articles=(), parts=()):
    ids = tuple(str(article.pk) for article in articles)
    return Term(get_language("en").fold(text), text, rank, 11, ids, tuple(parts), candidates)


def candidate(text, table=(7, 4, 2, 460), confidence=0.97):
    reasons = (("sounds", (0.93,)), ("articles", (7, 11)))
    return Candidate(text, 0.486, confidence, *table, False, reasons, (Example("1", 0, 5, "2", 3, 9),))


def stored_run(project, terms=(), pairs=(), dry=None):
    """A ready run that no worker made."""
    run = empty_run(project)
    storing.store_terms(run, terms)
    links = [Link(str(source.pk), str(target.pk), similarity, 0.3) for source, target, similarity in pairs]
    storing.store_links(run, links)
    storing.publish(run, Summary(2, 2, len(links), len(links), len(terms), 1, dry))
    return run


def linked(run):
    return set(run.pairs.values_list("source", "target"))

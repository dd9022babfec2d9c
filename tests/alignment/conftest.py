import threading
from types import SimpleNamespace

import pytest

from alignment.services import start_run
from articles.models import Corpus
from tests.alignment.helpers import add_article, add_demo_corpus, candidate, finished, stored_run, term
from tests.alignment.standins import StandIn


@pytest.fixture
def mine(worker, project, admin):
    """`mine(method="phi2")` gives a finished run over all the project's corpora."""
    return lambda **options: finished(start_run(project, admin, options=options))


@pytest.fixture
def demo(worker, project):
    return add_demo_corpus(project)


@pytest.fixture
def small(project):
    """Four articles, and a run with two pairs and three terms."""
    corpus = Corpus.objects.create(project=project, name="Courts")
    en = [add_article(corpus, "en", "Court rules <b>", day=2), add_article(corpus, "en", "Bank acts", day=9)]
    ja = [add_article(corpus, "ja", "地裁が判決", day=2), add_article(corpus, "ja", "日銀が利上げ", day=9)]
    terms = [
        term("Tokyo District Court", candidate("東京地裁"), articles=en, parts=["district court"]),
        term("Central Bank", candidate("セントラルバンク", (9, 0, 0, 464)), rank=2, articles=en[1:]),
        term("District Court", candidate("地裁", (2, 9, 1, 461)), rank=None),
    ]
    run = stored_run(project, terms, [(en[0], ja[0], 0.9), (en[1], ja[1], 0.6)])
    run.corpora.set([corpus])
    return SimpleNamespace(corpus=corpus, en=en, ja=ja, terms=terms, run=run)


@pytest.fixture
def stand_in():
    with StandIn() as server:
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield server
        server.shutdown()

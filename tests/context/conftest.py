import threading

import pytest

from alignment.services import start_run
from articles.models import Article, Corpus, KnownPair
from tests.alignment.helpers import finished
from tests.context.sample import PAIRS, unpaired
from tests.context.standins import StandIn

ANY_FREQUENCY = {f"min_{name}_frequency": 1 for name in ("source", "target", "pair")}


def add(corpus, language, document):
    return Article.objects.create(corpus=corpus, language=language, body=document.body, date=document.date)


@pytest.fixture
def monolingual(worker, project):
    corpus = Corpus.objects.create(project=project, name="Monolingual")
    for language, documents in zip(project.languages, unpaired().values(), strict=True):
        for document in documents:
            add(corpus, language, document)
    return corpus


@pytest.fixture
def run(worker, project, admin):
    """Over three article pairs alone. It keeps two candidates of Zorblat, and the right one is its third."""
    corpus = Corpus.objects.create(project=project, name="Pairs")
    for source, target in PAIRS:
        KnownPair.objects.create(source=add(corpus, "en", source), target=add(corpus, "ja", target))
    options = {"method": "phi2", "retrieval": "given", "max_candidates": 2, **ANY_FREQUENCY}
    return finished(start_run(project, admin, [corpus], options))


@pytest.fixture
def term(run):
    return run.terms.get(text="Zorblat")


@pytest.fixture
def stand_in():
    with StandIn() as server:
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield server
        server.shutdown()

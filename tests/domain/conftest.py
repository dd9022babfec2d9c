import pytest

from alignment.services import start_run
from lexicon.domain.services import start_fitting
from tests.alignment.helpers import add_article, finished
from tests.domain.texts import ENGLISH, JAPANESE


@pytest.fixture
def run(worker, project, admin):
    corpus = project.corpora.create(name="Money")
    for language, texts in (("en", ENGLISH), ("ja", JAPANESE)):
        for text in texts:
            add_article(corpus, language, "", text)
    return finished(start_run(project, admin, options={"method": "phi2"}))


@pytest.fixture
def fitting(run, admin):
    return finished(start_fitting(run, admin, {}))

import pytest
from django.core.files.base import ContentFile

from articles.importing import services
from articles.models import Article, Corpus
from tests.articles.samples import ENGLISH, JAPANESE
from tests.articles.site import running_site
from tests.support import wait_for_job


@pytest.fixture
def site():
    with running_site() as running:
        yield running


@pytest.fixture
def corpus(project):
    corpus = Corpus.objects.create(project=project, name="Gazette")
    Article.objects.bulk_create(
        Article(corpus=corpus, language=code, title=each["title"], body=each["body"], date=each["date"])
        for code, articles in (("en", ENGLISH), ("ja", JAPANESE))
        for each in articles
    )
    return corpus


@pytest.fixture
def make_upload(project, admin):
    def make(files, corpus_name="Gazette"):
        contents = [
            ContentFile(data.encode() if isinstance(data, str) else data, name)
            for name, data in files.items()
        ]
        return services.create_upload(project, admin, corpus_name, contents)

    return make


@pytest.fixture
def run_import(worker, make_upload):
    """Imports `{name: content}`, or an upload, through the worker."""

    def run(files):
        upload = make_upload(files) if isinstance(files, dict) else files
        services.start_import(upload, upload.user)
        wait_for_job(upload.job)
        upload.refresh_from_db()
        return upload

    return run

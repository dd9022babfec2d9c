"""What an admin does while a worker is writing."""

import threading
import time
from concurrent.futures import ThreadPoolExecutor

from django.db import connection, transaction
from django.utils import timezone

from alignment.analysing import analyse_articles
from articles import services
from articles.importing import loading
from articles.importing.services import start_import
from articles.models import Article, Corpus
from lexicon.entries.bulk import change_entries
from lexicon.entries.services import add_entry, withdraw_entry
from lexicon.models import SeedDictionary, SeedPair
from lexicon.seeds.services import delete_dictionary
from mining.languages import get_language
from tests.articles.samples import ENGLISH, as_jsonl
from tests.glossary.samples import BANK, COURT


def during(write, action):
    """Calls `action` after `write` has been made, and a moment before it is committed."""
    written = threading.Event()

    def work():
        try:
            with transaction.atomic():
                write()
                written.set()
                time.sleep(0.3)
        finally:
            written.set()
            connection.close()

    with ThreadPoolExecutor(1) as pool:
        done = pool.submit(work)
        written.wait()
        result = action()
        done.result()
    return result


def test_a_deletion_waits_for_the_writer_and_takes_its_rows_too(transactional_db, corpus, project):
    english = corpus.articles.filter(language="en")

    def store_tokens():
        analyse_articles(list(english.all()), get_language("en"))

    during(store_tokens, lambda: services.delete_articles(english))
    assert corpus.articles.count() == 2

    def store_article():
        Corpus.objects.select_for_update(no_key=True).get().articles.create(language="en", body="Late.")

    during(store_article, lambda: services.delete_corpus(corpus))
    assert not Article.objects.exists()

    def store_pair():
        SeedDictionary.objects.update(size=1)
        dictionary.pairs.create(source="Diet", target="国会")

    dictionary = project.seed_dictionaries.create(name="terms.csv")
    during(store_pair, lambda: delete_dictionary(dictionary))
    assert not SeedPair.objects.exists()


def test_restoring_passes_over_a_pair_that_is_being_added(transactional_db, project, admin):
    for record in (BANK, COURT):
        withdraw_entry(add_entry(project, admin, record), admin, version=1)
    withdrawn = project.entries.filter(state="withdrawn")
    outcome = during(
        lambda: add_entry(project, admin, BANK),
        lambda: change_entries(project, admin, withdrawn, "restore", seen_at=timezone.now()),
    )
    assert (outcome, project.entries.live().count()) == ((1, 1), 2)


def test_an_import_follows_a_corpus_that_is_renamed_meanwhile(corpus, make_upload, admin):
    upload = make_upload({"a.jsonl": as_jsonl([{**ENGLISH[0], "body": "Another story."}])})
    start_import(upload, admin)
    services.rename_corpus(corpus, "Wire")
    loading.load(upload.job, upload)
    assert (Corpus.objects.get().name, corpus.articles.count()) == ("Wire", 5)

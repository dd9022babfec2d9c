import csv
import gzip
import io
import os
import resource
from contextlib import contextmanager
from datetime import timedelta

import pytest
from django.conf import settings
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connections
from django.urls import reverse
from django.utils import timezone

from articles import tasks
from articles.importing import services
from articles.models import Article, Corpus, KnownPair, Upload
from articles.readers import limits
from projects import jobs
from projects.errors import RefusedError
from projects.jobs.locks import step_lock
from tests.articles.samples import ENGLISH, JAPANESE, as_csv, as_jsonl, as_tmx, as_zip, essence, rows
from tests.support import wait_for_job, wait_until

FILES = {
    "en.jsonl.gz": gzip.compress(as_jsonl(ENGLISH).encode()),
    "ja.csv": as_csv(rows(JAPANESE)).encode("cp932"),
}


def stored_files(project):
    return set((settings.MEDIA_ROOT / project.storage_prefix).glob("uploads/*"))


def test_importing_twice_adds_nothing_and_says_so(run_import, project, admin_client):
    first = run_import(FILES)
    assert (first.job.state, first.added, first.duplicates) == ("succeeded", {"en": 2, "ja": 2}, 0)
    stored = first.corpus.articles.order_by("pk").values("title", "body", "date")
    assert essence(stored) == essence(ENGLISH + JAPANESE)
    assert not stored_files(project)

    second = run_import({"again.csv": as_csv(rows(ENGLISH * 2))})
    assert (second.added, second.duplicates, Article.objects.count()) == ({}, 4, 4)
    page = admin_client.get(second.get_absolute_url()).text
    assert "No article was added" in page
    assert "success" not in page

    services.delete_upload(second)
    assert Article.objects.count() == 4
    services.delete_upload(first)
    assert Article.objects.count() == 0


def test_text_survives_copy(run_import):
    body = "Tab\there, a \\N, a backslash \\ and\n\\.\na line."
    assert run_import({"a.jsonl": as_jsonl([{"body": body}] * 2)}).corpus.articles.get().body == body


def test_known_pairs_and_late_translations(run_import):
    pairs = [("It rained.", "雨が降った。"), ("It rained.", "雨だった。")]
    assert run_import({"a.tmx": as_tmx(pairs)}).pairs == 2
    assert run_import({"a.tmx": as_tmx(pairs)}).pairs == 0
    assert sorted(KnownPair.objects.values_list("source__body", "target__body")) == sorted(pairs)

    upload = run_import({"a.csv": "body,translation\n雨だった。,It was rain.\n"})
    assert (upload.added, upload.translations) == ({}, 1)
    assert Article.objects.get(body="雨だった。").document().translation == "It was rain."


def test_refused_rows_are_listed_and_can_be_downloaded(run_import, project, reader_client):
    upload = run_import(
        {"a.jsonl": as_jsonl(ENGLISH) + '=<b>1</b>\n{"body": "橋が開通した。", "lang": "en"}'}
    )
    assert (upload.added, upload.refused, upload.flagged) == ({"en": 3}, 1, 1)
    assert "=&lt;b&gt;1" in reader_client.get(upload.get_absolute_url()).text
    download = reader_client.get(reverse("articles:refusals", args=[project.slug, upload.pk]))
    _, row = csv.reader(io.StringIO(download.getvalue().decode("utf-8-sig")))
    assert row == ["a.jsonl", "3", "The line is not valid JSON: Expecting value (column 1).", "'=<b>1</b>"]


def test_nothing_imported_is_a_failure(run_import):
    upload = run_import({"a.csv": "date,body\nsoon,Words.\n"})
    assert (upload.job.state, upload.job.error) == ("failed", "Nothing was imported. Every row was refused.")
    assert (upload.refused, Corpus.objects.count()) == (1, 0)

    services.correct_file(upload.files.get(), {"columns": {"date": ""}})
    upload = run_import(upload)
    assert (upload.added, upload.refused, upload.refusals.count()) == ({"en": 1}, 0, 0)


def test_a_late_failure_leaves_no_half_corpus(run_import):
    many = as_jsonl({"body": f"Report {number}."} for number in range(5000))
    upload = run_import({"good.jsonl": many, "cut.jsonl.gz": gzip.compress(many.encode())[:-50]})
    assert upload.job.state == "failed"
    assert "cut.jsonl.gz: The file is damaged" in upload.job.error
    assert (Corpus.objects.count(), Article.objects.count()) == (0, 0)


@contextmanager
def held(corpus):
    """Keeps an import waiting just before it stores its articles."""
    other = connections.create_connection("default")
    with other.cursor() as cursor:
        cursor.execute("BEGIN; SELECT 1 FROM articles_corpus WHERE id = %s FOR UPDATE", [corpus.pk])
        yield
    other.close()


def test_a_cancelled_import_stores_nothing_and_can_be_retried(worker, make_upload, project, admin):
    upload = make_upload(FILES)
    with held(Corpus.objects.create(project=project, name="Gazette")):
        services.start_import(upload, admin)
        wait_until(lambda: upload.job.stages.filter(name="store", total=4).exists())
        assert upload.job.stages.get(name="read").percent == 100
        with pytest.raises(RefusedError, match="already been started"):
            services.start_import(upload, admin)
        jobs.cancel(upload.job)
    wait_until(lambda: is_idle(upload.job))
    assert Article.objects.count() == 0

    jobs.retry(upload.job)
    assert wait_for_job(upload.job).state == "succeeded"
    assert Article.objects.count() == 4


def is_idle(job):
    with step_lock(job.steps.get().pk) as acquired:
        return acquired


@contextmanager
def room_for(size):
    """The kernel refuses this process's writes past `size` bytes of a file, as a full disk does."""
    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, before[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)


# A small file is received in memory and fails when it is stored; a large one fails while it is received.
@pytest.mark.parametrize("megabytes", [2, 4])
def test_a_full_disk_during_upload(megabytes, worker, project, admin_client, corpus):
    def post():
        large = as_jsonl(ENGLISH).encode() + b"\n" * (megabytes << 20)
        files = [
            SimpleUploadedFile("small.jsonl", b'{"body": "News."}'),
            SimpleUploadedFile("large.jsonl", large),
        ]
        return admin_client.post(reverse("articles:new_upload", args=[project.slug]), {"files": files})

    admin_client.raise_request_exception = False
    with room_for(1 << 20):
        response = post()
    assert response.status_code == 507
    assert "disk is full, so nothing was saved" in response.text
    assert (Upload.objects.count(), stored_files(project), corpus.articles.count()) == (0, set(), 4)

    assert post().status_code == 302
    assert len(stored_files(project)) == 2


def test_a_full_disk_during_import(worker, run_import, make_upload, corpus):
    """An archive inside an archive is copied to a temporary file, for which the worker has no room."""
    upload = make_upload(
        {"a.zip.gz": gzip.compress(as_zip({"a.jsonl": '{"body": "News."}', "b": os.urandom(4 << 20)}))}
    )
    run_import({"start.jsonl": as_jsonl(ENGLISH)})  # The worker's processes exist once it has done a job.
    processes = worker.children()
    before = worker.rlimit(resource.RLIMIT_FSIZE)
    try:
        for process in processes:
            process.rlimit(resource.RLIMIT_FSIZE, (2 << 20, before[1]))
        job = run_import(upload).job
    finally:
        for process in processes:
            process.rlimit(resource.RLIMIT_FSIZE, before)
    assert (job.state, corpus.articles.count()) == ("failed", 4)
    assert "disk is full" in job.error

    jobs.retry(job)
    assert (wait_for_job(job).state, corpus.articles.count()) == ("succeeded", 5)


def test_an_oversized_upload_is_refused(project, admin_client, monkeypatch):
    monkeypatch.setattr(limits, "UPLOAD_BYTES", limits.MEGABYTE)
    url = reverse("articles:new_upload", args=[project.slug])
    response = admin_client.post(url, {"files": SimpleUploadedFile("a.csv", bytes(1_100_000))}, follow=True)
    assert "One upload may hold 1 MB" in response.text
    assert admin_client.post(url, {"files": SimpleUploadedFile("a.csv", bytes(3 << 20))}).status_code == 400
    assert not Upload.objects.exists()


def test_forgotten_uploads_are_discarded(make_upload, django_capture_on_commit_callbacks):
    old, new = make_upload(FILES), make_upload(FILES)
    name = old.files.first().content.name
    Upload.objects.filter(pk=old.pk).update(created_at=timezone.now() - timedelta(days=8))
    with django_capture_on_commit_callbacks(execute=True):
        tasks.discard_stale_uploads()
    assert list(Upload.objects.all()) == [new]
    assert not default_storage.exists(name)

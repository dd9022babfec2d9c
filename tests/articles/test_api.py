import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from articles.models import Article, Upload
from tests.articles.samples import ENGLISH, as_jsonl
from tests.support import wait_for_job
from tests.support.people import api_for


@pytest.fixture
def call(admin, project):
    client = api_for(admin)

    def call(method, path, data=None, status=200, **options):
        response = getattr(client, method)(f"/api/v1/projects/{project.slug}/{path}", data, **options)
        assert response.status_code == status, response.content
        return response.json() if response.get("Content-Type") == "application/json" else response

    return call


def upload(call, name, content, **data):
    data["files"] = SimpleUploadedFile(name, content.encode())
    return call("post", "uploads/", data, 201, format="multipart")


def finished(call, pk):
    wait_for_job(Upload.objects.get(pk=pk).job)
    return call("get", f"uploads/{pk}/")


def test_one_request_imports(worker, call):
    result = finished(call, upload(call, "a.jsonl", as_jsonl(ENGLISH) + "oops", corpus_name="Wire")["id"])
    assert (result["job"]["state"], result["added"], result["refused"]) == ("succeeded", {"en": 2}, 1)
    assert call("get", f"uploads/{result['id']}/refused/")["results"][0]["line"] == 3
    assert b"oops" in call("get", f"uploads/{result['id']}/refused.csv", HTTP_ACCEPT="text/csv").getvalue()
    assert call("get", f"corpora/{result['corpus']}/")["name"] == "Wire"
    call("post", f"uploads/{result['id']}/import/", {}, 409)
    call("get", f"upload-files/{result['files'][0]['id']}/", status=409)


def test_preview_correct_and_import(worker, call):
    kept = upload(call, "a.csv", "date,story_1\n03/04/2024,It rained.\n", preview=True)
    file = f"upload-files/{kept['files'][0]['id']}/"
    assert kept["job"] is None
    assert "No column holds the text" in call("get", file)["problem"]
    for bad in (
        {"encoding": "rot13"},
        {"columns": {"colour": "date"}},
        {"language": "zh"},
        {"columns": {"body": "\0"}},
    ):
        call("put", file, bad, 400)
    assert "more than one way" in call("put", file, {"columns": {"body": "story_1"}})["problem"]
    seen = call("put", file, {"columns": {"body": "story_1"}, "date_order": "dmy"})
    assert (seen["problem"], seen["articles"][0]["date"]) == ("", "2024-04-03")
    call("delete", file, status=409)
    call("post", f"uploads/{kept['id']}/import/", {}, 202)
    assert finished(call, kept["id"])["added"] == {"en": 1}


def test_corpora_and_articles(call, corpus):
    path = f"corpora/{corpus.pk}/"
    assert call("patch", path, {"name": "Wire"})["name"] == "Wire"
    assert call("get", "corpora/")["results"][0]["languages"][1] == {
        "language": "ja",
        "articles": 2,
        "undated": 0,
        "first_date": "2024-03-05",
        "last_date": "2024-03-25",
    }
    days = call("get", f"{path}timeline/")
    assert (days["overlap"], days["days"][0]) == (1, {"language": "en", "date": "2024-03-05", "articles": 1})
    (found,) = call("get", f"{path}articles/?q=cellar")["results"]
    assert call("get", f"articles/{found['id']}/")["body"] == ENGLISH[1]["body"]
    call("get", f"{path}articles/?since=soon", status=400)
    call("delete", f"articles/{found['id']}/", status=204)
    call("delete", f"{path}articles/", status=400)
    assert "untill" in call("delete", f"{path}articles/?language=ja&untill=2024-03-10", status=400)
    assert call("delete", f"{path}articles/?language=ja") == {"deleted": 2}
    call("delete", path, status=204)
    assert not Article.objects.exists()


def test_feeds(call, site):
    new = {"url": f"{site.url}/rss", "language": "ja"}
    feed = call("post", "feeds/", new, 201)
    assert (feed["working"], feed["interval_minutes"]) == (True, 60)
    for bad in (
        {},
        {"url": "news"},
        {"url": site.url, "language": "zh"},
        {"url": site.url, "interval_minutes": 1},
    ):
        call("post", "feeds/", new | bad, 400)
    path = f"feeds/{feed['id']}/"
    call("post", f"{path}poll/", status=202)
    assert call("patch", path, {"enabled": False})["working"] is False
    call("post", f"{path}poll/", status=409)
    assert call("get", f"{path}links/")["count"] == 0
    call("delete", path, status=204)
    assert call("get", "feeds/")["count"] == 0

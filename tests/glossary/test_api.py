import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone

from lexicon.entries.services import add_entry
from lexicon.models import GlossaryImport
from tests.glossary.samples import BANK, COURT, FORMULAS, write
from tests.support import wait_for_job
from tests.support.people import api_for

BASE = "/api/v1/projects/news/entries/"


@pytest.fixture
def api(lexicographer):
    return api_for(lexicographer)


def test_the_life_of_an_entry(api, strict, colleague):
    created = api.post(BASE, COURT.content())
    assert created.status_code == 201
    assert (
        created.json().items() >= (COURT.content() | {"state": "pending", "author": "lexicographer"}).items()
    )
    entry = f"{BASE}{created.json()['id']}/"
    assert api.post(f"{entry}approve/", {"version": 1}).status_code == 409
    assert api_for(colleague).post(f"{entry}approve/", {"version": 1}).json()["approver"] == "colleague"
    assert api.patch(entry, {"version": 2, "note": "new"}).json()["examples"] == COURT.content()["examples"]
    assert api.post(f"{entry}revert/", {"version": 3, "to": 1}).json()["note"] == COURT.note
    assert api.post(f"{entry}withdraw/", {"version": 4}).json()["state"] == "withdrawn"
    assert api.post(f"{entry}restore/").json()["state"] == "pending"
    other = api.post(BASE, {"source": "cabinet", "target": "内閣"}).json()
    assert other["reading"] == "ないかく"
    merged = api.post(f"{entry}merge/", {"version": 6, "other": other["id"], "other_version": 1})
    assert "cabinet" in merged.json()["source_variants"]
    changes = [revision["change"] for revision in api.get(f"{entry}history/").json()["results"]]
    assert changes == ["merged", "restored", "withdrawn", "reverted", "edited", "approved", "added"]


def test_a_conflict_shows_the_entry_in_the_way(api, court):
    api.patch(f"{BASE}{court.pk}/", {"version": 1, "note": "theirs"})
    for response in (
        api.patch(f"{BASE}{court.pk}/", {"version": 1, "note": "mine"}),
        api.post(BASE, COURT.content()),
    ):
        assert (response.status_code, response.json()["entry"]["note"]) == (409, "theirs")


@pytest.mark.parametrize(
    "body",
    [
        {"note": "no version"},
        {"version": 2**70},
        {"version": 1, "source": "a\0"},
        {"version": 1, "examples": [3]},
        [],
    ],
)
def test_a_bad_edit_is_a_400(api, court, body):
    assert api.patch(f"{BASE}{court.pk}/", body).status_code == 400


@pytest.mark.parametrize("query", ["?q=%00", "?since=soon", "?order=id", "export/", "export/?format=doc"])
def test_a_bad_filter_is_a_400(api, query):
    assert api.get(BASE + query).status_code == 400


def test_roles_and_other_projects(api, court, reader, outsider, other_project):
    foreign = add_entry(other_project, outsider, BANK)
    assert api_for(reader).get(f"{BASE}{court.pk}/").status_code == 200
    assert api_for(reader).post(BASE, BANK.content()).status_code == 403
    assert api_for(outsider).get(f"{BASE}export/?format=csv").status_code == 404
    assert (
        api.get(f"{BASE}{foreign.pk}/history/").status_code == api.get(f"{BASE}{2**70}/").status_code == 404
    )
    merge = {"version": 1, "other": foreign.pk, "other_version": 1}
    assert api.post(f"{BASE}{court.pk}/merge/", merge).status_code == 404
    bulk = {"action": "withdraw", "seen_at": timezone.now(), "ids": [foreign.pk, court.pk]}
    assert api.post(f"{BASE}bulk/", bulk).json() == {"changed": 1, "passed_over": 0}


@pytest.mark.parametrize("chosen", [{"domian": "sport"}, {"imported_from": 0}])
def test_a_faulty_filter_withdraws_nothing(api, court, project, chosen):
    response = api.post(f"{BASE}bulk/", {"action": "withdraw", "seen_at": timezone.now(), "filter": chosen})
    assert (response.status_code, response.json()["filter"].keys()) == (400, chosen.keys())
    assert project.entries.live().exists()


def test_a_list_takes_a_fixed_number_of_queries(api, load, lexicographer, django_assert_num_queries):
    load(write("json", FORMULAS)[0], author=lexicographer)
    with django_assert_num_queries(6):
        page = api.get(BASE, {"page_size": 5, "order": "target"}).json()
    assert (page["count"], len(page["results"])) == (len(FORMULAS), 5)


def test_an_export_is_streamed_and_holds_approved_entries(api, project, court, lexicographer):
    project.requires_approval = True
    add_entry(project, lexicographer, BANK)
    response = api.get(f"{BASE}export/?format=deepl", HTTP_ACCEPT="text/tab-separated-values")
    assert response["Content-Disposition"] == 'attachment; filename="news.deepl.tsv"'
    assert "日銀" not in b"".join(response.streaming_content).decode()
    assert (
        api.get(f"{BASE}export/?format=deepl&state=live&q=japan").getvalue().decode()
        == "Bank of Japan\t日銀\n"
    )
    report = api.get(f"{BASE}export/report/?format=csv&state=live").json()
    assert report["count"] == 2
    assert [(one["code"], one["entries"]) for one in report["omissions"]] == [
        ("pending", 1),
        ("further_examples", 1),
    ]


def test_an_upload_is_imported_by_the_worker_and_can_be_taken_out_again(worker, api):
    def upload(content):
        file = SimpleUploadedFile("用語.csv", content)
        started = api.post(f"{BASE}imports/", {"file": file}, format="multipart").json()
        return started["id"], wait_for_job(GlossaryImport.objects.get(pk=started["id"]).job)

    number, job = upload("英語,日本語\ncabinet,内閣\nDiet,\n".encode("cp932"))
    outcome = api.get(f"{BASE}imports/{number}/").json()
    assert (job.state, outcome["added"], outcome["refusals"][0]["line"]) == ("succeeded", 1, 3)
    bulk = {"action": "withdraw", "seen_at": timezone.now(), "filter": {"imported_from": number}}
    assert api.post(f"{BASE}bulk/", bulk).json()["changed"] == 1
    assert "not well formed" in upload(b"<martif>")[1].error

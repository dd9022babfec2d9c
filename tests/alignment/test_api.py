import pytest

from alignment.models import Run
from articles.models import Corpus
from tests.alignment.helpers import add_article, empty_run
from tests.alignment.standins import KEY
from tests.support.people import api_for

BASE = "/api/v1/projects/news/"


@pytest.fixture
def api(admin):
    return api_for(admin)


def results(response, field):
    return [row[field] for row in response.json()["results"]]


def test_starting_a_run_once(api, small):
    body = {"corpora": [small.corpus.pk], "settings": {"method": "phi2", "min_pair_frequency": 1}}
    run = api.post(BASE + "runs/", body).json()
    assert (run["number"], run["state"], run["summary"], run["job"]["state"]) == (
        2,
        "unfinished",
        None,
        "queued",
    )
    assert run["settings"].items() >= {"method": "phi2", "min_pair_frequency": 1, "window_days": 3}.items()
    assert api.post(BASE + "runs/", body).status_code == 409
    assert api.post(BASE + "runs/", {}).status_code == 202
    assert results(api.get(BASE + "runs/"), "number") == [3, 2, 1]


@pytest.mark.parametrize(
    "body",
    [
        {"corpora": []},
        {"corpora": [10**30]},
        {"settings": {"method": "magic"}},
        {"settings": {"window": 3}},
        {"settings": {"window_days": -1}},
        {"settings": {"window_days": None}},
        {"settings": {"min_cosine": "NaN"}},
        {"settings": []},
        {"translated_side": "target"},
        [],
    ],
)
def test_bad_runs_are_refused(api, small, body):
    assert api.post(BASE + "runs/", body).status_code == 400
    assert Run.objects.count() == 1


def test_nothing_of_another_project_is_reachable(api, small, other_project, outsider):
    corpus = Corpus.objects.create(project=other_project, name="Theirs")
    assert api.post(BASE + "runs/", {"corpora": [corpus.pk]}).status_code == 400
    pair = {"source": small.en[0].pk, "target": add_article(corpus, "ja", "他").pk, "verdict": "identical"}
    assert api.post(BASE + "judgements/", pair).status_code == 400
    for path in ("", "pairs/", "terms/", f"terms/{small.run.terms.first().pk}/"):
        assert api.get(f"{BASE}runs/{small.run.pk}/{path}").status_code == 200
        assert api_for(outsider).get(f"/api/v1/projects/other/runs/{small.run.pk}/{path}").status_code == 404


def test_an_unfinished_run_shows_nothing(api, project):
    run = empty_run(project)
    assert [api.get(f"{BASE}runs/{run.pk}/{path}/").status_code for path in ("pairs", "terms")] == [404, 404]


@pytest.mark.parametrize(
    ("query", "texts"),
    [
        ("", ["Tokyo District Court", "Central Bank", "District Court"]),
        ("order=phi2", ["Central Bank", "Tokyo District Court", "District Court"]),
        ("search=ＤＩＳＴＲＩＣＴ", ["Tokyo District Court", "District Court"]),
        ("search=ばんく", ["Central Bank"]),
        ("search=%25", []),
        ("text=district+courts&text=nothing", ["District Court"]),
    ],
)
def test_finding_terms(api, small, query, texts):
    assert results(api.get(f"{BASE}runs/{small.run.pk}/terms/?{query}"), "text") == texts


def test_a_candidate_set(api, small):
    term = api.get(f"{BASE}runs/{small.run.pk}/terms/{small.run.terms.get(rank=1).pk}/").json()
    (first,) = term["candidates"]
    assert (first["text"], first["a"], first["reasons"]) == (
        "東京地裁",
        7,
        ["sounds alike 0.93", "7 of 11 articles"],
    )
    assert first["examples"][0]["target_end"] == 9
    assert [part["best"] for part in term["parts"]] == ["地裁"]


def test_look_ups_need_terms_and_start_no_job_for_known_ones(api, small):
    address = f"{BASE}runs/{small.run.pk}/lookups/"
    assert api.post(address, {"texts": ["central banks"]}).status_code == 204
    for texts in ([], ["?!"], ["a\0"], ["a" * 201], ["㌀" * 200]):
        assert api.post(address, {"texts": texts}).status_code == 400
    assert "Start a new run" in api.post(address, {"texts": ["yen"]}).json()["detail"]


def test_judging_pairs(small, lexicographer, reader):
    api, address = api_for(lexicographer), BASE + "judgements/"
    pair = {"source": small.en[1].pk, "target": small.ja[1].pk}
    pairs = f"{BASE}runs/{small.run.pk}/pairs/"
    assert api_for(reader).post(address, pair | {"verdict": "identical"}).status_code == 403
    for verdict in ("identical", "unrelated", "unrelated"):
        assert api.post(address, pair | {"verdict": verdict}).json()["user"] == "lexicographer"
    assert results(api.get(address), "verdict") == ["unrelated"]
    assert results(api.get(pairs), "verdict") == [None, "unrelated"]
    assert results(api.get(pairs + "?weakest_first=true"), "similarity") == [0.6, 0.9]
    assert results(api.get(pairs + "?verdict=none"), "similarity") == [0.9]
    assert [row["title"] for row in results(api.get(pairs + "?search=日銀"), "source")] == ["Bank acts"]
    assert len(results(api.get(pairs + "?search=ＡＣＴＳ 日銀"), "source")) == 1
    backwards = {"source": pair["target"], "target": pair["source"], "verdict": "identical"}
    assert api.post(address, backwards).status_code == 400
    assert api.post(address, pair | {"verdict": None}).status_code == 204
    assert results(api.get(address), "verdict") == []


def test_the_translators_key_goes_in_and_never_out(api, small, lexicographer):
    address = BASE + "translator/"
    assert api.get(address).status_code == 404
    shown = {"service": "deepl", "url": "", "has_key": True}
    assert api.put(address, {"service": "deepl", "key": KEY}).json() == api.get(address).json() == shown
    assert api_for(lexicographer).get(address).status_code == 403
    counts = {"source": sum(len(article.text) for article in small.en), "target": 15}
    assert api.get(address + "characters/").json() == counts
    assert api.delete(address).status_code == 204
    assert api.get(address).status_code == 404


def test_deleting_and_pruning(api, small):
    assert api.post(BASE + "runs/prune/", {"keep": 0}).status_code == 400
    assert api.post(BASE + "runs/prune/", {"keep": 1}).json() == {"deleted": 0}
    assert api.delete(f"{BASE}runs/{small.run.pk}/").status_code == 204
    assert not Run.objects.exists()

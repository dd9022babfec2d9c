from uuid import uuid4

import pytest

from alignment.models import ArticlePair
from articles.models import Article
from lexicon.models import Entry
from lexicon.review import claims
from tests.review.sample import COURT, decide, glossary, log, make_run
from tests.support.people import api_for

API = "/api/v1/projects/news/"


def send(api, verdict="accept", term=COURT, translations=("東京地裁",), **more):
    body = {"key": uuid4(), "verdict": verdict, "term": term, "translations": translations, **more}
    return api.post(f"{API}decisions/", body)


def listed(api, path="review/terms/", **query):
    response = api.get(API + path, query)
    assert response.status_code == 200, response.data
    return [row.get("term", row)["text"] for row in response.data["results"]]


def term_url(run, text=COURT):
    return f"{API}review/terms/{run.terms.get(text=text).pk}/"


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ({}, [COURT, "anti-terrorism law", "Bank of Japan", "computer", "Monday"]),
        ({"q": "ＤＩＳＴＲＩＣＴ"}, [COURT, "District Court"]),
        ({"q": "こんぴゅ"}, ["computer"]),
        ({"q": "ｺﾝﾋﾟｭｰﾀｰ"}, ["computer"]),
        ({"q": "japan bank"}, ["Bank of Japan"]),
        ({"q": "%"}, []),
        ({"novelty": "known"}, ["computer", "Monday"]),
        ({"novelty": "unknown", "min_confidence": 96}, [COURT, "Bank of Japan"]),
        ({"min_frequency": 2}, [COURT]),
        ({"script": "katakana"}, ["computer"]),
        ({"since": "2024-03-03"}, [COURT, "Bank of Japan", "computer"]),
        ({"until": "2024-03-01"}, [COURT, "Monday"]),
        ({"order": "confidence"}, ["computer", COURT, "Bank of Japan", "anti-terrorism law", "Monday"]),
    ],
)
def test_search_filters_and_order(run, api, query, expected):
    assert listed(api, **query) == expected


def test_statuses(project, run, api, lexicographer, colleague):
    project.requires_approval = True
    project.save()
    decide(project, colleague, "accept", COURT, "東京地裁")
    decide(project, lexicographer, "accept", "computer", "コンピューター")
    decide(project, colleague, "reject", "computer", "コンピューター")
    decide(project, colleague, "dismiss", "Monday")
    decide(project, colleague, "skip", "anti-terrorism law")
    decide(project, lexicographer, "skip", "Bank of Japan")
    assert listed(api) == ["anti-terrorism law"]
    assert listed(api, status="accepted") == [COURT, "computer"]
    assert listed(api, status="set_aside") == ["Monday"]
    assert listed(api, status="skipped") == ["Bank of Japan"]
    assert listed(api, status="conflict") == ["computer"]
    assert listed(api, status="pending") == [COURT]
    rows = api.get(f"{API}review/terms/?status=all").data["results"]
    assert [row["status"] for row in rows] == ["accepted", "open", "skipped", "conflict", "dismissed"]

    progress = api.get(f"{API}review/progress/").data
    assert (progress["reviewed"], progress["terms"]) == (3, 5)
    counts = [(row["reviewer"], row["accepted"], row["rejected"]) for row in progress["reviewers"]]
    assert counts == [("colleague", 1, 1), ("lexicographer", 1, 0)]
    [conflict] = api.get(f"{API}conflicts/").data["results"]
    assert (conflict["source"], conflict["refused"][0]["author"]) == ("computer", "colleague")


def test_the_target_side_can_be_the_index(project, api):
    send(api)
    run = make_run(project, index_side="target")
    assert listed(api, script="kanji") == ["日本銀行", "月曜日"]
    send(api, term="日本銀行", translations=["Bank of Japan"], side="target", run=run.pk)
    [example] = Entry.objects.get(source="Bank of Japan", target="日本銀行").examples
    assert (example["source"], example["target"]) == (
        "The Bank of Japan held rates.",
        "日本銀行は金利を据え置いた。",
    )


def test_a_term_comes_with_its_parts_readings_reasons_and_dictionaries(run, api):
    send(api, translations=["東京地方裁判所"])
    sheet = api.get(term_url(run)).data
    first, *_, supplied = sheet["candidates"]
    assert (first["reading"], first["reasons"]) == (
        "とうきょうちさい",
        ["sounds alike 0.93", "2 of 3 articles"],
    )
    assert (supplied["text"], supplied["mined"]) == ("東京地方裁判所", None)
    assert [part["candidates"][0]["text"] for part in sheet["parts"]] == ["地裁"]
    assert sheet["entries"] == [Entry.objects.get().pk]
    assert "日本銀行" in api.get(term_url(run, "Bank of Japan")).data["dictionary"]


def test_evidence(run, api):
    url = term_url(run)
    second = api.get(f"{url}sentences/").data[1]
    [(start, end)] = second["term"]["marks"]
    assert second["term"]["text"][start:end] == "TOKYO DISTRICT COURT"
    assert second["translation"]["text"] == "東京地裁で初公判が開かれた。"

    groups = api.get(f"{url}titles/", {"candidate": "日銀"}).data["results"]
    titles = [(g["article"]["title"], g["linked"][0]["has_candidate"]) for g in groups]
    assert titles == [("Bank holds rates", True), ("Court orders relief", False), ("Trial opens", False)]
    articles = api.get(f"{url}articles/", {"pair": groups[2]["linked"][0]["pair"]["id"]}).data
    assert articles["translation"]["article"]["title"] == "初公判"
    assert api.get(f"{url}articles/", {"pair": 10**9}).status_code == 404


def test_the_concordance_reaches_articles_that_are_not_linked(run, api):
    Article.objects.create(corpus=run.corpora.get(), language="ja", body="昨日、東京地裁が閉まった。")
    lines = api.get(f"{term_url(run)}concordance/").data
    assert len(lines["term"]) == 3
    assert [lines["translation"][-1][part] for part in ("before", "hit", "after")] == [
        "昨日、",
        "東京地裁",
        "が閉まった。",
    ]


def test_a_term_whose_articles_are_deleted_can_still_be_decided(project, run, api):
    Article.objects.all().delete()
    assert api.get(f"{term_url(run)}sentences/").data == []
    assert (
        send(api).status_code
        == send(api, term="Monday", translations=["月曜日"], run=10**9).status_code
        == 200
    )
    assert len(glossary(project)) == 2


def test_the_example_comes_from_the_pair_being_read(run, api):
    send(api, pair=ArticlePair.objects.get(source__title="Trial opens").pk)
    [example] = Entry.objects.get().examples
    assert (example["target"], example["target_citation"]) == (
        "東京地裁で初公判が開かれた。",
        "初公判, 2024-03-02",
    )


def test_a_correction_closes_the_mined_term_and_finds_its_own_example(project, run, api):
    key = uuid4()
    send(
        api, term="terrorism law", translations=["テロ対策特別措置法"], corrects="anti-terrorism law", key=key
    )
    assert Entry.objects.get().examples[0]["target"] == "テロ対策特別措置法が適用される。"
    assert "anti-terrorism law" not in listed(api)
    api.post(f"{API}decisions/undo/", {"key": key})
    assert "anti-terrorism law" in listed(api)
    history = api.get(f"{API}decisions/", {"term": "テロ対策特別措置法"}).data["results"]
    assert [(one["state"], bool(one["undone_at"])) for one in history] == [("undone", True)]


def test_bulk_acceptance_leaves_out_what_was_decided_and_has_one_undo(project, run, api, colleague):
    decide(project, colleague, "reject", "computer", "コンピューター")
    assert listed(api, "review/acceptable/", min_confidence=60) == [
        COURT,
        "anti-terrorism law",
        "Bank of Japan",
    ]
    decide(project, colleague, "accept", "Bank of Japan", "日銀")
    body = {"key": uuid4(), "run": run.pk, "terms": [t.pk for t in run.terms.filter(rank__lte=4)]}
    for _ in range(2):
        assert len(api.post(f"{API}decisions/bulk/", body).data["decisions"]) == 2
    assert glossary(project) == [
        ("Bank of Japan", "日銀"),
        (COURT, "東京地裁"),
        ("anti-terrorism law", "テロ対策"),
    ]
    assert (
        Entry.objects.get(source=COURT).examples[0]["source"] == "The Tokyo District Court ruled on Monday."
    )
    api.post(f"{API}decisions/undo/", {"key": body["key"]})
    assert glossary(project) == [("Bank of Japan", "日銀")]


def test_claims_do_not_overlap_and_lapse(project, api, colleague, monkeypatch):
    ids = list(
        make_run(project, extra=20).terms.filter(rank__gt=0).order_by("rank").values_list("pk", flat=True)
    )
    assert api.post(f"{API}review/claims/", {"terms": ids}).data["claimed"] == ids[:8]
    theirs = api_for(colleague).post(f"{API}review/claims/", {"terms": ids}).data
    assert theirs["claimed"] == ids[8:16]
    assert {row["holder"] for row in theirs["unavailable"]} == {"lexicographer"}
    monkeypatch.setattr(claims, "LEASE", -claims.LEASE)
    api.post(f"{API}review/claims/", {"terms": ids})
    assert api_for(colleague).post(f"{API}review/claims/", {"terms": ids}).data["claimed"] == ids[:8]


def test_comments(run, api):
    body = {"key": uuid4(), "term": "tokyo district courts", "text": "The short form is usual."}
    assert [api.post(f"{API}comments/", body).status_code for _ in range(2)] == [201, 201]
    assert api.post(f"{API}comments/", body | {"text": "Another."}).status_code == 409
    assert api.get(f"{API}comments/", {"term": COURT}).data["count"] == 1
    assert api.get(term_url(run)).data["comments"][0]["author"] == "lexicographer"


def test_an_action_is_never_saved_under_another_name(project, api):
    assert send(api, author="colleague").status_code == 403
    assert log(project) == []


@pytest.mark.parametrize(
    "fault",
    [
        {"term": "a\0b"},
        {"term": "!"},
        {"translations": []},
        {"translations": "東京"},
        {"key": "1"},
        {"run": 10**30},
        {"verdict": "corrected"},
    ],
)
def test_bad_decisions_are_refused(project, run, api, fault):
    assert send(api, **fault).status_code == 400
    assert log(project) == []


@pytest.mark.parametrize("query", ["order=id", "since=soon", "min_frequency=" + "9" * 30, "run=x"])
def test_bad_filters_are_refused(run, api, query):
    response = api.get(f"{API}review/terms/?{query}")
    assert (response.status_code, list(response.data)) == (400, [query.partition("=")[0]])


def test_readers_cannot_write_and_other_projects_are_out_of_reach(project, other_project, api, reader):
    for path in ("decisions/", "decisions/bulk/", "decisions/undo/", "comments/", "review/claims/"):
        assert api_for(reader).post(API + path, {}).status_code == 403
    own, foreign = make_run(project), make_run(other_project)
    for part in ("", "sentences/", "titles/", "articles/", "concordance/"):
        assert api.get(term_url(foreign) + part).status_code == 404
    pasted = other_project.term_lists.create(texts=[COURT])
    for query in ({"run": foreign.pk}, {"list": pasted.pk}):
        assert api.get(f"{API}review/terms/", query).status_code == 404
    body = {"key": uuid4(), "run": own.pk, "terms": [term.pk for term in foreign.terms.all()]}
    assert api.post(f"{API}decisions/bulk/", body).data["decisions"] == []
    send(api, run=foreign.pk)
    assert Entry.objects.get().examples == []

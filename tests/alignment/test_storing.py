import datetime

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from alignment import storing
from alignment.deletion import delete_run, prune_runs
from alignment.judgements import judge_pair
from alignment.models import ArticlePair, CandidateSet, IndexTerm, PairJudgement, Run
from alignment.workspaces import workspace_path
from mining.results import Link
from projects.models import Job, JobState
from projects.services.projects import delete_project
from tests.alignment.helpers import candidate, empty_run, linked, stored_run, term


def test_terms_come_back_as_mining_gave_them(small):
    assert [row.decode() for row in small.run.terms.order_by("pk")] == small.terms


def test_awkward_characters_survive_the_copy(project):
    awkward = term(
        'a\\N "b"\t{c},', candidate('\\.\n"訳"\r𠮷', confidence=None), parts=['x"y', "NULL", "{,}\\"]
    )
    assert stored_run(project, [awkward]).terms.get().decode() == awkward


def test_the_narrow_row_describes_the_first_candidate(small):
    row = small.run.terms.get(rank=1)
    assert (row.best, row.confidence, round(row.phi2, 3), row.dice) == ("東京地裁", 0.97, 0.486, 0.7)
    assert (row.first_date, row.last_date) == (datetime.date(2025, 3, 2), datetime.date(2025, 3, 9))
    assert small.run.terms.get(rank=2).search == "central bank\nせんとらるばんく"


def test_terms_are_fresh_only_against_an_earlier_run(project, small):
    stored_run(project, dry="links")
    later = stored_run(project, [term("central banks", candidate("中銀")), term("yen", candidate("円"))])
    assert not small.run.terms.filter(fresh=True)
    assert [row.text for row in later.terms.filter(fresh=True)] == ["yen"]


def test_links_stored_twice_count_once_and_skip_deleted_articles(small):
    links = [Link(str(en.pk), str(ja.pk), 1, 1) for en, ja in zip(small.en, small.ja, strict=True)]
    small.ja[1].delete()
    storing.store_links(small.run, links)
    storing.store_links(small.run, links)
    assert list(small.run.pairs.values_list("source", "target")) == [(small.en[0].pk, small.ja[0].pk)]


def test_a_deleted_run_takes_no_more_terms(project):
    run = empty_run(project)
    delete_run(run)
    storing.store_terms(run, [term("yen")])
    assert not IndexTerm.objects.exists()


def test_a_run_outlives_its_articles(small):
    small.en[0].delete()
    assert linked(small.run) == {(small.en[1].pk, small.ja[1].pk)}
    small.corpus.delete()
    assert (small.run.pairs.count(), small.run.terms.count()) == (0, 3)
    assert Run.objects.ready().get() == small.run


def test_deleting_a_run_loads_no_row_and_keeps_judgements(
    project, admin, small, django_capture_on_commit_callbacks
):
    judge_pair(project, admin, small.en[0], small.ja[0], "identical")
    workspace_path(small.run).mkdir(parents=True)
    with CaptureQueriesContext(connection) as queries, django_capture_on_commit_callbacks(execute=True):
        delete_run(small.run)
    for model in (IndexTerm, CandidateSet, ArticlePair):
        assert [query["sql"][:6] for query in queries if model._meta.db_table in query["sql"]] == ["DELETE"]
        assert not model.objects.exists()
    assert not workspace_path(small.run).exists()
    assert (PairJudgement.objects.count(), Job.objects.count()) == (1, 0)


@pytest.mark.usefixtures("small")
def test_terms_go_with_their_project(project):
    delete_project(project, name=project.name)
    assert not IndexTerm.objects.exists()
    assert not CandidateSet.objects.exists()


def test_pruning_counts_only_runs_with_terms_and_spares_those_under_way(project):
    under_way = empty_run(project)
    Job.objects.filter(run=under_way).update(state=JobState.RUNNING)
    _, _, kept, dry = (stored_run(project, terms) for terms in ([term("a")], [], [term("b")], []))
    assert prune_runs(project, 3) == 0
    assert prune_runs(project, 1) == 2
    assert list(project.runs.all()) == [dry, kept, under_way]

import random
import threading
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from uuid import uuid4

import pytest
from django.core.exceptions import ValidationError
from django.db import IntegrityError, connection, transaction

from alignment.deletion import delete_run
from lexicon.decisions import selectors, services
from lexicon.decisions.actions import Action
from lexicon.decisions.rules import states
from lexicon.entries.services import add_entry
from lexicon.formats.records import Example, Record
from lexicon.models import Comment, Decision, Entry, Undo, Verdict
from projects.errors import RefusedError
from tests.review.sample import COURT, decide, glossary, log, make_run

PAIR = (COURT, "東京地裁")
ACCEPT = Action(Verdict.ACCEPT, "source", COURT, ("東京地裁",))


def conflicts(project):
    found = selectors.conflicts(project, list(selectors.disputed_pairs(project)))
    return [(one.source, one.target, [d.verdict for d in one.refused]) for one in found]


def at_once(*calls):
    barrier = threading.Barrier(len(calls))

    def call(function):
        try:
            barrier.wait()
            return function()
        finally:
            connection.close()

    with ThreadPoolExecutor(len(calls)) as pool:
        return list(pool.map(call, calls))


def test_a_resent_action_happens_once_even_after_its_undoing(project, lexicographer):
    key = uuid4()
    for _ in range(2):
        services.decide(project, lexicographer, key, ACCEPT)
    assert glossary(project) == [PAIR]
    for _ in range(2):
        services.undo(project, lexicographer, key)
    services.decide(project, lexicographer, key, ACCEPT)
    assert log(project) == [("accept", *PAIR, "undone")]
    assert glossary(project) == []


def test_a_key_serves_one_action_of_one_person(project, lexicographer, colleague):
    key = decide(project, lexicographer, "reject", *PAIR)
    with pytest.raises(RefusedError, match="another decision"):
        services.decide(project, lexicographer, key, ACCEPT)
    with pytest.raises(RefusedError, match="somebody else"):
        services.undo(project, colleague, key)
    assert log(project) == [("reject", *PAIR, "standing")]


def test_variants_and_either_index_side_name_the_same_pair(project, lexicographer, colleague):
    decide(project, lexicographer, "accept", *PAIR)
    decide(project, colleague, "reject", "東京 地裁", "ＴＯＫＹＯ district courts", side="target")
    assert conflicts(project) == [(*PAIR, ["reject"])]


def test_changing_ones_mind_replaces_and_undo_brings_back(project, lexicographer):
    decide(project, lexicographer, "accept", *PAIR)
    key = decide(project, lexicographer, "dismiss", COURT)
    assert (glossary(project), conflicts(project)) == ([], [])
    services.undo(project, lexicographer, key)
    assert glossary(project) == [PAIR]
    assert log(project) == [("accept", *PAIR, "standing"), ("dismiss", COURT, "", "undone")]


def test_skipping_takes_nothing_back(project, lexicographer):
    decide(project, lexicographer, "dismiss", COURT)
    decide(project, lexicographer, "skip", COURT)
    assert selectors.closed_keys(project, "source", ["tokyo district court"])


@pytest.mark.parametrize("refusal", [("reject", *PAIR), ("dismiss", COURT), ("unmatched", *PAIR)])
@pytest.mark.parametrize("accepted_first", [True, False])
def test_a_conflict_leaves_the_glossary_as_it_was(project, lexicographer, colleague, refusal, accepted_first):
    steps = [(lexicographer, "accept", *PAIR), (colleague, *refusal)]
    for step in steps if accepted_first else reversed(steps):
        decide(project, *step)
    assert [conflict[:2] for conflict in conflicts(project)] == [PAIR]
    assert glossary(project) == ([PAIR] if accepted_first else [])


@pytest.mark.parametrize(("verdict", "entries"), [("accept", [PAIR]), ("reject", [])])
def test_settling_ends_a_conflict_and_can_be_undone(
    project, lexicographer, colleague, admin, verdict, entries
):
    decide(project, lexicographer, "accept", *PAIR)
    decide(project, colleague, "reject", *PAIR)
    key = decide(project, admin, verdict, *PAIR, settles=True)
    assert (conflicts(project), glossary(project)) == ([], entries)
    services.undo(project, admin, key)
    assert conflicts(project) == [(*PAIR, ["reject"])]


def test_a_late_settlement_does_not_overrule_unseen(project, lexicographer, colleague):
    decide(project, lexicographer, "accept", *PAIR)
    decide(project, colleague, "reject", *PAIR)
    decide(project, lexicographer, "accept", *PAIR, settles=True)
    decide(project, colleague, "reject", *PAIR, settles=True)
    assert (conflicts(project), glossary(project)) == ([(*PAIR, ["reject"])], [PAIR])


def test_undoing_a_refusal_lets_the_acceptance_through(project, lexicographer, colleague):
    key = decide(project, colleague, "dismiss", "東京地裁", side="target")
    decide(project, lexicographer, "accept", *PAIR)
    services.undo(project, colleague, key)
    assert (conflicts(project), glossary(project)) == ([], [PAIR])


def test_a_second_person_approves_and_may_take_it_back(project, lexicographer, colleague):
    project.requires_approval = True
    project.save()
    for _ in range(2):
        decide(project, lexicographer, "accept", *PAIR)
    assert Entry.objects.get().state == "pending"
    key = decide(project, colleague, "accept", *PAIR)
    assert Entry.objects.get().state == "approved"
    services.undo(project, colleague, key)
    assert Entry.objects.get().state == "pending"


@pytest.mark.parametrize("undoes", [0, 1])
def test_an_entry_stays_approved_while_two_people_accept_it(project, lexicographer, colleague, admin, undoes):
    project.requires_approval = True
    people = [lexicographer, colleague, admin]
    keys = [decide(project, user, "accept", *PAIR) for user in people]
    services.undo(project, people.pop(undoes), keys[undoes])
    entry = Entry.objects.get()
    assert (entry.state, entry.author, entry.approver) == ("approved", *people)


def test_an_undone_acceptance_is_no_half_of_an_approval(project, lexicographer, colleague, admin):
    project.requires_approval = True
    first = decide(project, lexicographer, "accept", *PAIR)
    refusal = decide(project, admin, "reject", *PAIR)
    decide(project, colleague, "accept", *PAIR)
    services.undo(project, lexicographer, first)
    services.undo(project, admin, refusal)
    entry = Entry.objects.get()
    assert (entry.state, entry.author) == ("pending", colleague)


def test_settling_for_ones_own_acceptance_keeps_its_example(project, lexicographer, colleague):
    example = Example("The Tokyo District Court ruled.")
    decide(project, colleague, "reject", *PAIR)
    services.decide(project, lexicographer, uuid4(), replace(ACCEPT, examples={PAIR[1]: example}))
    decide(project, lexicographer, "accept", *PAIR, settles=True)
    assert Entry.objects.get().record().examples == (example,)


def test_undoing_a_batch_that_a_colleague_accepts_too_takes_few_queries(
    project, lexicographer, colleague, django_assert_max_num_queries
):
    project.requires_approval = True
    translations = [f"訳{number}" for number in range(20)]
    key = decide(project, lexicographer, "accept", COURT, *translations)
    decide(project, colleague, "accept", COURT, *translations)
    with django_assert_max_num_queries(15):
        services.undo(project, lexicographer, key)
    assert project.entries.pending().count() == 20


def test_undo_spares_an_entry_that_somebody_typed(project, lexicographer):
    add_entry(project, lexicographer, Record(*PAIR))
    services.undo(project, lexicographer, decide(project, lexicographer, "accept", *PAIR))
    assert glossary(project) == [PAIR]


@pytest.mark.parametrize(
    "action",
    [
        Action(Verdict.ACCEPT, "source", COURT),
        Action(Verdict.ACCEPT, "source", "…", ("東京",)),
        Action(Verdict.ACCEPT, "source", COURT, ("㍿" * 100,)),
        Action(Verdict.SKIP, "source", COURT, ("東京",)),
        Action(Verdict.DISMISS, "source", COURT, corrects="Tokyo"),
    ],
)
def test_an_action_that_makes_no_sense_is_refused(project, lexicographer, action):
    with pytest.raises(ValidationError):
        services.decide(project, lexicographer, uuid4(), action)


@pytest.mark.parametrize("seed", range(3))
def test_stored_states_and_entries_follow_from_the_whole_log(project, lexicographer, colleague, seed):
    chance, keys = random.Random(seed), []
    for _ in range(50):
        user, verdict = (
            chance.choice([lexicographer, colleague]),
            chance.choice(["accept", "reject", "dismiss"] * 2 + ["skip", "undo", "undo"]),
        )
        words, side = (
            [chance.choice(["one", "two", "six"]), chance.choice("甲乙丙")],
            chance.choice(["source", "target"]),
        )
        if verdict == "undo" and keys:
            services.undo(project, *keys.pop(chance.randrange(len(keys))))
        elif verdict != "undo":
            named = (words if side == "source" else words[::-1])[
                : 2 if verdict in ("accept", "reject") else 1
            ]
            keys.append(
                (user, decide(project, user, verdict, *named, side=side, settles=chance.random() < 0.3))
            )
        whole = list(project.decisions.filter(undo=None))
        assert {decision.pk: decision.state for decision in whole} == states(whole)
        accepted = [d for d in whole if d.verdict == "accept"]
        standing = {(d.source, d.target) for d in accepted if d.state == "standing"}
        assert standing <= set(glossary(project)) <= {(d.source, d.target) for d in accepted if d.in_force}


def test_simultaneous_decisions_see_each_other(transactional_db, project, lexicographer, colleague):
    key = uuid4()
    click = lambda: services.decide(project, lexicographer, key, ACCEPT)  # noqa: E731
    at_once(click, click, lambda: decide(project, colleague, "reject", *PAIR))
    assert sorted(log(project)) == [("accept", *PAIR, "disputed"), ("reject", *PAIR, "disputed")]


def test_the_log_is_append_only_and_goes_with_its_project(transactional_db, project, lexicographer):
    services.undo(project, lexicographer, decide(project, lexicographer, "accept", *PAIR))
    services.add_comment(project, lexicographer, uuid4(), "source", COURT, "Short form.")
    for tamper in (
        lambda: Decision.objects.update(verdict="reject"),
        lambda: Comment.objects.update(text=""),
        *(model.objects.all().delete for model in (Decision, Undo, Comment)),
    ):
        with pytest.raises(IntegrityError, match="append-only"), transaction.atomic():
            tamper()
    project.delete()
    assert not Decision.objects.exists()


def test_decisions_and_examples_outlive_runs_and_corpora(project, api, lexicographer_client):
    run = make_run(project)
    body = {"key": uuid4(), "verdict": "accept", "term": COURT, "translations": ["東京地裁"]}
    api.post("/api/v1/projects/news/decisions/", body)
    delete_run(run)
    project.corpora.all().delete()
    assert Entry.objects.get().examples[0]["target"] == "東京地裁は月曜日に判決を出した。"
    make_run(project)
    rows = lexicographer_client.get("/projects/news/review/").context["rows"]
    assert [row.term.text for row in rows] == ["anti-terrorism law", "Bank of Japan", "computer", "Monday"]

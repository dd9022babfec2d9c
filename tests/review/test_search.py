"""The file of a run's search texts changes how fast a search is, never what it finds."""

import pytest

from alignment import searching
from alignment.storing import store_looked_up
from alignment.workspaces import remove_workspace, workspace_path
from lexicon.review.filters import TermFilters
from lexicon.review.queue import page_after
from mining.results import Term
from mining.workspace import FolderWorkspace
from tests.review.sample import make_run

QUERIES = ["filler", "FILLER 1", "1", "甲2", "court 地裁", "ばん", "n", "\\", "c\\d", "\b", "%", "absent"]


def all_pages(run, user, **query):
    found, after = [], None
    while True:
        page = page_after(TermFilters(query, run, user), after, size=4)
        found += [term.text for term in page.terms]
        if (after := page.next_after) is None:
            return found


@pytest.mark.parametrize(("hits", "lines"), [(500, 500), (7, 500), (500, 3)])
def test_the_file_changes_no_result(project, lexicographer, monkeypatch, hits, lines):
    monkeypatch.setattr(searching, "_MAX_HITS", hits)
    monkeypatch.setattr(searching, "_MAX_LINES", lines)
    run = make_run(project, extra=12)
    store_looked_up(run, [Term("ac dc", "AC\\DC", None, 0, (), (), ())])
    searching.list_terms(run, FolderWorkspace(workspace_path(run)))
    store_looked_up(run, [Term("filler 100", "filler 100", None, 0, (), (), ())])
    questions = [*({"q": query} for query in QUERIES), {"q": "l", "order": "frequency"}]

    narrowed = [all_pages(run, lexicographer, **question) for question in questions]
    assert searching.find_hits(run, ["甲2"]) == ([run.terms.get(text="filler 2").pk], True)
    remove_workspace(workspace_path(run))
    assert narrowed == [all_pages(run, lexicographer, **question) for question in questions]
    assert narrowed[1] == ["filler 1", "filler 10", "filler 11", "filler 12", "filler 100"]
    assert narrowed[8] == ["AC\\DC"]

"""A run that starts from the stages that it shares with another ends as if it had started afresh."""

import shutil

import pytest

from mining import local, pipeline
from mining.settings import Settings
from mining.workspace import FolderWorkspace, load_json
from tests.mining.support import demo

TERM_BOUNDS = dict.fromkeys(pipeline.BOUNDS - {"window_days", "min_cosine", "min_link_probability"}, 2)
TERM_BOUNDS |= {"index_side": "target", "context_measure": "S1"}


def outcome(workspace):
    blocks = range(pipeline.read_summary(workspace).term_blocks)
    return pipeline.read_links(workspace), [pipeline.read_terms(workspace, block) for block in blocks]


@pytest.mark.parametrize(
    ("both", "change", "first"),
    [
        ({}, TERM_BOUNDS | {"min_cosine": 0.5}, "terms"),
        ({}, {"min_link_probability": 0.99}, "link-again"),
        ({}, {"min_link_probability": 0.01}, "shortlist-again"),
        ({}, {"window_days": 0}, "vectors"),
        ({"bootstrap": False}, {"min_link_probability": 0.99}, "link"),
        ({"method": "phi2"}, {"min_cosine": 0.4, "min_link_probability": 0.9}, "search"),
        ({"method": "phi2"}, {"window_days": 0}, "search"),
        ({"method": "context"}, TERM_BOUNDS | {"window_days": 0}, "terms"),
    ],
)
def test_other_bounds(mine, tmp_path, both, change, first):
    earlier, fresh = (mine(demo("en"), demo("ja"), **both, **own) for own in ({}, change))
    settings = Settings(**both, **change)
    plan = pipeline.stages(settings)[pipeline.shared_stages(Settings(**both), settings) :]
    workspace = FolderWorkspace(shutil.copytree(earlier.workspace.path, tmp_path / "borrowed"))
    pipeline.begin(workspace, settings, load_json(workspace, "request")["shards"])
    local.run_stages(workspace, plan, processes=1)
    assert plan[0].name == first
    assert outcome(workspace) == outcome(fresh.workspace) != outcome(earlier.workspace)


def test_another_method_shares_nothing():
    assert pipeline.shared_stages(Settings(), Settings(method="phi2")) == 0

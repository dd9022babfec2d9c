"""A worker that imports this cuts even the demo into many shards."""

from mining import pipeline
from mining.stages import articles, candidates

for module, name, size in (
    (pipeline, "DOCUMENTS_PER_SHARD", 9),
    (articles, "_MIN_SEARCH_ROWS", 15),
    (articles, "_PAIRS_PER_BLOCK", 100),
    (candidates, "_TERMS_PER_BLOCK", 500),
):
    assert hasattr(module, name)
    setattr(module, name, size)

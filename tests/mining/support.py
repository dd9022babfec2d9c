import datetime
import json
from pathlib import Path

import numpy as np

import taiyaku
from mining import local, pipeline
from mining import tokens as tk
from mining.documents import Document
from mining.languages import get_language
from mining.settings import Settings
from mining.workspace import FolderWorkspace

DEMO = Path(taiyaku.__file__).parent / "demo"


class Mined:
    def __init__(self, folder, source, target, knowledge=None, terms=None, **settings):
        self.workspace = FolderWorkspace(folder)
        documents = {"source": source, "target": target}
        local.mine(self.workspace, Settings(**settings), documents, knowledge, terms, processes=1)
        self.summary = pipeline.read_summary(self.workspace)
        self.links = pipeline.read_links(self.workspace)
        blocks = range(self.summary.term_blocks)
        self.terms = {
            term.text: term for block in blocks for term in pipeline.read_terms(self.workspace, block)
        }

    @property
    def pairs(self):
        return {link[:2] for link in self.links}

    @property
    def queue(self):
        indexed = [term for term in self.terms.values() if term.index_rank]
        return [term.text for term in sorted(indexed, key=lambda term: term.index_rank)]

    def best(self, text):
        return self.terms[text].candidates[0]


def demo(language):
    rows = map(json.loads, (DEMO / f"{language}.jsonl").read_text(encoding="utf-8").splitlines())
    return [
        Document(row["id"], row["title"], row["body"], datetime.date.fromisoformat(row["date"]))
        for row in rows
    ]


def day(number):
    return datetime.date(2000, 1, 1) + datetime.timedelta(number)


def tokens(code, text):
    """(surface, word class) of each token."""
    stored = np.frombuffer(get_language(code).analyse([text])[0], tk.STORED_TOKEN)
    return [(text[start : start + size], kind & tk.CLASS_MASK) for start, size, kind in stored.tolist()]


def surfaces(code, text):
    return [surface for surface, _ in tokens(code, text)]

"""Lays out a run's results for the default ranker, with the index side as the own side."""

import numpy as np

from mining import tokens as tk
from mining.arrays import Array, owners, row_offsets
from mining.documents import SIDES
from mining.retrieval import Links
from mining.retrieval.sentences import SentencePairs, word_weights
from mining.stages import Run, passes_of
from mining.stages.terms import segments_of
from mining.terms import Occurrences
from mining.terms.evidence import SHORTLIST, Evidence, gather
from mining.terms.evidence.features import F
from mining.terms.evidence.material import Material, Pairing, Table, Text
from mining.terms.segments import Inventory
from mining.weights import weights
from mining.words import WordLinks
from mining.words.learned import Partners


def gather_evidence(run: Run, terms: Occurrences) -> Evidence:
    corpus, number = run.corpora[run.own], passes_of(run.settings)
    segments, pairing = segments_of(run), _pairing(run, run.load(f"sentences-{number}", SentencePairs))
    quality = np.zeros(len(corpus.sentence_hash), np.float32)
    np.maximum.at(quality, owners(pairing.pointer), pairing.probability * pairing.trust * pairing.score)
    place_weights = weights(f"place-{run.settings.index_side}")
    material = Material(
        *run.by_role(_text(run, 0), _text(run, 1)),
        segments,
        run.load("inventory", Inventory),
        pairing,
        *run.by_role(*(run.load(f"partners-{side}", Partners) for side in SIDES)),
        _table(run, run.load(f"words-{number}", WordLinks)),
        quality,
        corpus.sentence_hash,
        np.array([place_weights.get(feature.name, 0) for feature in F], np.float32),
    )
    most = max(SHORTLIST, run.settings.max_candidates)
    return gather(material, terms, corpus.sentence_of(terms.first), corpus.document_of(terms.first), most)


def _text(run: Run, side: int) -> Text:
    corpus, vocabulary = run.corpora[side], run.vocabularies[side]
    sample = slice(None, None, 1 + len(corpus.word) // 100_000)
    usual: Array = np.sqrt(vocabulary.length[corpus.word[sample][tk.IS_CONTENT[corpus.kind[sample]]]])
    length = np.sqrt(np.maximum(vocabulary.length, 1)) / (usual.mean() if len(usual) else 1)
    pointers = corpus.sentence_pointer, corpus.token_pointer
    return Text(
        *pointers,
        corpus.word,
        corpus.kind,
        length.astype(np.float32),
        word_weights(vocabulary),
        vocabulary.named,
    )


def _pairing(run: Run, pairs: SentencePairs) -> Pairing:
    own, other = run.by_role(pairs.source, pairs.target)
    row = np.argsort(own, kind="stable")
    trust = run.load("links", Links).trust[pairs.link]
    pointer = row_offsets(own, len(run.corpora[run.own].sentence_hash))
    return Pairing(pointer, row, other[row], pairs.score[row], pairs.probability[row], trust[row])


def _table(run: Run, links: WordLinks) -> Table:
    pointer = row_offsets(links[run.own], len(run.vocabularies[run.own].key))
    if run.own == 0:
        return Table(pointer, links.target, links.share)
    order = np.argsort(links.target, kind="stable")
    return Table(pointer, links.source[order], np.ascontiguousarray(links.share[order, ::-1]))

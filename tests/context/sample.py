"""Small corpora whose terms keep known company. No sentence of one language translates one of the other."""

import datetime
import random

from mining.corpus.batches import make_batch
from mining.corpus.merging import merge
from mining.documents import Document
from mining.languages import get_language

# Invented names, each with the dictionary words that surround it.
TOPICS = {
    ("Zorblat", "ヌメロポ"): {"hospital": "病院", "patient": "患者", "doctor": "医師", "surgery": "手術"},
    ("Quenwick", "ゾヌポラ"): {"election": "選挙", "candidate": "候補", "vote": "投票", "parliament": "議会"},
    ("Thrumble", "ポキネズ"): {"typhoon": "台風", "flood": "洪水", "wind": "風", "coast": "海岸"},
    ("Vaxnor", "ミュデコ"): {"bank": "銀行", "investment": "投資", "profit": "利益", "market": "市場"},
}
RIGHT = dict(TOPICS.keys())
EVERYWHERE = {word: other for words in TOPICS.values() for word, other in words.items()}


def sentence(rng, side, name, words):
    chosen = [
        pair[side] for pair in [*rng.sample(list(words.items()), 2), rng.choice(list(EVERYWHERE.items()))]
    ]
    pattern = ("It was {} with the {} and the {} or the {}. ", "それは{}と{}と{}と{}だ。")[side]
    return pattern.format(name, *chosen)


def unpaired(seed=0, each=6):
    """The languages lie years apart, so no two articles can be linked."""
    rng, documents = random.Random(seed), {"source": [], "target": []}
    for side, own in enumerate(documents.values()):
        for names, words in TOPICS.items():
            for _ in range(each):
                body = "".join(sentence(rng, side, names[side], words) for _ in range(3))
                date = datetime.date(2001 + 10 * side, 1, 1) + datetime.timedelta(len(own))
                own.append(Document(f"{side}-{len(own)}", "", body, date))
    return documents


MISLEADING = (
    Document("pair-en", "", "It was Zorblat with Mirrowind.", datetime.date(2020, 1, 1)),
    Document("pair-ja", "", "それはヌメロポとゾヌポラとミュデコだ。", datetime.date(2020, 1, 1)),
)
UNRELATED = (
    Document("other-en", "", "It was the school.", datetime.date(2021, 1, 1)),
    Document("other-ja", "", "それは学校とヌメロポだ。", datetime.date(2021, 1, 1)),
)
THIRD = (
    Document("third-en", "", "It was the library.", datetime.date(2022, 1, 1)),
    Document("third-ja", "", "それは図書館だ。", datetime.date(2022, 1, 1)),
)
PAIRS = MISLEADING, UNRELATED, THIRD


def with_pairs():
    """By its article pairs alone, Zorblat has better candidates than its translation."""
    documents = unpaired()
    for pair in PAIRS:
        for own, document in zip(documents.values(), pair, strict=True):
            own.append(document)
    return documents


def indexed(code, documents):
    language = get_language(code)
    analyses = language.analyse([document.text for document in documents])
    return merge([make_batch(documents, analyses, language, language)], language)

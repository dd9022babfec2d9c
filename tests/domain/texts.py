"""Model-written: a bank is about money and a court about law; 岸 and コート occur in other senses."""

import random
from itertools import permutations

TOPICS = [
    ("bank,loan,deposit,interest rate,customer", "銀行,融資,預金,金利,顧客"),
    ("court,judge,lawsuit,lawyer,defendant", "裁判所,裁判官,訴訟,弁護士,被告"),
    ("river,fish,boat,bridge,flood", "岸,川,魚,橋,洪水"),
    ("tennis,racket,player,match,ball", "コート,テニス,ラケット,選手,試合"),
]


def _articles(side, pattern, conjunction):
    rng = random.Random(side)
    return [
        pattern.format(conjunction.join(words))
        for topic in TOPICS
        for words in rng.sample(list(permutations(topic[side].split(","))), 20)
    ]


ENGLISH = _articles(0, "It is about the {}.", " and the ")
JAPANESE = _articles(1, "{}がある。", "と")

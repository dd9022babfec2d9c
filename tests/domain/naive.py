"""Kaji's formulas word for word, over dictionaries and sets. R maps a word to its associated words' MI."""

from collections import Counter, defaultdict
from math import log2, sqrt


def associations(articles, nouns, window, least):
    """Each article is its content words."""
    together = Counter(
        (one, other)
        for words in articles
        for i, one in enumerate(words)
        for j, other in enumerate(words)
        if abs(i - j) < window and one != other and {one, other} <= nouns
    )
    total, alone, found = together.total(), Counter(), defaultdict(dict)
    for (one, _), count in together.items():
        alone[one] += count
    for (one, other), count in together.items():
        if count * total > alone[one] * alone[other] and count >= least:
            found[one][other] = log2(count * total / (alone[one] * alone[other]))
    return found


def similarity(x, y, r1, r2, d):
    a, b = r1[x], r2[y]
    translated = {word: max((b[j] for j in b if j in d[word]), default=0) for word in a}
    residue = [b[j] for j in b if not any(j in d[word] for word in a)]
    norms = sqrt(sum(v * v for v in a.values())) * sqrt(sum(v * v for v in [*translated.values(), *residue]))
    return sum(a[word] * translated[word] for word in a) / norms if norms else 0


def accompanying(x, x1, r1):
    return {x2 for x2 in r1[x] if x2 in r1[x1]}


def correlations(x, r1, r2, d, alpha, rounds):
    def alignable(x1, y, y1):
        return {x2 for x2 in accompanying(x, x1, r1) if any(y2 in r2[y] and y2 in r2[y1] for y2 in d[x2])}

    def plausibility(y, x1):
        first = sum(c[y, x2] for x2 in sorted(accompanying(x, x1, r1)))
        aligned = (
            r2[y][y1] * sum(c[y, x2] for x2 in sorted(alignable(x1, y, y1))) for y1 in d[x1] if y1 in r2[y]
        )
        return first + alpha * max(aligned, default=0)

    c = {(y, x1): r1[x][x1] for y in d[x] for x1 in r1[x]}
    for _ in range(rounds):
        pl = {key: plausibility(*key) for key in c}
        c = {(y, x1): r1[x][x1] * pl[y, x1] / (max(pl[k, x1] for k in d[x]) or 1) for y, x1 in c}
    return c


def clusters(x, r1, r2, d, alpha, rounds):
    """For each translation, the associated words that suggest it more than any other."""
    c = correlations(x, r1, r2, d, alpha, rounds)
    return {
        y: [x1 for x1 in r1[x] if c[y, x1] > max((c[k, x1] for k in d[x] if k != y), default=0)] for y in d[x]
    }


def nearness(x, cluster, r1):
    """The cosine of each word with the cluster's centroid."""

    def unit(vector):
        return {key: value / sqrt(sum(v * v for v in vector.values())) for key, value in vector.items()}

    vectors = {x1: unit({x2: r1[x][x2] for x2 in accompanying(x, x1, r1)}) for x1 in cluster}
    centroid = unit(sum(map(Counter, vectors.values()), Counter()))
    return {x1: sum(value * centroid[x2] for x2, value in vectors[x1].items()) for x1 in cluster}

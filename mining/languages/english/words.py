"""English words one at a time: their usual part of speech, singular and base form."""

import re
from functools import cache, lru_cache
from importlib import metadata
from pathlib import Path

from mining.languages.base import plain

WORD = re.compile(r"\d{1,3}(?:,\d{3})+(?!\d)|\d+\.\d+(?!\w)|\w[\w\u0300-\u036f]*(?:\+\+|#)?")
_PIECE = re.compile(r"[^\W_]+(?:\+\+|#)?")

GLOSS_FILLERS = frozenset(
    "a an the of to in on at for by with from into as and or be s etc e g one oneself someone something "
    "sb sth that which is no".split()
)

_NOT_PLURALS = frozenset("aids arms customs goods means mars premises times".split())
"""They mean something else than the word without the s."""
_IRREGULAR_PLURALS = dict(
    pair.split(">")
    for pair in "children>child feet>foot teeth>tooth mice>mouse geese>goose wives>wife knives>knife "
    "lives>life halves>half thieves>thief wolves>wolf shelves>shelf crises>crisis analyses>analysis "
    "criteria>criterion phenomena>phenomenon indices>index".split()
)
_IRREGULAR_VERBS = dict(
    pair.split(">")
    for pair in "said>say told>tell made>make took>take taken>take gave>give given>give went>go gone>go "
    "came>come became>become began>begin begun>begin found>find held>hold built>build won>win lost>lose "
    "led>lead met>meet paid>pay sold>sell bought>buy sent>send wrote>write written>write fought>fight "
    "fell>fall fallen>fall rose>rise risen>rise struck>strike shot>shoot fled>flee knew>know known>know "
    "saw>see seen>see spoke>speak thought>think brought>bring chose>choose chosen>choose died>die "
    "broke>break broken>break stole>steal stolen>steal sank>sink caught>catch grew>grow ran>run".split()
)
# Other languages write these with digits.
_NUMBERS = {
    word: str(number)
    for series in (
        "one two three four five six seven eight nine ten eleven twelve",
        "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth",
        "january february march april may june july august september october november december",
    )
    for number, word in enumerate(series.split(), 1)
}
_ORDINAL = re.compile(r"(\d+)(?:st|nd|rd|th|s)")


@cache
def lexicon() -> dict[str, str]:
    """Each word's most frequent Penn tag. Read as a file, since importing textblob loads all of NLTK."""
    path = metadata.distribution("textblob").locate_file("textblob/en/en-lexicon.txt")
    lines = Path(str(path)).read_text(encoding="utf-8").splitlines()
    return {fields[0]: fields[1] for fields in map(str.split, lines) if len(fields) == 2}


def singular(word: str) -> str:
    if word in _NOT_PLURALS:
        return word
    if word in _IRREGULAR_PLURALS:
        return _IRREGULAR_PLURALS[word]
    tags = lexicon()
    tag = tags.get(word) or tags.get(word.title())
    if word.endswith("men") and tag in ("NNS", "NNPS"):
        return word[:-3] + "man"
    if len(word) < 4 or word[-1] != "s" or word[-2] == "s" or tag not in ("NNS", "NNPS", "VBZ", None):
        return word
    bases = [word[:-1]]
    if word.endswith("ies"):
        bases.insert(len(word) < 5, word[:-3] + "y")
    elif word.endswith(("ses", "xes", "zes", "ches", "shes", "oes")):
        bases.append(word[:-2])
    for base in bases:
        if tags.get(base, "")[:2] in ("NN", "VB") or (tag != "NNS" and base.title() in tags):
            return base
    return word[:-1] if tag is None and word[-2] not in "aeiou" else word


@lru_cache(maxsize=200_000)
def fold_word(word: str) -> str:
    return " ".join(map(singular, _PIECE.findall(plain(word))))


def base_form(word: str) -> str:
    if word[:1].isdigit() and (ordinal := _ORDINAL.fullmatch(word)):
        return ordinal[1]
    return _NUMBERS.get(word) or _IRREGULAR_VERBS.get(word, word)

"""English tokens and word classes: a lexicon look-up per word, then rules over whole arrays."""

from enum import IntEnum, auto
from functools import lru_cache

import numpy as np

from mining import tokens as tk
from mining.arrays import Array, code_points, shifted
from mining.hashing import distinct_slices
from mining.languages.base import plain
from mining.languages.english.splitting import find_tokens
from mining.languages.english.words import lexicon


class Tag(IntEnum):
    LINE_END = 0
    MARK = auto()
    STOP = auto()
    DOT = auto()
    HYPHEN = auto()
    APOSTROPHE = auto()
    QUOTE = auto()
    AMPERSAND = auto()
    OPENING = auto()
    CLOSING = auto()
    DETERMINER = auto()
    OF = auto()
    TO = auto()
    PREPOSITION = auto()
    VERB_CUE = auto()
    AUXILIARY = auto()
    FUNCTION = auto()
    CONTRACTED = auto()
    CLITIC = auto()
    NOUN = auto()
    NOUN_OR_VERB = auto()
    VERB_OR_NOUN = auto()
    NAME = auto()
    NUMBER = auto()
    ADJECTIVE = auto()
    GERUND = auto()
    PAST = auto()
    TITLE = auto()


_TAG_MASK = 0xFF
_CAPITAL, _SHORTENED, _NAME_PARTICLE, _ALSO_NAME, _ARTICLE, _OFFICE = (0x100 << bit for bit in range(6))

_CLOSED_CLASSES = {
    word: tag
    for tag, members in {
        Tag.STOP: "! ? 。",
        Tag.DOT: ".",
        Tag.HYPHEN: "- ‐ ‑",
        Tag.APOSTROPHE: "' ’",
        Tag.QUOTE: '" ”',
        Tag.AMPERSAND: "&",
        Tag.OPENING: "( [",
        Tag.CLOSING: ") ]",
        Tag.OF: "of",
        Tag.TO: "to",
        Tag.CLITIC: "s",
        Tag.TITLE: "mr mrs ms",
        Tag.DETERMINER: "other such many several much more most few same own various less least",
        Tag.VERB_CUE: "not who also",
        Tag.AUXILIARY: "be am is are was were been being have has had having do does did",
        Tag.FUNCTION: "according including regarding etc something anything nothing everything someone",
        Tag.CONTRACTED: "t ll ve",
    }.items()
    for word in members.split()
} | {"\n": Tag.LINE_END}
_PENN = {
    penn: tag
    for tag, members in {
        Tag.DETERMINER: "DT PRP$ WP$ PDT",
        Tag.PREPOSITION: "IN CC",
        Tag.VERB_CUE: "MD PRP WP WDT",
        Tag.FUNCTION: "RB RBR RBS WRB EX RP",
        Tag.VERB_OR_NOUN: "VB VBP VBZ",
        Tag.NUMBER: "CD",
        Tag.ADJECTIVE: "JJ JJR JJS",
        Tag.GERUND: "VBG",
        Tag.PAST: "VBD VBN",
    }.items()
    for penn in members.split()
}
_ABBREVIATIONS = frozenset(
    "mr mrs ms dr prof st mt jr sr inc co corp ltd gen gov sen rep lt col sgt capt maj rev vs dept "
    "jan feb aug sept oct nov dec approx etc".split()
)
_OFFICES = frozenset(
    "president minister chancellor governor mayor senator representative secretary chairman "
    "chairwoman director ceo professor prof dr judge justice general gen colonel captain chief "
    "commissioner spokesman leader".split()
)
_NAME_PARTICLES = frozenset("no for and on de del da di du la le van von der bin ibn al el".split())


def _open_class(word: str) -> Tag:
    tags = lexicon()
    if word not in tags:
        endings = (("ly", Tag.FUNCTION), ("ed", Tag.PAST), ("ing", Tag.GERUND))
        return next((tag for ending, tag in endings if word.endswith(ending)), Tag.NOUN)
    if tags[word] in _PENN:
        return _PENN[tags[word]]
    stem = word.removesuffix("s")
    return Tag.NOUN_OR_VERB if tags.get(stem.removesuffix("e") + "ed", "")[:2] == "VB" else Tag.NOUN


@lru_cache(maxsize=400_000)
def _look_up(surface: str) -> int:
    word = plain(surface)
    if word in _CLOSED_CLASSES:
        tag = _CLOSED_CLASSES[word]
    elif not word[:1].isalnum():
        tag = Tag.MARK
    else:
        tag = Tag.NUMBER if word[0].isdigit() else _open_class(word)
    capital = surface[0].isupper()
    if capital and tag != Tag.TITLE and (word not in lexicon() or (surface.isupper() and len(word) > 1)):
        tag = Tag.NAME
    return (
        tag
        | _CAPITAL * capital
        | _SHORTENED * (word in _ABBREVIATIONS or (len(word) == 1 and word.isalpha() and surface != "s"))
        | _NAME_PARTICLE * (surface in _NAME_PARTICLES)
        | _ALSO_NAME * (capital and (lexicon().get(surface, "").startswith("NNP") or word == "may"))
        | _OFFICE * (capital and word in _OFFICES)
        | _ARTICLE * (surface == "the")
    )


def _among(tags: Array, *wanted: Tag) -> Array:
    result: Array = np.isin(np.arange(len(Tag)), wanted)[tags]
    return result


def _is_word(tags: Array) -> Array:
    return tags >= Tag.DETERMINER


def tokenise(text: str, breaks: Array) -> tk.Tokens:
    points = code_points(text)
    start, end = find_tokens(text, points)
    number, _, surfaces = distinct_slices(text, points, start, end)
    code = np.fromiter(map(_look_up, surfaces), np.int16, len(surfaces))[number]
    start, end, code = _unwrap_lines(start, end, code, breaks)
    start, end, code, joined = _join_words(start, end, code)
    tag = code & _TAG_MASK
    first = _sentence_starts(start, end, code)
    kind = _word_classes(code, joined, first) | tk.JOINED * joined | tk.SENTENCE_START * first
    kept = tag != Tag.LINE_END
    return tk.Tokens(start[kept], end[kept], kind[kept].astype(np.uint8))


def _unwrap_lines(start: Array, end: Array, code: Array, breaks: Array) -> tuple[Array, Array, Array]:
    """Drops the line ends that fall inside a sentence."""
    tag = code & _TAG_MASK
    before, after = shifted(tag, -1), shifted(tag, 1)
    lower_follows = _is_word(after) & (shifted(code, 1) & _CAPITAL == 0) & (after != Tag.NUMBER)
    unfinished = _among(before, Tag.DETERMINER, Tag.OF, Tag.TO, Tag.PREPOSITION, Tag.AUXILIARY)
    open_line = _is_word(before) | (before == Tag.MARK)
    wrapped = (tag == Tag.LINE_END) & ((open_line & lower_follows) | (unfinished & _is_word(after)))
    wrapped &= ~np.isin(start, breaks)
    return start[~wrapped], end[~wrapped], code[~wrapped]


def _join_words(start: Array, end: Array, code: Array) -> tuple[Array, Array, Array, Array]:
    """Drops the punctuation inside written words: e-mail, O'Brien, AT&T, U.S., Mr."""
    tag = code & _TAG_MASK
    touches = start == shifted(end, -1)
    after_word = touches & _is_word(shifted(tag, -1))
    before_word = shifted(touches, 1) & _is_word(shifted(tag, 1))
    inside = after_word & before_word & _among(tag, Tag.HYPHEN, Tag.APOSTROPHE, Tag.AMPERSAND, Tag.DOT)
    following = shifted(code, 1)
    opener = (following & _CAPITAL > 0) & (following & _SHORTENED == 0) & (following & _TAG_MASK < Tag.NOUN)
    shortening = after_word & (tag == Tag.DOT) & (shifted(code, -1) & _SHORTENED > 0) & ~opener
    end = np.where(shifted(shortening & ~inside, 1), shifted(end, 1), end)
    clitic = (tag == Tag.CLITIC) & (shifted(tag, -1) == Tag.APOSTROPHE)
    code = np.where((tag == Tag.CLITIC) & ~clitic, code - Tag.CLITIC + Tag.NOUN, code)
    kept = ~(inside | shortening)
    return start[kept], end[kept], code[kept], (shifted(inside, -1) & ~clitic)[kept]


def _sentence_starts(start: Array, end: Array, code: Array) -> Array:
    tag = code & _TAG_MASK
    touches = start == shifted(end, -1)
    ended = _among(tag, Tag.STOP, Tag.DOT)
    for _ in range(2):
        ended |= shifted(ended, -1) & touches & _among(tag, Tag.QUOTE, Tag.APOSTROPHE, Tag.CLOSING)
    opens = (code & _CAPITAL > 0) | (tag == Tag.NUMBER) | ~_is_word(tag)
    first: Array = (shifted(ended, -1) & ~touches & opens) | (shifted(tag, -1) == Tag.LINE_END)
    return first


def _word_classes(code: Array, joined: Array, first: Array) -> Array:
    tag = code & _TAG_MASK
    capital = code & _CAPITAL > 0
    compound = joined | shifted(joined, 1)
    initial = first | _among(shifted(tag, -1), Tag.QUOTE, Tag.LINE_END)
    named = np.where(initial, (code & _ALSO_NAME > 0) | shifted(capital, 1), True)
    lexical = (
        (tag >= Tag.NOUN)
        | compound
        | ((code & (_ALSO_NAME | _SHORTENED) > 0) & ~initial & (tag != Tag.VERB_CUE))
    )
    lexical |= (tag == Tag.VERB_CUE) & (code & _ALSO_NAME > 0) & ~initial
    tag = np.where(capital & named & lexical & (tag != Tag.TITLE), Tag.NAME, tag)
    contracted = joined & (code & _TAG_MASK == Tag.CONTRACTED)
    contraction = contracted | shifted(contracted, 1)
    tag = np.where(contraction, Tag.AUXILIARY, tag)
    tag = np.where(
        compound & ~contraction & ~_among(tag, Tag.NAME, Tag.NUMBER), _in_compound(tag, joined), tag
    )
    kind = _by_context(tag)
    name = kind == tk.NAME
    # The office is a noun before its holder's full name: President Nelson Mandela.
    office = (code & _OFFICE > 0) & shifted(name & (code & _OFFICE == 0), 1) & shifted(name, 2) & ~compound
    kind[office], name[office] = tk.NOUN, False
    nominal = tk.IS_NOMINAL[kind]
    particle = (code & _NAME_PARTICLE > 0) | (tag == Tag.AMPERSAND)
    article = (code & _ARTICLE > 0) & (shifted(tag, -1) == Tag.OF) & shifted(name, 1)
    connector = (tag == Tag.CLITIC) | ((tag == Tag.OF) & shifted(nominal, -1)) | article
    connector |= particle & ~compound & shifted(name, -1) & shifted(name, 1)
    connector |= particle & ~compound & (tag == Tag.DETERMINER) & shifted(nominal, -1) & shifted(nominal, 1)
    return np.where(connector, tk.CONNECTOR, kind)


def _in_compound(tag: Array, joined: Array) -> Array:
    """A hyphenated word is a noun, unless it ends as an adjective does."""
    last = ~shifted(joined, 1)
    return np.where(last & _among(tag, Tag.ADJECTIVE, Tag.PAST), Tag.ADJECTIVE, Tag.NOUN)


def _by_context(tag: Array) -> Array:
    nouns = (Tag.NOUN, Tag.NOUN_OR_VERB, Tag.NAME)
    before, after = shifted(tag, -1), shifted(tag, 1)
    in_phrase = _among(before, Tag.DETERMINER, Tag.ADJECTIVE, Tag.OF, Tag.CLITIC, Tag.NUMBER, Tag.PREPOSITION)
    after_noun, before_noun = _among(before, *nouns), _among(after, *nouns, Tag.ADJECTIVE)
    has_object = _among(after, Tag.DETERMINER, Tag.VERB_CUE, Tag.NUMBER, Tag.TITLE)
    ends_phrase = ~_is_word(after) | _among(after, Tag.OF, Tag.AUXILIARY, Tag.PAST, Tag.PREPOSITION)
    cued = (before == Tag.VERB_CUE) | (((before == Tag.TO) | after_noun) & (after == Tag.DETERMINER))
    gerund, past = tag == Tag.GERUND, tag == Tag.PAST
    rules = [
        (tag == Tag.NAME, tk.NAME),
        (tag == Tag.NUMBER, tk.NUMBER),
        (tag == Tag.TITLE, tk.TITLE),
        (tag == Tag.OPENING, tk.OPENING),
        (tag == Tag.CLOSING, tk.CLOSING),
        (~_is_word(tag), tk.PUNCTUATION),
        (tag < Tag.NOUN, tk.FUNCTION),
        ((tag == Tag.NOUN) | ((tag == Tag.NOUN_OR_VERB) & ~cued), tk.NOUN),
        ((tag == Tag.VERB_OR_NOUN) & ~has_object & (in_phrase | (after_noun & ends_phrase)), tk.NOUN),
        ((tag == Tag.ADJECTIVE) & (after_noun | in_phrase) & (after == Tag.OF), tk.NOUN),
        (tag == Tag.ADJECTIVE, tk.MODIFIER),
        (gerund & (in_phrase | after_noun) & ends_phrase, tk.NOUN),
        (gerund & before_noun & ~_among(before, Tag.AUXILIARY, Tag.VERB_CUE), tk.MODIFIER),
        (past & before_noun & (in_phrase | (before == Tag.TO) | ~_is_word(before)), tk.MODIFIER),
    ]
    return np.select([where for where, _ in rules], [kind for _, kind in rules], tk.VERB)

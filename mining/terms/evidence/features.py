"""What the ranker knows of a candidate.

"Own" is the index side and "other" the side of the candidates. A word is *covered* in so far as word links
account for it within the pair, and *taken* in so far as a word outside the pair accounts for it.
"""

from enum import IntEnum, auto


class F(IntEnum):
    """Those before `bias` depend on the two terms alone, the others on one place where they meet."""

    listed = 0
    reading = auto()
    sound = auto()
    same = auto()
    kin = auto()
    learned = auto()
    own_covered = auto()
    own_weakest = auto()
    own_missing = auto()
    own_name_missing = auto()
    own_name_unspelled = auto()
    own_head_missing = auto()
    other_covered = auto()
    other_weakest = auto()
    other_missing = auto()
    other_name_missing = auto()
    other_number_missing = auto()
    both_covered = auto()
    both_complete = auto()
    both_missing = auto()
    first_missing = auto()
    last_missing = auto()
    extra_title = auto()
    extra_suffix = auto()
    extra_connector = auto()
    both_connected = auto()
    longer = auto()
    shorter = auto()
    more_words = auto()
    fewer_words = auto()
    both_named = auto()
    rarity_gap = auto()
    seldom_whole = auto()
    bias = auto()
    link = auto()
    sentence_paired = auto()
    sentence_probability = auto()
    sentence_score = auto()
    other_taken = auto()
    own_taken = auto()
    neighbours_near = auto()
    neighbours_adjacent = auto()
    place_gap = auto()
    left_belongs = auto()
    left_cut = auto()
    left_cut_taken = auto()
    right_belongs = auto()
    right_cut = auto()
    right_cut_taken = auto()
    suffix_cut = auto()
    name_cut = auto()
    cut_alike = auto()
    enclosed = auto()
    gloss = auto()


FEATURES = len(F)
LEXICAL = int(F.bias)

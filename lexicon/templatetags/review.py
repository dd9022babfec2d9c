from os.path import commonprefix

from django import template

from mining.languages import search_key

register = template.Library()


@register.filter
def confidence(probability: float) -> str:
    """Rounded down, as the filters compare it, and never certainty."""
    return f"{min(int(round(probability * 100, 6)), 99)}%"


@register.filter
def beside(reading: str, term: str) -> str:
    """A reading without a long start that only repeats the term, as that of a loan word does."""
    same = len(commonprefix([[search_key(letter) for letter in text] for text in (reading, term)]))
    return f"…{reading[same:]}" if 2 < same < len(reading) else reading

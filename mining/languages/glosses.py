import re

_REMARK = re.compile(r"\s*\([^()]*\)")


def bare_gloss(gloss: str) -> str:
    """An English dictionary gloss without its remarks in brackets or the "to" of a verb."""
    if "(" in gloss:
        gloss = _REMARK.sub("", _REMARK.sub("", gloss))
    return gloss.strip().removeprefix("to ")

"""For the formats that have one entry a line and no way to quote."""

import re

from lexicon.formats.losses import Loss, Losses
from lexicon.formats.records import Record

_BREAKS = re.compile(r"\s*[\t\r\n]\s*")


def flatten(text: str, record: Record, losses: Losses) -> str:
    text, count = _BREAKS.subn(" ", text)
    if count:
        losses.add(Loss.LINE_BREAKS, record)
    return text.strip()

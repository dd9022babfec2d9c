"""CC-CEDICT's lines: TRADITIONAL SIMPLIFIED [pin1 yin1] /gloss/gloss/."""

import re
from collections.abc import Iterator

from articles.readers.decoding import Source
from mining.languages.glosses import bare_gloss
from mining.languages.unspaced import HAN

NAME = "CC-CEDICT"
LANGUAGES = ("en", "zh")

_LINE = re.compile(r"([^\s#]\S*) (\S+) \[+[^\]\n]*\]+ /(.+)/\s*$")
_CROSS_REFERENCE = re.compile(f"[{HAN}]")


def recognises(source: Source) -> bool:
    lines = [line for line in source.opening.splitlines()[:100] if line.strip() and not line.startswith("#")]
    return 2 * sum(bool(_LINE.match(line)) for line in lines) > len(lines)


def read(source: Source) -> Iterator[tuple[str, str]]:
    for line in filter(None, map(_LINE.match, source.lines())):
        for gloss in map(bare_gloss, re.split("[/;]", line[3])):
            if not _CROSS_REFERENCE.search(gloss):
                yield from ((gloss, word) for word in dict.fromkeys([line[2], line[1]]))

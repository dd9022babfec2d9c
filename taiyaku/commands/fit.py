"""`taiyaku fit`: two files in, the dictionary of their domain out, and no database."""

import argparse
from pathlib import Path

from mining.domain import METHODS, FitSettings
from mining.errors import MiningError
from taiyaku.commands import CommandError

NUMBERS = {
    "min_frequency": "least occurrences of a noun",
    "max_translations": "most translations to choose from",
    "window": "content words within which two nouns co-occur",
    "min_cooccurrences": "least co-occurrences of associated nouns",
    "min_ratio": "ratio that a translation must exceed",
    "alignment_weight": "weight of aligned associations, alpha",
    "rounds": "rounds of the ratio method",
    "most_similar": "translations that the similarity method keeps",
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    from lexicon.formats.writers import FORMATS

    add = parser.add_argument
    add("source_file", type=Path, metavar="SOURCE_FILE", help="articles whose nouns are looked up")
    add(
        "target_file",
        type=Path,
        metavar="TARGET_FILE",
        help="articles of the same domain, in the other language",
    )
    add("--out", type=Path, required=True, metavar="FILE")
    add(
        "--format",
        choices=["tsv", *FORMATS],
        default="tsv",
        help="tsv (the default) also lists what is unused",
    )
    add("--languages", default="en,ja", help="of the two files (default: en,ja)")
    add("--method", choices=METHODS, default="ratio", help="(default: ratio)")
    add("--encoding", default="", help="of the article files (default: detected)")
    for name, description in NUMBERS.items():
        default = getattr(FitSettings(), name)
        text = f"{description} (default: {default})"
        add("--" + name.replace("_", "-"), type=type(default), default=default, metavar="N", help=text)


def run(args: argparse.Namespace) -> int:
    from articles.readers import ReadError
    from taiyaku.fit import fit_files

    try:
        fit_files(args, FitSettings(args.method, **{name: getattr(args, name) for name in NUMBERS}))
    except (MiningError, ReadError) as error:
        raise CommandError(str(error)) from error
    except OSError as error:
        raise CommandError(f"{error.filename or args.out}: {error.strerror}.") from error
    return 0

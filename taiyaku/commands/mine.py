"""`taiyaku mine`: two files in, two tables out, and no database."""

import argparse
import sys
from pathlib import Path

from mining.errors import MiningError
from mining.settings import CONTEXT_MEASURES, METHODS, RETRIEVALS
from taiyaku.commands import CommandError

BOUNDS = {
    "min_cosine": (float, "least cosine of a linked pair, L_d (default: 0.2; cosine retrieval)"),
    "min_link_probability": (float, "least probability of a linked pair (default: 0.5)"),
    "max_term_words": (int, "most words in a term, U_l (default: 5)"),
    "min_source_frequency": (int, "least segments with the source term"),
    "min_target_frequency": (int, "least segments with the target term"),
    "min_pair_frequency": (int, "least segments with both"),
    "max_candidates": (int, "most candidates for a term (default: 10)"),
    "context_rounds": (int, "rounds of --method context; each adds seed pairs for the next (default: 1)"),
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("source_file", type=Path, metavar="SOURCE_FILE", help="articles whose terms are indexed")
    add("target_file", type=Path, metavar="TARGET_FILE", help="articles in the other language")
    add("--out", type=Path, required=True, metavar="DIR", help="folder for pairs.tsv and candidates.tsv")
    add("--languages", default="en,ja", help="of the two files, in their order (default: en,ja)")
    add("--method", choices=METHODS, default="default", metavar="NAME", help=", ".join(METHODS))
    add(
        "--window", type=int, default=3, metavar="DAYS", help="most days between linked articles (default: 3)"
    )
    add("--terms", type=Path, metavar="FILE", help="look up these source terms, one a line")
    add("--pairs", type=Path, metavar="FILE", help="known article pairs (source id, tab, target id)")
    add(
        "--second-opinion",
        type=int,
        nargs="?",
        const=sys.maxsize,
        metavar="N",
        help="rank the candidates of all doubtful terms, or of the first N, again by context: opinions.tsv",
    )
    add("--encoding", default="", help="of the article files (default: detected)")
    add(
        "--date-order",
        choices=("dmy", "mdy", "ymd"),
        default="",
        help="where dates such as 01/02/2024 leave it open",
    )
    add = parser.add_argument_group("bounds").add_argument
    add("--retrieval", choices=[name for name in RETRIEVALS if name != "given"], default="auto")
    add("--context-measure", choices=CONTEXT_MEASURES, default="S6", help="of contexts (default: S6)")
    add("--no-bootstrap", dest="bootstrap", action="store_false", help="link articles once, not twice")
    for name, (kind, description) in BOUNDS.items():
        add("--" + name.replace("_", "-"), type=kind, metavar="N", help=description)


def run(args: argparse.Namespace) -> int:
    from articles.readers import ReadError
    from taiyaku.mine import mine_files

    bounds = {name: getattr(args, name) for name in BOUNDS if getattr(args, name) is not None}
    try:
        mine_files(args, bounds)
    except (MiningError, ReadError) as error:
        raise CommandError(str(error)) from error
    except OSError as error:
        raise CommandError(f"{error.filename or args.out}: {error.strerror}.") from error
    return 0

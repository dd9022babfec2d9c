"""`taiyaku evaluate`: the evaluation page's figures, for folders of `taiyaku mine` or a project's runs."""

import argparse
from pathlib import Path

from mining.errors import MiningError
from mining.measures import MEASURES
from taiyaku.commands import CommandError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("runs", nargs="+", metavar="RUN", help="a folder of `taiyaku mine`; with --project, a run's number")
    add("--project", metavar="NAME", help="its decisions are the answers, unless others are named")
    add("--terms", type=Path, metavar="FILE", help="right term pairs; | separates translations")
    add("--links", type=Path, metavar="FILE", help="right article pairs (source id, target id, relation)")
    add("--dictionary", action="store_true", help="take the built-in dictionary for the answers")
    add("--measure", choices=MEASURES, action="append", default=[], help="also rank anew by this; repeatable")
    add("--languages", default="en,ja", help="of the folders, as given to `taiyaku mine` (default: en,ja)")
    add("--out", type=Path, metavar="FILE", help="write every point of every curve as CSV")


def run(args: argparse.Namespace) -> int:
    from articles.readers import ReadError
    from taiyaku.evaluate import evaluate_runs

    listed = args.terms or args.links
    if listed and args.dictionary:
        raise CommandError("Choose either --dictionary or a reference list (--terms, --links).")
    if not (listed or args.dictionary or args.project):
        raise CommandError("Name the answers: --terms, --links, --dictionary or --project.")
    try:
        evaluate_runs(args)
    except (MiningError, ReadError) as error:
        raise CommandError(str(error)) from error
    except OSError as error:
        raise CommandError(f"{error.filename or args.out}: {error.strerror}.") from error
    return 0

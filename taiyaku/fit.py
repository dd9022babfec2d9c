"""The work of `taiyaku fit`."""

import argparse
import csv
import sys
import tempfile
from pathlib import Path

from articles.readers import Options
from lexicon.domain.records import write_dictionary
from mining.dictionary import get_dictionary
from mining.domain import FitSettings, stages, table
from mining.workspace import FolderWorkspace
from taiyaku.mine import language_codes, progress_bars, read_articles


def fit_files(args: argparse.Namespace, settings: FitSettings) -> None:
    codes = language_codes(args.languages)
    _ = get_dictionary(*codes).index  # Once, before the workers are forked.
    # Dates play no part, so their order must not stop the reading.
    options = Options(encoding=args.encoding, date_order="ymd")
    source, target = read_articles((args.source_file, args.target_file), codes, options)
    args.out.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=".fitting-", dir=args.out.parent) as folder:
        workspace, draft = FolderWorkspace(Path(folder)), Path(folder, "draft")
        with progress_bars() as report:
            stages.fit_documents(workspace, codes, {"source": source, "target": target}, settings, report)
        nouns = stages.read_nouns(workspace)
        if args.format == "tsv":
            with draft.open("w", encoding="utf-8", errors="replace", newline="") as file:
                csv.writer(file, delimiter="\t", lineterminator="\n").writerows(
                    [table.COLUMNS, *table.rows(nouns)]
                )
        else:
            draft.write_bytes(b"".join(write_dictionary(nouns, args.format, args.out.stem, codes)))
        draft.replace(args.out)
    print(f"Wrote the translations of {len(nouns):,} nouns to {args.out}", file=sys.stderr)
    if not nouns:
        print("No noun and translation were both frequent enough. Lower --min-frequency.", file=sys.stderr)

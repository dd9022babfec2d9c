import argparse
import json
import zlib
from pathlib import Path
from zipfile import BadZipFile, ZipFile

from django.db import Error

from taiyaku.commands import CommandError
from taiyaku.installation import database, migrate


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, help="a file written by `taiyaku backup`")


def run(args: argparse.Namespace) -> int:
    with database(migrated=False):
        from projects.models import Project, User
        from taiyaku.backup import restore_backup

        try:
            with ZipFile(args.file) as archive:
                restore_backup(archive)
        except (BadZipFile, zlib.error, EOFError, KeyError, json.JSONDecodeError) as error:
            raise CommandError(
                f"{args.file} is damaged or not a backup ({error}). Nothing was changed."
            ) from error
        except (OSError, Error) as error:
            raise CommandError(
                f"Cannot restore {args.file}: {str(error).strip()}. Nothing was changed."
            ) from error
        migrate()
        print(f"Restored {args.file}. Projects: {Project.objects.count()}. Accounts: {User.objects.count()}.")
    return 0

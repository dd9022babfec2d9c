"""Celery finds the tasks of an app here."""

from lexicon.entries.uploads import run_import

__all__ = ["run_import"]

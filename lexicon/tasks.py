"""Celery finds the tasks of an app here."""

from lexicon.entries.uploads import run_import
from lexicon.seeds.services import load_dictionary

__all__ = ["load_dictionary", "run_import"]

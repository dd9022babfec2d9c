"""A run that differs from an earlier one only in bounds on terms starts from its article pairs."""

import hashlib
from collections.abc import Mapping

import msgspec
from django.db import transaction
from django.db.models.functions import MD5

from alignment.models import MachineTranslation, Run
from alignment.storing import hold_run
from alignment.workspaces import workspace_path
from mining.documents import SIDES, Knowledge, Side

FIRST_TERM_STAGE = "terms"
TERM_SETTINGS = (
    *("index_side", "max_term_words", "max_candidates"),
    *("min_source_frequency", "min_target_frequency", "min_pair_frequency"),
    *("context_measure", "context_rounds"),
)
"""No stage before `FIRST_TERM_STAGE` reads these."""


def pairing_digest(run: Run, shards: Mapping[Side, list[list[int]]], knowledge: Knowledge) -> str:
    """Of everything that the stages before `FIRST_TERM_STAGE` depend on."""
    settings = sorted(item for item in run.settings.items() if item[0] not in TERM_SETTINGS)
    # An article's text never changes, but it can gain a translation.
    supplied = [
        list(run.articles(side).exclude(translation="").order_by("pk").values_list("pk", MD5("translation")))
        for side in SIDES
    ]
    fetched = MachineTranslation.objects.filter(project=run.project, service=run.translator).count()
    translations = supplied, run.translated_side, run.translator, fetched
    inputs = run.signature, settings, shards, translations, knowledge
    return hashlib.sha256(msgspec.json.encode(inputs)).hexdigest()


@transaction.atomic
def borrow_pairing(run: Run) -> bool:
    """Hard-links the files of a run with the same digest, if there is one.

    Stages replace files and never write into them, so the two runs cannot change each other.
    """
    earlier = run.project.runs.ready().filter(pairing=run.pairing).exclude(pk=run.pk).first()
    if earlier is None or not hold_run(earlier):
        return False
    folder = workspace_path(run)
    try:
        for file in workspace_path(earlier).iterdir():
            (folder / file.name).unlink(missing_ok=True)
            (folder / file.name).hardlink_to(file)
    except OSError:  # The files are gone, or the file system has no hard links.
        return False
    return True

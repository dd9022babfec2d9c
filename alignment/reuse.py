"""A run that differs from an earlier one only in bounds starts from the stages that they share."""

import hashlib
from collections.abc import Mapping
from pathlib import Path

import msgspec
from django.db import transaction
from django.db.models.functions import MD5

from alignment.lazy import pipeline
from alignment.models import MachineTranslation, Run
from alignment.storing import hold_run
from alignment.workspaces import workspace_path
from mining.documents import SIDES, Knowledge, Side


def pairing_digest(run: Run, shards: Mapping[Side, list[list[int]]], knowledge: Knowledge) -> str:
    """Of everything that the stages depend on, but for the bounds."""
    settings = sorted(item for item in run.settings.items() if item[0] not in pipeline.BOUNDS)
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
def borrow_stages(run: Run) -> int:
    """Hard-links the files of the run that shares the most stages with this one, and returns how many.

    Stages replace files and never write into them, so the two runs cannot change each other.
    """
    alike = run.project.runs.ready().filter(pairing=run.pairing).exclude(pk=run.pk)
    shared = {
        other: pipeline.shared_stages(other.mining_settings, run.mining_settings)
        for other in alike
        if workspace_path(other).is_dir()
    }
    earlier = max(shared, key=shared.__getitem__, default=None)
    if earlier is None or not hold_run(earlier):
        return 0
    folder = workspace_path(run)
    try:
        for file in filter(Path.is_file, workspace_path(earlier).iterdir()):
            (folder / file.name).unlink(missing_ok=True)
            (folder / file.name).hardlink_to(file)
    except OSError:  # The files are gone, or the file system has no hard links.
        return 0
    return shared[earlier]

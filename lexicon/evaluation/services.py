"""Starting and deleting evaluations, and adding reference lists."""

import tempfile
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import UploadedFile
from django.db import transaction
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from alignment.models import Run
from alignment.workspaces import workspace_problem
from articles.readers import ReadError
from articles.readers.cleaning import excerpt
from lexicon.evaluation import files, tasks
from lexicon.formats.base import Languages
from lexicon.models import Evaluation, Reference, ReferenceList
from projects import jobs
from projects.errors import RefusedError
from projects.models import Job, Project, User

MAX_MEGABYTES = 20


@transaction.atomic
def start_evaluation(
    project: Project, user: User, series: Sequence[tuple[Run, str]], reference: Reference | ReferenceList
) -> Evaluation:
    """Each series is a ready run and a measure, or "" for the run's own order. Raises `RefusedError`."""
    for run, _measure in series:
        if problem := workspace_problem(run):
            raise RefusedError(_(problem))
    listed = reference if isinstance(reference, ReferenceList) else None
    job = jobs.start(
        project,
        user,
        gettext_noop("Evaluating"),
        tasks.evaluate.step(),
        stages={"evaluate": gettext_noop("Comparing with the answers")},
        subject=listed.name if listed else "",
    )
    evaluation = project.evaluations.create(
        job=job,
        reference=reference if isinstance(reference, Reference) else Reference.LIST,
        reference_list=listed,
        list_name=job.subject,
        series=[
            {"run": run.pk, "number": run.number, "settings": run.settings, "measure": measure}
            for run, measure in series
        ],
    )
    Job.objects.filter(pk=job.pk).update(url=evaluation.get_absolute_url())
    return evaluation


@transaction.atomic
def delete_evaluation(evaluation: Evaluation) -> None:
    """Its job goes with it, and so stops."""
    Evaluation.objects.filter(pk=evaluation.pk).delete()
    Job.objects.filter(pk=evaluation.job_id).delete()


def add_reference_list(
    project: Project, terms: "UploadedFile[bytes] | None" = None, links: "UploadedFile[bytes] | None" = None
) -> ReferenceList:
    """Raises `ValidationError`."""
    if not (terms or links):
        raise ValidationError(_("Choose a file of term pairs, one of article pairs, or both."))
    term_pairs = _read(files.read_terms, "terms", terms, project) if terms else []
    article_pairs = _read(files.read_links, "links", links, project) if links else []
    return project.reference_lists.create(
        name=", ".join(excerpt(file.name or "")[-120:] for file in (terms, links) if file),
        term_pairs=term_pairs,
        links=article_pairs,
        term_pair_count=len(term_pairs),
        link_count=len(article_pairs),
    )


def _read(
    read: Callable[[Path, str, Languages], list[Any]],
    field: str,
    file: "UploadedFile[bytes]",
    project: Project,
) -> list[Any]:
    if (file.size or 0) > MAX_MEGABYTES << 20:
        raise ValidationError({field: _("The file may have at most %(size)d MB.") % {"size": MAX_MEGABYTES}})
    with tempfile.NamedTemporaryFile() as copy:
        copy.writelines(file.chunks())
        copy.flush()
        try:
            return read(Path(copy.name), excerpt(file.name or ""), project.languages)
        except ReadError as error:
            raise ValidationError({field: excerpt(str(error))}) from error

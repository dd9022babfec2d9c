"""An uploaded glossary is imported by a background job."""

import tempfile
from pathlib import Path
from shutil import copyfileobj

from django.core.files.storage import default_storage
from django.core.files.uploadedfile import UploadedFile
from django.db import transaction
from django.utils import translation
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from articles.readers import ReadError
from lexicon.entries.errors import InvalidEntryError
from lexicon.entries.importing import import_glossary
from lexicon.models import GlossaryImport
from projects import jobs
from projects.models import Job, Project, User

MAX_MEGABYTES = 200
STAGE = "import"


@transaction.atomic
def start_import(
    project: Project, user: User, file: "UploadedFile[bytes]", *, overwrite: bool = False
) -> GlossaryImport:
    if (file.size or 0) > MAX_MEGABYTES << 20:
        raise InvalidEntryError(
            "file", _("A glossary may have at most %(size)d MB.") % {"size": MAX_MEGABYTES}
        )
    upload = GlossaryImport.objects.create(
        project=project, author=user, name=file.name or "", overwrite=overwrite
    )
    stored_as = default_storage.save(f"{project.storage_prefix}/glossaries/{upload.pk}", file)
    upload.job = jobs.start(
        project,
        user,
        gettext_noop("Importing a glossary"),
        run_import.step(import_id=upload.pk, stored_as=stored_as, language=translation.get_language()),
        stages={STAGE: gettext_noop("Reading and storing entries")},
        subject=upload.name,
        url=upload.get_absolute_url(),
    )
    upload.save(update_fields=["job"])
    return upload


@jobs.task(queue="imports")
def run_import(job: Job, import_id: int, stored_as: str, language: str) -> None:
    """`language` is that of the uploader, for the reasons in the report."""
    upload = GlossaryImport.objects.select_related("project", "author").get(pk=import_id)
    if not upload.finished_at:
        jobs.report(job, STAGE, 0, 1)
        with default_storage.open(stored_as) as stored, tempfile.NamedTemporaryFile() as local:
            copyfileobj(stored, local)
            local.flush()
            try:
                with translation.override(language):
                    import_glossary(upload, Path(local.name), lambda: jobs.check_cancelled(job))
            except ReadError as error:
                raise jobs.JobError(str(error)) from error
    job.stages.update(done=1)
    default_storage.delete(stored_as)

"""The stored files of an upload."""

from functools import partial
from typing import IO

from django.core.files.storage import default_storage
from django.db import transaction
from django.utils.translation import gettext as _

from articles.models import Upload, UploadFile
from articles.readers import Options, ReadError
from articles.readers.archives import Member
from articles.readers.reader import Reader


def reader_for(file: UploadFile, *, glance: bool = False) -> Reader:
    member = Member(file.name, partial(_open, file.content.name or ""))
    return Reader(member, file.size, file.upload.project.languages, Options(**file.options), glance=glance)


def remove_files(upload: Upload) -> None:
    """They go once the surrounding transaction commits."""
    for name in upload.files.exclude(content="").values_list("content", flat=True):
        transaction.on_commit(partial(default_storage.delete, name))
    upload.files.update(content="")


def _open(name: str) -> IO[bytes]:
    try:
        return default_storage.open(name, "rb")
    except (FileNotFoundError, IsADirectoryError) as error:
        raise ReadError(_("The file is no longer on the server. Upload it again.")) from error

from django.http import StreamingHttpResponse
from django.utils.http import content_disposition_header

from lexicon.domain.records import write_dictionary
from lexicon.domain.services import require_finished
from lexicon.formats.writers import FORMATS
from lexicon.models import Fitting


def download(fitting: Fitting, format_name: str) -> StreamingHttpResponse:
    """Raises `RefusedError` until the fitting has finished."""
    require_finished(fitting)
    project, kind = fitting.project, FORMATS[format_name]
    nouns = (noun.decode() for noun in fitting.nouns.iterator())
    return StreamingHttpResponse(
        write_dictionary(nouns, format_name, project.name, project.languages),
        content_type=kind.media_type,
        headers={
            "Content-Disposition": content_disposition_header(True, f"{project.slug}-fitted.{kind.extension}")
        },
    )

from django.http import StreamingHttpResponse

from lexicon.domain.records import write_dictionary
from lexicon.domain.services import require_finished
from lexicon.entries.exporting import glossary_response
from lexicon.formats.writers import FORMATS
from lexicon.models import Fitting


def download(fitting: Fitting, format_name: str) -> StreamingHttpResponse:
    """Raises `RefusedError` until the fitting has finished."""
    require_finished(fitting)
    project, nouns = fitting.project, (noun.decode() for noun in fitting.nouns.iterator())
    chunks = write_dictionary(nouns, format_name, project.name, project.languages)
    return glossary_response(chunks, FORMATS[format_name], f"{project.slug}-fitted")

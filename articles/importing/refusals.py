"""The refused rows of an upload, as a CSV file for a spreadsheet."""

import csv
import io
from collections.abc import Iterator

from django.http import StreamingHttpResponse

from articles.models import Upload

_COLUMNS = ("file", "line", "reason", "content")


def refusals_download(upload: Upload) -> StreamingHttpResponse:
    disposition = f'attachment; filename="refused-{upload.pk}.csv"'
    return StreamingHttpResponse(
        _lines(upload), content_type="text/csv; charset=utf-8", headers={"Content-Disposition": disposition}
    )


def _lines(upload: Upload) -> Iterator[str]:
    yield "\ufeff" + ",".join(_COLUMNS) + "\r\n"
    for row in upload.refusals.values_list(*_COLUMNS).iterator(500):
        line = io.StringIO()
        # A spreadsheet would run a cell that begins like a formula.
        csv.writer(line).writerow(f"'{cell}" if str(cell).startswith(tuple("=+-@")) else cell for cell in row)
        yield line.getvalue()

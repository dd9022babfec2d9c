import pytest
from django.db import IntegrityError

from projects import bulk
from projects.models import Job, JobStep

AWKWARD = ["", "\\N", "\\.", "tab\there", "line\r\nbreak", '"{,}\\', "東京𠮷"]
FIELDS = ["job", "task", "queue", "arguments", "stage", "waiting", "starts", "sent_at"]


@pytest.fixture
def row(project, monkeypatch):
    monkeypatch.setattr(bulk, "BUFFER_CHARACTERS", 100)
    job = Job.objects.create(project=project)
    return lambda text: (job.pk, text, "q", {"key": [text, None]}, "", True, 0, job.created_at)


def test_values_come_back_unchanged(row):
    assert bulk.copy_rows(JobStep, FIELDS, map(row, AWKWARD)) == len(AWKWARD)
    assert list(JobStep.objects.order_by("pk").values_list(*FIELDS)) == list(map(row, AWKWARD))


@pytest.mark.parametrize(("last", "error"), [(None, IntegrityError), ("\0", ValueError)])
def test_one_bad_row_stores_nothing(row, last, error):
    with pytest.raises(error):
        bulk.copy_rows(JobStep, FIELDS, map(row, [*AWKWARD, last]))
    assert not JobStep.objects.exists()

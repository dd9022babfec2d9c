from datetime import timedelta

import pytest
import redis
from django.conf import settings
from django.utils import timezone

from projects import jobs
from projects.errors import RefusedError
from projects.jobs import steps
from projects.jobs.recovery import recover
from projects.models import JobState
from tests.support import tasks, wait_for_job, wait_until


@pytest.fixture
def start(worker, project, tmp_path):
    def start_(*markers, shards=3):
        for marker in markers:
            (tmp_path / marker).touch()
        first = tasks.spread.step(folder=str(tmp_path), shards=shards)
        return jobs.start(project, None, "Test", first, stages={"work": "Working"})

    return start_


@pytest.fixture
def ran(tmp_path):
    (tmp_path / "ran").touch()
    return lambda: sorted((tmp_path / "ran").read_text().split())


def recover_now(job):
    job.steps.update(sent_at=timezone.now() - timedelta(minutes=1))
    recover()
    job.refresh_from_db()


def progress(job):
    return job.stages.values_list("done", "total").get()


@pytest.mark.parametrize("shards", [0, 9])
def test_the_last_step_runs_once_after_all_shards(start, tmp_path, shards):
    job = wait_for_job(start(shards=shards))
    *first, last = (tmp_path / "ran").read_text().split()
    assert (sorted(first), last) == ([str(n) for n in range(shards)], "last")
    assert (job.state, progress(job), job.stages.get().percent) == ("succeeded", (shards, shards), 100)


def test_retry_resumes_a_failed_job_without_repeating_finished_steps(start, ran, tmp_path):
    job = start("hold-2", "refuse-2")
    wait_until(lambda: progress(job) == (2, 3))
    (tmp_path / "hold-2").unlink()
    assert (wait_for_job(job).state, job.error) == (JobState.FAILED, "Shard 2 is no good.")
    (tmp_path / "refuse-2").unlink()
    jobs.retry(job)
    wait_until(lambda: recover_now(job) or not job.is_active)
    assert (job.state, job.error, progress(job)) == (JobState.SUCCEEDED, "", (3, 3))
    assert ran() == ["0", "1", "2", "2", "last"]
    with pytest.raises(RefusedError):
        jobs.retry(job)


def test_cancel_stops_a_running_step_and_frees_the_worker(start, ran):
    job = start("hold-0", "hold-1", shards=2)
    wait_until(lambda: ran() == ["0", "1"])
    jobs.cancel(job)
    assert wait_for_job(start(shards=0)).state == JobState.SUCCEEDED
    assert (wait_for_job(job).state, progress(job)) == (JobState.CANCELLED, (0, 2))


def test_a_message_delivered_twice_runs_once(start, ran, tmp_path):
    job = start("hold-0")
    wait_until(lambda: progress(job) == (2, 3))
    copies = list(job.steps.all())
    steps.send(copies)  # One step is running, and one is waiting for it.
    wait_until(lambda: not redis.Redis.from_url(settings.REDIS_URL).llen("mining"))
    (tmp_path / "hold-0").unlink()
    wait_for_job(job)
    steps.send(copies)  # Both are done.
    wait_for_job(start(shards=0))
    assert (ran(), progress(job)) == (["0", "1", "2", "last", "last"], (3, 3))


def test_a_step_that_always_kills_its_worker_fails_the_job(start, ran):
    job = start("die-0", shards=1)
    wait_until(lambda: recover_now(job) or not job.is_active)
    assert (job.state, job.can_retry, ran()) == (JobState.FAILED, True, ["0", "0", "0"])
    assert "interrupted three times" in job.error


def test_an_unexpected_error_is_named(worker, project):
    job = wait_for_job(jobs.start(project, None, "Test", tasks.spread.step(), stages={}))
    assert job.error.startswith("TypeError: ")


@pytest.mark.parametrize(
    ("condition", "reason", "starts"),
    [
        ("disk_full", "disk is full", 1),
        ("program_limit_exceeded", "program_limit_exceeded", 1),
        ("deadlock_detected", "interrupted three times", 3),
    ],
)
def test_only_a_database_fault_that_may_pass_is_tried_again(worker, project, condition, reason, starts):
    job = jobs.start(project, None, "Test", tasks.refused_by_database.step(condition=condition), stages={})
    wait_until(lambda: recover_now(job) or not job.is_active)
    assert reason in job.error
    assert job.steps.get().starts == starts

import os
import time

import pytest


def missing(reason):
    """Skips the test, except in CI, where nothing may be missing."""
    if os.environ.get("CI"):
        pytest.fail(reason)
    pytest.skip(reason)


def wait_until(condition, seconds=120, pause=0.05):
    """Returns the first true value of `condition()`."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, f"still false after {seconds} s: {condition}"
        time.sleep(pause)
    return value


def wait_for_job(job, seconds=180):
    """Returns the job once it has ended, however it did."""

    def ended():
        job.refresh_from_db()
        return not job.is_active

    wait_until(ended, seconds)
    return job

"""Steps for testing the job machinery. Each leaves its traces as files in a folder."""

import os
import signal
from pathlib import Path

from django.db import connection

from projects import jobs
from tests.support import wait_until


@jobs.task(queue="mining")
def spread(job, folder, shards):
    steps = [shard.step(folder=folder, name=str(number)) for number in range(shards)]
    return jobs.FanOut("work", steps, then=shard.step(folder=folder, name="last"))


@jobs.task(queue="mining")
def shard(job, folder, name):
    """Adds its name to `ran`, then obeys the files `hold-NAME`, `die-NAME` and `refuse-NAME`."""
    folder = Path(folder)
    with (folder / "ran").open("a") as ran:
        ran.write(f"{name}\n")
    wait_until(lambda: jobs.check_cancelled(job) or not (folder / f"hold-{name}").exists())
    if (folder / f"die-{name}").exists():
        os.kill(os.getpid(), signal.SIGKILL)
    if (folder / f"refuse-{name}").exists():
        raise jobs.JobError(f"Shard {name} is no good.")


@jobs.task(queue="mining")
def refused_by_database(job, condition):
    with connection.cursor() as cursor:
        cursor.execute(f"DO $$ BEGIN RAISE {condition}; END $$")

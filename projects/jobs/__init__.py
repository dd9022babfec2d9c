"""Background jobs that survive dead workers, lost messages and double delivery.

    @jobs.task(queue="mining")
    def begin(job: Job, run_id: int) -> jobs.FanOut:
        shards = [count.step(run_id=run_id, shard=shard) for shard in range(8)]
        return jobs.FanOut("count", shards, then=publish.step(run_id=run_id))

    jobs.start(project, user, gettext_noop("Mining"), begin.step(run_id=1), stages={"count": "Counting"})

A job succeeds when its last step returns, and fails when one raises (`JobError` gives the reason).
A step never runs twice at once, nor again once it has returned. One that was interrupted, by a crash or by
cancel and retry, runs again from its start, so it must be idempotent. Steps already done are not repeated.
"""

from projects.jobs.control import cancel, fail, retry, start, stop_all
from projects.jobs.execution import JobError, check_cancelled, report, task
from projects.jobs.steps import FanOut, Step

__all__ = [
    "FanOut",
    "JobError",
    "Step",
    "cancel",
    "check_cancelled",
    "fail",
    "report",
    "retry",
    "start",
    "stop_all",
    "task",
]

"""Makes a worker reconnect after Redis restarts, even when its consumer has not noticed.

If an acknowledgement is the first thing to hit the dead connection, Celery logs the error and drops the
socket from its event loop. The worker then waits for ever on a queue that it no longer reads.
"""

from typing import Any

import redis
from celery import bootsteps
from django.conf import settings

_SECONDS = 3


class WatchBroker(bootsteps.StartStopStep):
    requires = ("celery.worker.consumer.tasks:Tasks",)
    timer: Any = None
    connection: Any = None

    def start(self, parent: Any) -> None:
        pool = redis.ConnectionPool.from_url(settings.REDIS_URL, socket_timeout=30, client_name="watchdog")
        self.connection = pool.make_connection()
        self.connection.connect()
        self.timer = parent.timer.call_repeatedly(_SECONDS, self.ping)

    def ping(self) -> None:
        """A connection error that leaves a timer restarts the consumer."""
        self.connection.send_command("PING")
        self.connection.read_response()

    def stop(self, parent: Any) -> None:
        if self.timer:
            self.timer.cancel()
            self.connection.disconnect()
            self.timer = None

    shutdown = stop

"""A running step holds a PostgreSQL advisory lock.

The lock goes when the worker's connection does, so it is a heartbeat that needs no timer. A worker that
lost its connection has lost the means to write with it.
"""

from collections.abc import Iterator
from contextlib import contextmanager

from django.db import Error, connection

STEP_LOCKS = 1
"""The first half of the lock's key. The second is the step's id, wrapped to 31 bits."""


@contextmanager
def step_lock(step_id: int) -> Iterator[bool]:
    """Yields whether the lock was free."""
    key = [STEP_LOCKS, step_id % 2**31]
    with connection.cursor() as cursor:
        if connection.settings_dict["HOST"][:1] != "/":  # Notice a worker's machine going silent.
            cursor.execute("SET tcp_keepalives_idle = 30; SET tcp_keepalives_interval = 5")
        cursor.execute("SELECT pg_try_advisory_lock(%s, %s)", key)
        (acquired,) = cursor.fetchone()
    try:
        yield acquired
    finally:
        try:
            if acquired:
                with connection.cursor() as cursor:
                    cursor.execute("SELECT pg_advisory_unlock(%s, %s)", key)
        except Error:
            connection.close()


def is_running(step_id: int) -> bool:
    """Only looks: taking the lock to try it could turn away a worker that came just then."""
    with connection.cursor() as cursor:
        cursor.execute(
            "SELECT FROM pg_locks JOIN pg_database ON pg_database.oid = database "
            "WHERE datname = current_database() AND locktype = 'advisory' AND classid = %s AND objid = %s",
            [STEP_LOCKS, step_id % 2**31],
        )
        return bool(cursor.rowcount)

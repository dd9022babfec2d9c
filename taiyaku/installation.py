"""Gives a command a working installation, whether its servers are embedded or external."""

import os
from collections.abc import Iterator
from contextlib import contextmanager

import django
from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.core.management import call_command
from django.db import OperationalError, connection, connections
from django.db.migrations.executor import MigrationExecutor

from taiyaku.checks import LATER_RELEASE, is_from_later_release
from taiyaku.commands import CommandError
from taiyaku.embedded import Server, running
from taiyaku.embedded.postgres import Postgres
from taiyaku.embedded.redis import Redis


@contextmanager
def database(*, migrated: bool = True) -> Iterator[list[Server]]:
    """Sets Django up, with the database and the broker running. Import models inside the block.

    Yields the servers that are embedded. Several commands may use them at once.
    """
    os.environ["DJANGO_SETTINGS_MODULE"] = "taiyaku.settings"
    try:
        django.setup()
    except (OSError, ImproperlyConfigured) as error:
        raise CommandError(f"Cannot start: {error}") from error
    kinds = {"DATABASE_URL": Postgres, "REDIS_URL": Redis}
    servers = [kind(settings.DATA_DIR) for name, kind in kinds.items() if not os.environ.get(name)]
    with running(settings.DATA_DIR, servers):
        try:
            _connect()
            if migrated:
                migrate()
            yield servers
        finally:
            connections.close_all()


def migrate() -> None:
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_lock(0, 0)")  # Two commands may start at once.
        executor = MigrationExecutor(connection)
        if is_from_later_release(executor.loader):
            raise CommandError(LATER_RELEASE)
        if executor.migration_plan(executor.loader.graph.leaf_nodes()):
            call_command("migrate", verbosity=0, skip_checks=True)
        cursor.execute("SELECT pg_advisory_unlock(0, 0)")


def _connect() -> None:
    try:
        connection.ensure_connection()
    except OperationalError as error:
        raise CommandError(f"Cannot reach the database: {str(error).strip()}") from error

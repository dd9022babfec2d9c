from collections.abc import Sequence
from typing import Any

from django.core import checks
from django.db import connection
from django.db.migrations.loader import MigrationLoader

LATER_RELEASE = "This database was written by a later release of Taiyaku. Upgrade to open it."


def is_from_later_release(loader: MigrationLoader) -> bool:
    return not set(loader.applied_migrations) <= set(loader.graph.nodes)


def check_release(databases: Sequence[str] | None = None, **_: Any) -> list[checks.CheckMessage]:
    """Stops `django-admin migrate`, which would pass over migrations that it does not know."""
    if databases and is_from_later_release(MigrationLoader(connection)):
        return [checks.Error(LATER_RELEASE, id="taiyaku.E001")]
    return []

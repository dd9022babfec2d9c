from django.apps import AppConfig
from django.core import checks

from taiyaku.checks import check_release


class TaiyakuConfig(AppConfig):
    name = "taiyaku"

    def ready(self) -> None:
        # Here rather than in the package's __init__, which `taiyaku mine` imports too.
        from taiyaku.celery import app

        app.set_default()
        checks.register(check_release, checks.Tags.database)

from django.apps import AppConfig


class TaiyakuConfig(AppConfig):
    name = "taiyaku"

    def ready(self) -> None:
        # Here rather than in the package's __init__, which `taiyaku mine` imports too.
        from taiyaku.celery import app

        app.set_default()

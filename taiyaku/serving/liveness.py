from pathlib import Path
from typing import Any

from celery import bootsteps
from click import Option

ALIVE_FILE_OPTION = Option(["--alive-file"], help="Touched every 5 s while connected to the broker.")


class TouchAliveFile(bootsteps.StartStopStep):
    """For a container's health check. `celery inspect ping` needs remote control, and seconds to start."""

    requires = ("celery.worker.consumer.connection:Connection",)

    def __init__(self, parent: Any, alive_file: str | None = None, **options: Any) -> None:
        self.enabled = bool(alive_file)
        self.path = Path(alive_file or "")
        self.timer: Any = None

    def start(self, parent: Any) -> None:
        self.path.touch()
        self.timer = parent.timer.call_repeatedly(5, self.path.touch)

    def stop(self, parent: Any) -> None:
        if self.timer:
            self.timer.cancel()

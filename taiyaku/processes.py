import signal
import time
from collections.abc import Sequence
from contextlib import suppress

import psutil


def stop_processes(processes: Sequence[psutil.Process], request: signal.Signals, patience: float) -> None:
    """Asks the eldest of each family to stop, and kills whoever is left after `patience` seconds."""
    everyone = set(processes)
    for process in processes:
        with suppress(psutil.NoSuchProcess):
            everyone.update(process.children(recursive=True))
            if process.parent() not in processes:
                process.send_signal(request)
    _wait(everyone, patience)
    for process in everyone:
        with suppress(psutil.NoSuchProcess):
            process.kill()
    _wait(everyone, 5)


def is_alive(process: psutil.Process) -> bool:
    """A zombie counts as dead: in a container, nobody may ever collect it."""
    try:
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def _wait(processes: set[psutil.Process], seconds: float) -> None:
    deadline = time.monotonic() + seconds
    while any(map(is_alive, processes)) and time.monotonic() < deadline:
        time.sleep(0.02)

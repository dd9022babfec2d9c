"""Runs the `taiyaku` command as its user would, in a folder of its own."""

import os
import re
import signal
import subprocess
import sys
from contextlib import suppress

import httpx
import psutil

from taiyaku.embedded.postgres import Postgres
from taiyaku.embedded.redis import Redis
from taiyaku.processes import is_alive, stop_processes
from tests.support import wait_until

INSTALLED = os.environ.get("TAIYAKU_TEST_COMMAND")
COMMAND = [INSTALLED] if INSTALLED else [sys.executable, "-P", "-m", "taiyaku"]


class Installation:
    def __init__(self, folder, **variables):
        folder.mkdir(exist_ok=True)
        self.folder = folder
        self.data_dir = folder / "data"
        self.log = folder / "serve.log"
        self.postgres, self.redis = Postgres(self.data_dir), Redis(self.data_dir)
        self.environment = os.environ | {"TAIYAKU_DATA_DIR": str(self.data_dir)} | variables
        self.environment.pop("DJANGO_ALLOW_ASYNC_UNSAFE", None)
        self.port = 0

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.kill()
        if self.log.exists():
            print(self.log.read_text())

    def run(self, *arguments, status=0):
        """Returns what the command printed."""
        done = subprocess.run(
            [*COMMAND, *map(str, arguments)],
            env=self.environment,
            cwd=self.folder,
            capture_output=True,
            text=True,
        )
        assert done.returncode == status, done.stderr
        assert "Traceback" not in done.stderr
        return done.stdout + done.stderr

    def serve(self, *options):
        """Starts on a free port, or on the same one as last time. Returns the password shown."""
        with self.log.open("w") as log:
            self.server = psutil.Popen(
                [*COMMAND, "serve", f"--port={self.port}", *options],
                env=self.environment,
                cwd=self.folder,
                stdout=log,
                stderr=log,
            )
        wait_until(lambda: "Ctrl-C" in self.log.read_text() or self.server.poll() is not None, 300)
        shown = re.search(r"ready at (\S+:(\d+))/.*Password: +(\S+)", self.log.read_text(), re.DOTALL)
        assert shown, self.log.read_text()
        self.url, self.port = shown[1], int(shown[2])
        return shown[3]

    def interrupt(self):
        self.server.send_signal(signal.SIGINT)
        return self.server.wait(120)

    def kill(self):
        """As a power cut would."""
        for process in self.processes():
            with suppress(psutil.NoSuchProcess):
                process.kill()
        stop_processes(self.processes(), signal.SIGKILL, patience=0)

    def processes(self, word=""):
        """Those alive that have `word` in their command line."""
        found = self.postgres.processes() + self.redis.processes()
        for process in psutil.process_iter():
            with suppress(psutil.Error):
                if process.environ().get("TAIYAKU_DATA_DIR") == str(self.data_dir):
                    found.append(process)
        matching = []
        for process in sorted(set(found), key=lambda process: process.pid):
            with suppress(psutil.Error):
                if is_alive(process) and word in " ".join(process.cmdline()):
                    matching.append(process)
        return matching

    def sign_in(self, password, name="admin"):
        """Signs in, makes a token on its page, and returns a client of the API."""
        with httpx.Client(base_url=self.url, timeout=120, trust_env=False) as browser:
            for path, form in [
                ("/sign-in/", {"username": name, "password": password}),
                ("/account/tokens/", {"name": "test"}),
            ]:
                browser.get(path).raise_for_status()
                page = browser.post(path, data=form, headers={"X-CSRFToken": browser.cookies["csrftoken"]})
        return api_client(self.url, re.search(r'value="(taiyaku_[^"]+)"', page.text)[1])


def api_client(url, token):
    headers = {"Authorization": f"Bearer {token}", "Connection": "close"}
    return httpx.Client(base_url=f"{url}/api/v1/", headers=headers, timeout=120, trust_env=False)

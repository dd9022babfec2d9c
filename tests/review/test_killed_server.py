import socket
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from uuid import uuid4

import httpx
import psutil

from lexicon.models import Entry
from projects.models import ApiToken, Role
from projects.secrets import digest
from tests.support import wait_until
from tests.support.paths import ROOT

REVIEWERS = 8
DECISIONS_EACH = 20


@contextmanager
def web_server(listener, environment):
    """Leaving the block kills it, with no warning to any of its processes."""
    command = [sys.executable, "-m", "gunicorn", "--config=python:taiyaku.serving.gunicorn"]
    server = psutil.Popen(
        [*command, f"--bind=fd://{listener.fileno()}"],
        env=environment,
        cwd=ROOT,
        pass_fds=[listener.fileno()],
    )
    try:
        yield
    finally:
        server.suspend()  # Or it would replace its workers.
        processes = [*server.children(), server]
        for process in processes:
            process.kill()
        server.wait()


def test_every_acknowledged_decision_is_there_once(transactional_db, project, make_user, process_environment):
    acknowledged, interrupted = [], []

    def review(name, url):
        """As the page does: each decision is sent until it is acknowledged."""
        deadline = time.monotonic() + 180
        with httpx.Client(
            headers={"Authorization": f"Bearer {name}"}, timeout=120, trust_env=False
        ) as client:
            for number in range(DECISIONS_EACH):
                body = {
                    "key": str(uuid4()),
                    "verdict": "accept",
                    "term": f"{name} {number}",
                    "translations": ["語"],
                }
                while time.monotonic() < deadline:
                    try:
                        client.post(url, json=body).raise_for_status()
                    except httpx.TransportError:
                        interrupted.append(body["key"])
                    else:
                        acknowledged.append(body["key"])
                        break

    def stored():
        return sorted(str(key) for key in project.decisions.values_list("key", flat=True))

    names = [f"reviewer{number}" for number in range(REVIEWERS)]
    for name in names:
        ApiToken.objects.create(user=make_user(name, Role.LEXICOGRAPHER), name="test", digest=digest(name))
    with ThreadPoolExecutor(REVIEWERS) as pool, socket.create_server(("127.0.0.1", 0)) as listener:
        url = f"http://127.0.0.1:{listener.getsockname()[1]}/api/v1/projects/news/decisions/"
        reviewers = [pool.submit(review, name, url) for name in names]
        with web_server(listener, process_environment):
            wait_until(lambda: len(acknowledged) >= 40)
        wait_until(lambda: interrupted)
        assert set(acknowledged) <= set(stored())
        with web_server(listener, process_environment):
            for reviewer in reviewers:
                reviewer.result()
    assert stored() == sorted(acknowledged)
    assert len(acknowledged) == Entry.objects.count() == REVIEWERS * DECISIONS_EACH

"""The product's settings, with a data folder, and so a PostgreSQL and a Redis, of this process's own."""

import atexit
import os
import shutil
import tempfile

for name in ("DATABASE_URL", "REDIS_URL", "SECRET_KEY", "TAIYAKU_URL", "TAIYAKU_DEBUG"):
    os.environ.pop(name, None)
os.environ["TAIYAKU_DATA_DIR"] = tempfile.mkdtemp(prefix="taiyaku-test-")
atexit.register(shutil.rmtree, os.environ["TAIYAKU_DATA_DIR"], ignore_errors=True)
os.environ.update(TAIYAKU_ALLOWED_FETCH_HOSTS="127.0.0.1", TAIYAKU_FETCH_DELAY="0")
# Playwright keeps an event loop in the main thread, which Django mistakes for async code.
os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "1"

from taiyaku.settings import *  # noqa: E402, F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]

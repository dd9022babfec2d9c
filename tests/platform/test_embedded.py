import socket
import stat

import pytest
import redis
from django.conf import settings
from django.db import connection

from tests.platform.installation import Installation


@pytest.fixture
def taiyaku(tmp_path):
    with Installation(tmp_path) as installation:
        yield installation


def test_a_taken_port_is_named(taiyaku):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert f"Port {port} is already in use" in taiyaku.run("serve", "--port", port, status=2)


def test_the_folder_of_another_postgresql_version_is_left_alone(taiyaku):
    folder = taiyaku.postgres.folder
    folder.mkdir(parents=True)
    (folder / "PG_VERSION").write_text("15\n")
    (folder / "postmaster.pid").write_text("1\n")
    before = [(path, path.stat().st_ctime_ns) for path in [folder, *folder.iterdir()]]
    assert "written by PostgreSQL 15" in taiyaku.run("serve", "--port=0", status=2)
    assert [(path, path.stat().st_ctime_ns) for path in [folder, *folder.iterdir()]] == before


def test_an_unreachable_database_is_named(taiyaku, tmp_path):
    taiyaku.environment["DATABASE_URL"] = f"postgres://nobody@/{tmp_path}/none"
    assert "Cannot reach the database" in taiyaku.run("user", "add", "someone", status=2)
    assert not taiyaku.processes()


def test_the_servers_listen_only_inside_a_private_folder(servers):
    assert stat.S_IMODE(settings.DATA_DIR.stat().st_mode) == 0o700
    assert stat.S_IMODE((settings.DATA_DIR / "secret-key").stat().st_mode) == 0o600
    for server in servers:
        (path,) = [path for path in server.folder.iterdir() if path.is_socket()]
        assert not path.stat().st_mode & 0o077
        assert server.answers()


@pytest.mark.django_db
def test_neither_server_has_a_tcp_port(servers):
    with connection.cursor() as cursor:
        cursor.execute("SHOW listen_addresses")
        assert cursor.fetchone() == ("",)
    assert redis.Redis.from_url(settings.REDIS_URL).config_get("port") == {"port": "0"}

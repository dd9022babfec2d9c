import ssl

import pytest
from kombu import Connection
from kombu.exceptions import OperationalError
from redis.connection import parse_url

from taiyaku import celery
from taiyaku.broker import celery_url
from taiyaku.embedded import running
from taiyaku.embedded.redis import Redis


@pytest.mark.parametrize("url", ["redis://:p%40ss@localhost:6380/2", "redis://me:pass@localhost/1?db=2"])
def test_celery_and_redis_py_read_an_address_alike(url):
    broker, client = Connection(celery_url(url)), parse_url(url)
    assert (broker.password, broker.port) == (client["password"], client.get("port"))
    assert int(broker.virtual_host) == client["db"] == 2


@pytest.mark.parametrize(
    ("query", "wanted"),
    [
        ("", ssl.CERT_REQUIRED),
        ("?ssl_ca_certs=/ca.pem", ssl.CERT_REQUIRED),
        ("?ssl_cert_reqs=none", ssl.CERT_NONE),
    ],
)
def test_the_brokers_certificate_is_checked_unless_waived(query, wanted):
    assert Connection(celery_url(f"rediss://localhost/0{query}")).ssl["ssl_cert_reqs"] == wanted


@pytest.mark.timeout(60)
def test_a_silent_broker_does_not_hold_a_sender_for_ever(tmp_path, monkeypatch):
    monkeypatch.setattr(celery, "SEND_SECONDS", 1)
    server = Redis(tmp_path)
    with running(tmp_path, [server]), celery.app.connection_for_write(celery_url(server.url)) as broker:

        def send():
            celery.app.send_task("none", queue="mining", retry=False, connection=broker)

        send()
        server.main_process().suspend()
        try:
            with pytest.raises(OperationalError, match="Timeout"):
                send()
        finally:
            server.main_process().resume()

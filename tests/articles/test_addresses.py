"""The rule is tested as a function. The only connections are to the site that the test starts."""

import shutil
import ssl
import subprocess

import httpx
import pytest

from articles.web.addresses import AddressRefused, is_public, permitted_addresses
from articles.web.client import safe_client
from articles.web.downloads import FetchError, web_address
from articles.web.fetching import fetch
from tests.articles.site import running_site
from tests.support import missing

PUBLIC = "93.184.215.14"


@pytest.mark.parametrize(
    "address",
    [
        *("127.0.0.1", "127.9.9.9", "0.0.0.0", "10.1.2.3", "172.16.0.1", "192.168.1.1", "169.254.10.10"),
        *("100.64.0.1", "198.18.0.1", "224.0.0.1", "255.255.255.255"),
        *("::", "::1", "fe80::1", "fe80::1%eth0", "fc00::1", "fec0::1", "ff0e::1"),
        *("::ffff:127.0.0.1", "::10.0.0.1", "64:ff9b::10.0.0.1", "2002:a00:1::"),
    ],
)
def test_not_public(address):
    assert not is_public(address)


@pytest.mark.parametrize("address", [PUBLIC, "2606:2800:21f::1", f"::ffff:{PUBLIC}", f"64:ff9b::{PUBLIC}"])
def test_public(address):
    assert is_public(address)


def test_one_private_answer_refuses_a_name_unless_it_is_allowed():
    answers = {"news.test": [PUBLIC], "mixed.test": [PUBLIC, "10.0.0.7"]}
    assert permitted_addresses("news.test", [], answers.get) == [PUBLIC]
    with pytest.raises(AddressRefused, match=r"mixed\.test is not a public address"):
        permitted_addresses("mixed.test", ["news.test"], answers.get)
    assert permitted_addresses("mixed.test", ["Mixed.test"], answers.get) == answers["mixed.test"]


@pytest.mark.parametrize(
    "text",
    [
        "",
        "news.test/rss",
        "ftp://news.test/",
        "file:///a",
        "http://a:b@news.test/",
        "http://news.test:99999/",
        "http://[",
    ],
)
def test_not_a_web_address(text):
    assert web_address(text) is None


def test_a_name_is_resolved_once_and_a_redirect_is_checked_again(db, site, settings):
    settings.TAIYAKU_ALLOWED_FETCH_HOSTS = ["news.test"]
    asked = []

    def resolver(host):
        asked.append(host)
        return ["127.0.0.1"]

    site.serve("/story", "Words.")
    site.serve("/moved", status=302, location=f"http://inner.test:{site.port}/story")
    with safe_client(resolver) as client:
        assert client.get(f"http://news.test:{site.port}/story").text == "Words."
        assert (asked, site.headers[0]["Host"]) == (["news.test"], f"news.test:{site.port}")
        with pytest.raises(FetchError, match=r"inner\.test is not a public address"):
            fetch(client, f"http://news.test:{site.port}/moved")
        with pytest.raises(AddressRefused):
            client.get(f"http://news.test:{site.port}/moved", follow_redirects=True)
    assert {headers["Host"] for headers in site.headers} == {f"news.test:{site.port}"}


def test_a_certificate_is_checked_against_the_name_and_not_the_address(tmp_path, settings, monkeypatch):
    if not shutil.which("openssl"):
        missing("openssl is not on PATH")
    make = "openssl req -x509 -newkey rsa:2048 -nodes -keyout key -out cert -subj /CN=news.test -addext"
    subprocess.run([*make.split(), "subjectAltName=DNS:news.test"], cwd=tmp_path, check=True)
    tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    tls.load_cert_chain(tmp_path / "cert", tmp_path / "key")
    monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "cert"))
    settings.TAIYAKU_ALLOWED_FETCH_HOSTS = ["news.test", "other.test"]
    with running_site(tls) as site, safe_client(lambda host: ["127.0.0.1"]) as client:
        site.serve("/", "Words.")
        assert client.get(f"https://news.test:{site.port}/").text == "Words."
        with pytest.raises(httpx.ConnectError, match="mismatch"):
            client.get(f"https://other.test:{site.port}/")

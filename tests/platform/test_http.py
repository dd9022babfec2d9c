import re
import runpy

import pytest
from django.core.management import call_command
from django.db import connection, transaction
from django.test import Client

from projects.logs import SubjectFilter
from projects.models.projects import ProjectQuerySet
from projects.services import members
from tests.support.paths import ROOT
from tests.support.people import api_for


def test_health_needs_the_broker(db, client, settings, tmp_path):
    assert client.get("/healthz", HTTP_HOST="web:8000").json() == {"database": True, "broker": True}
    settings.REDIS_URL = f"unix://{tmp_path}/none.sock"
    assert client.get("/healthz").status_code == 503


def test_half_a_surrogate_pair_is_bad_input(admin):
    body = r'{"name": "Other", "source_language": "\ud800"}'
    response = api_for(admin).post("/api/v1/projects/", body, content_type="application/json")
    assert (response.status_code, "surrogate" in response.json()["detail"]) == (400, True)


@pytest.mark.parametrize(
    ("condition", "status"), [("admin_shutdown", 503), ("disk_full", 507), ("program_limit_exceeded", 500)]
)
def test_a_database_fault_is_told_apart(reader_client, monkeypatch, condition, status):
    def fail(*_):
        with transaction.atomic(), connection.cursor() as cursor:
            cursor.execute(f"DO $$ BEGIN RAISE {condition}; END $$")

    monkeypatch.setattr(ProjectQuerySet, "visible_to", fail)
    reader_client.raise_request_exception = False
    assert reader_client.get("/api/v1/projects/").status_code == status


def test_an_error_on_a_secret_link_does_not_log_it(db, client, monkeypatch, caplog):
    monkeypatch.setattr(members, "open_invitations", lambda: 1 / 0)
    caplog.handler.addFilter(SubjectFilter())
    client.raise_request_exception = False
    assert client.get("/join/not-for-the-log/").status_code == 500
    assert "Internal Server Error: /join/<slug:secret>/" in caplog.text
    assert "not-for-the-log" not in caplog.text


def test_a_secret_key_may_begin_with_a_dollar_sign(monkeypatch):
    monkeypatch.setenv("SECRET_KEY", "$ecret")
    assert runpy.run_path(ROOT / "taiyaku" / "settings.py")["SECRET_KEY"] == "$ecret"


@pytest.mark.parametrize("header", [{"HX-Request": "true"}, {"Sec-Fetch-Dest": "empty"}])
def test_a_script_never_gets_the_sign_in_page(project, client, header):
    assert client.get("/projects/news/members/", headers=header).status_code == 401


@pytest.mark.parametrize("path", ["/projects/new/", "/api/v1/projects/"])
def test_a_session_needs_a_csrf_token_to_write(reader, path):
    client = Client(enforce_csrf_checks=True)
    client.force_login(reader)
    assert client.post(path, {"name": "X"}, content_type="application/json").status_code == 403


@pytest.mark.parametrize(
    ("path", "status"),
    [("jobs/?page=%00", 400), ("jobs/%00/", 400), (f"jobs/{10**30}/", 404), ("jobs/?page=-1", 404)],
)
def test_the_api_answers_odd_addresses_in_json(reader, path, status):
    response = api_for(reader).get(f"/api/v1/projects/news/{path}")
    assert (response.status_code, list(response.json())) == (status, ["detail"])


@pytest.mark.parametrize(
    "body", ["[" * 100_000, "[]", '{"name": "\\ud800"}', '{"name": "a\\u0000"}', b"\xff"]
)
def test_odd_json_is_a_bad_request(reader_client, body):
    assert reader_client.post("/api/v1/projects/", body, content_type="application/json").status_code == 400


def test_the_policy_allows_no_inline_script_and_no_template_has_any(db, client):
    policy = client.get("/sign-in/")["Content-Security-Policy"]
    assert "default-src 'self'" in policy
    assert "unsafe" not in policy
    inline = re.compile(
        r"<script(?![^>]*\b(src=|type=\"application/json))|<style|\s(style|on[a-z]+|hx-on\S*)=\""
    )
    assert not [path for path in (ROOT / "templates").rglob("*.html") if inline.search(path.read_text())]


def test_the_openapi_document_is_valid_and_made_without_warnings(tmp_path):
    call_command("spectacular", "--validate", "--fail-on-warn", "--file", tmp_path / "schema.yml")


def test_no_migration_is_missing(db):
    call_command("makemigrations", "--check", "--dry-run")

import logging
from datetime import timedelta

import pytest
from django.db.models import F
from django.test import Client

from projects.models import ApiToken, Membership, Role, SignInAttempt
from projects.services import accounts
from tests.platform.test_members import shown_secret
from tests.support.people import PASSWORD, api_for, client_for

NEW = {"new_password1": "a long new phrase", "new_password2": "a long new phrase"}


def sign_in(name, password=PASSWORD, **meta):
    return Client().post("/sign-in/", {"username": name, "password": password}, **meta)


def reset_link(by, member):
    return api_for(by).post(f"/api/v1/projects/news/members/{member.memberships.first().pk}/reset/")


def test_five_wrong_passwords_close_that_address_for_a_while(reader):
    for _ in range(5):
        assert "correct" in sign_in("reader", "wrong").text
    assert "Too many" in sign_in("reader").text
    assert "Too many" in sign_in("READER", HTTP_X_FORWARDED_FOR="127.0.0.9").text
    SignInAttempt.objects.update(created_at=F("created_at") - timedelta(minutes=16))
    assert sign_in("reader").status_code == 302


def test_a_stranger_does_not_lock_the_owner_out(reader, settings):
    settings.TAIYAKU_BEHIND_PROXY = True
    for number in range(60):
        last = sign_in("reader", "wrong", HTTP_X_FORWARDED_FOR=f"127.0.1.{number}, 127.0.0.2")
    assert "Too many" in last.text
    assert sign_in("reader", HTTP_X_FORWARDED_FOR="127.0.0.3").status_code == 302


def test_guesses_spread_over_addresses_or_names_are_limited_too(db):
    assert sum(accounts.admit_sign_in("one", f"address {n}") for n in range(60)) == 50
    assert sum(accounts.admit_sign_in(f"name {n}", "one address") for n in range(60)) == 50


def test_changing_a_password_signs_other_browsers_out(reader, reader_client):
    elsewhere = client_for(reader)
    reader_client.post("/account/password/", NEW | {"old_password": PASSWORD})
    assert (reader_client.get("/").status_code, elsewhere.get("/").status_code) == (200, 302)


def test_an_admins_reset_link_works_once_and_is_not_logged(admin, reader, client, caplog):
    accounts.create_token(reader, "old")
    link = reset_link(admin, reader).json()["link"]
    with caplog.at_level(logging.INFO, "taiyaku"):
        client.post(link, NEW)
    assert "/reset/" in caplog.text
    assert link.split("/")[-2] not in caplog.text
    assert client.get(link).status_code == 404
    assert sign_in("reader", NEW["new_password1"]).status_code == 302
    assert not reader.tokens.exists()


def test_an_admin_cannot_reset_somebody_with_wider_rights(admin, reader, lexicographer, other_project):
    Membership.objects.create(project=other_project, user=reader, role=Role.READER)
    lexicographer.is_superuser = True
    lexicographer.save()
    assert [reset_link(admin, member).status_code for member in (reader, lexicographer)] == [409, 409]
    assert reset_link(lexicographer, reader).status_code == 200


def test_a_reset_link_dies_when_the_account_gains_rights(admin, reader, client, other_project):
    link = reset_link(admin, reader).json()["link"]
    Membership.objects.create(project=other_project, user=reader, role=Role.READER)
    assert client.get(link).status_code == 404


def test_adding_a_stranger_gives_no_right_to_reset_them(admin, make_user):
    stranger = make_user("stranger")
    api_for(admin).post("/api/v1/projects/news/members/", {"user": "stranger", "role": "reader"})
    assert reset_link(admin, stranger).status_code == 409


@pytest.mark.parametrize("ending", ["revoked", "closed"])
def test_a_token_works_until(ending, reader, reader_client):
    secret = shown_secret(reader_client.post("/account/tokens/", {"name": "script"}))
    script = Client(headers={"Authorization": f"Bearer {secret}"})
    assert script.get("/api/v1/projects/").json()["results"][0]["role"] == "reader"
    assert secret not in str(ApiToken.objects.values().get()) + reader_client.get("/account/tokens/").text
    if ending == "revoked":
        reader_client.post(f"/account/tokens/{reader.tokens.get().pk}/revoke/")
    else:
        accounts.close_account(reader)
    assert script.get("/api/v1/projects/").status_code == 401


def test_nobody_revokes_anothers_token(reader, admin_client):
    token, _ = accounts.create_token(reader, "script")
    assert admin_client.post(f"/account/tokens/{token.pk}/revoke/").status_code == 404

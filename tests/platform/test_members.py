import re
from datetime import timedelta

import pytest
from django.utils import timezone

from projects.models import Role, User
from tests.support.people import api_for

NEW_ACCOUNT = {"username": "newcomer", "password1": "a long new phrase", "password2": "a long new phrase"}


def shown_secret(response):
    return re.search(r'id="secret" readonly value="([^"]+)"', response.text)[1]


def roles(project):
    return dict(project.memberships.values_list("user__username", "role"))


@pytest.fixture
def link(admin_client):
    return shown_secret(admin_client.post("/projects/news/invitations/", {"role": "reader"}))


def test_an_invitation_makes_one_account_and_only_its_digest_is_stored(link, client, project):
    assert link.split("/")[-2] not in str(project.invitations.values().get())
    assert client.post(link, NEW_ACCOUNT).url == "/projects/news/"
    assert roles(project)["newcomer"] == Role.READER
    assert client.get("/").status_code == 200
    client.logout()
    assert client.post(link, NEW_ACCOUNT | {"username": "another"}).status_code == 404
    assert not User.objects.filter(username="another").exists()


def test_an_existing_account_can_join(link, outsider_client, project):
    outsider_client.post(link)
    assert roles(project)["outsider"] == Role.READER


def test_a_member_who_follows_a_link_neither_changes_role_nor_uses_it_up(link, admin_client, project):
    assert "already a member" in admin_client.post(link).text
    assert (roles(project), project.invitations.count()) == ({"admin": Role.ADMIN}, 1)


@pytest.mark.parametrize("change", [{"username": "ADMIN"}, {"password1": "123", "password2": "123"}])
def test_a_refused_account_leaves_the_invitation_open(link, client, project, change):
    assert client.post(link, NEW_ACCOUNT | change).context["form"].errors
    assert project.invitations.count() == 1


def test_an_invitation_expires(link, client, project):
    project.invitations.update(expires_at=timezone.now() - timedelta(seconds=1))
    assert client.get(link).status_code == 404


def test_an_invitation_can_be_withdrawn(link, client, admin_client, project):
    admin_client.post(f"/projects/news/invitations/{project.invitations.get().pk}/withdraw/")
    assert client.get(link).status_code == 404


def test_an_invitation_dies_with_its_authors_right_to_invite(link, client, make_user, admin):
    second = make_user("second", Role.ADMIN)
    api_for(second).delete(f"/api/v1/projects/news/members/{admin.memberships.get().pk}/")
    assert client.get(link).status_code == 404


def test_add_change_and_remove_a_member(admin_client, outsider, project):
    admin_client.post("/projects/news/members/", {"user": "outsider", "role": "reader"})
    member = f"/projects/news/members/{outsider.memberships.get().pk}"
    admin_client.post(f"{member}/role/", {"role": "lexicographer"})
    assert roles(project)["outsider"] == Role.LEXICOGRAPHER
    admin_client.post(f"{member}/remove/")
    assert "outsider" not in roles(project)


@pytest.mark.parametrize(("name", "reason"), [("nobody", "No account"), ("admin", "already a member")])
def test_adding_says_why_it_cannot(admin_client, name, reason):
    assert reason in admin_client.post("/projects/news/members/", {"user": name, "role": "reader"}).text


def test_the_last_admin_stays(admin, admin_client, project):
    member = f"/projects/news/members/{admin.memberships.get().pk}/"
    assert "needs an admin" in admin_client.post(f"{member}remove/", follow=True).text
    assert api_for(admin).put(f"/api/v1{member}", {"role": "reader"}).status_code == 409
    assert roles(project) == {"admin": Role.ADMIN}


def test_the_api_invites_and_adds(admin, outsider, client, project):
    api = api_for(admin)
    invitation = api.post("/api/v1/projects/news/invitations/", {"role": "lexicographer"}).json()
    assert "link" not in api.get("/api/v1/projects/news/invitations/").json()["results"][0]
    client.post(invitation["link"], NEW_ACCOUNT)
    api.post("/api/v1/projects/news/members/", {"user": "outsider", "role": "reader"})
    assert roles(project) == {"admin": "admin", "newcomer": "lexicographer", "outsider": "reader"}

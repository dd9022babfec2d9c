"""A project, a user for each role in it, and their signed-in clients."""

import pytest
from django.test import Client
from rest_framework.test import APIClient

from projects.models import Membership, Role, User
from projects.services.projects import create_project

PASSWORD = "correct horse battery"


@pytest.fixture
def project(db):
    return create_project("News")


@pytest.fixture
def make_user(project):
    """`make_user("second", Role.LEXICOGRAPHER)`; with no role, the user is in no project."""

    def make(name, role=None):
        user = User.objects.create_user(name, password=PASSWORD)
        if role:
            Membership.objects.create(project=project, user=user, role=role, invited=True)
        return user

    return make


@pytest.fixture
def admin(make_user):
    return make_user("admin", Role.ADMIN)


@pytest.fixture
def lexicographer(make_user):
    return make_user("lexicographer", Role.LEXICOGRAPHER)


@pytest.fixture
def reader(make_user):
    return make_user("reader", Role.READER)


@pytest.fixture
def outsider(make_user):
    """The admin of `other_project`."""
    return make_user("outsider")


@pytest.fixture
def other_project(outsider):
    return create_project("Other", outsider)


def client_for(user, kind=Client):
    client = kind()
    client.force_login(user)
    return client


def api_for(user):
    """A DRF client, which sends JSON unless told `format="multipart"`."""
    return client_for(user, APIClient)


@pytest.fixture
def admin_client(admin):
    return client_for(admin)


@pytest.fixture
def lexicographer_client(lexicographer):
    return client_for(lexicographer)


@pytest.fixture
def reader_client(reader):
    return client_for(reader)


@pytest.fixture
def outsider_client(outsider, other_project):
    return client_for(outsider)

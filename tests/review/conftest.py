import pytest

from projects.models import Role
from tests.review.sample import make_run
from tests.support.people import api_for


@pytest.fixture
def run(project):
    return make_run(project)


@pytest.fixture
def colleague(make_user):
    return make_user("colleague", Role.LEXICOGRAPHER)


@pytest.fixture
def api(lexicographer):
    return api_for(lexicographer)

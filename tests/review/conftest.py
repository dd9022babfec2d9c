import pytest

from projects.models import Role
from tests.review.sample import COURT, make_run
from tests.review.screen import REVIEW, shows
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


@pytest.fixture
def page(open_page, run, lexicographer):
    """The review screen, on the first term of the sample."""
    page = open_page(lexicographer, REVIEW)
    shows(page, COURT)
    return page

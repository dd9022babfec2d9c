import pytest

from projects.services.accounts import create_token
from tests.platform.installation import api_client
from tests.platform.world import Remote, populate


@pytest.fixture
def fill(worker, live_server):
    """`fill(project, its_admin)` gives a project one of everything."""

    def fill_(project, user):
        api = api_client(live_server.url, create_token(user, "test")[1])
        populate(Remote(api, project.slug), feed_url=f"{live_server.url}/healthz")

    return fill_

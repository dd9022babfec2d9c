import itertools

import pytest

from tests.mining.support import Mined, demo


@pytest.fixture
def mine(tmp_path):
    numbers = itertools.count()
    return lambda *arguments, **settings: Mined(tmp_path / f"run{next(numbers)}", *arguments, **settings)


@pytest.fixture(scope="session")
def mined_demo(tmp_path_factory):
    return Mined(tmp_path_factory.mktemp("demo"), demo("en"), demo("ja"))

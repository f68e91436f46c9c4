import pytest

from yardspec.proving.searchers import Searchers


@pytest.fixture(scope="module")
def searchers():
    with Searchers() as searchers:
        yield searchers

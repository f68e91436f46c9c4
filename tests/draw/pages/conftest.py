import pytest

from tests.draw.browsing import SCREENS, chromium, watched_page


@pytest.fixture(scope="module")
def browser():
    with chromium() as browser:
        yield browser


@pytest.fixture
def page(browser):
    with watched_page(browser, "desktop") as page:
        yield page


@pytest.fixture(params=SCREENS)
def screen(browser, request):
    """A page at each size."""
    with watched_page(browser, request.param) as page:
        yield page

import pytest

from tests.draw.browsing import SCREENS, chromium


@pytest.fixture(scope="package")
def browser():
    with chromium() as browser:
        yield browser


@pytest.fixture
def page(browser):
    with browser.page("desktop") as page:
        yield page


@pytest.fixture(params=SCREENS)
def screen(browser, request):
    """A page at each size."""
    with browser.page(request.param) as page:
        yield page

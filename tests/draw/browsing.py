"""Driving our pages in a real browser."""

import os
import shutil
from contextlib import contextmanager
from itertools import pairwise
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect, sync_playwright

SCREENS = {
    "desktop": {"viewport": {"width": 1100, "height": 700}},
    "phone": {"viewport": {"width": 375, "height": 667}, "has_touch": True, "is_mobile": True},
}

FLAGS = [
    # It may reach our own server, and nothing else.
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    # Imitating a graphics card, and preparing an address bar's menus, cost more than our pages do.
    "--disable-gpu",
    "--disable-software-rasterizer",
    "--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,PaintHolding,RenderDocument",
]
# Only a test that fails waits this long, however busy the machine is.
PATIENCE = 120_000
expect.set_options(timeout=PATIENCE)

CELLS_WITH_COLOUR = """([id, colour]) => {
  const { view } = viewer.stage;
  const { width, height } = document.getElementById(id);
  const { data } = document.getElementById(id).getContext("2d").getImageData(0, 0, width, height);
  const counts = {};
  for (let i = 0; i < data.length; i += 4) {
    if (data[i + 3] < 255 || colour.some((value, channel) => data[i + channel] !== value)) continue;
    const x = Math.floor((((i / 4) % width) - view.x) / view.scale);
    const y = Math.floor((i / 4 / width - view.y) / view.scale);
    counts[[x, y]] = (counts[[x, y]] ?? 0) + 1;
  }
  const cells = Object.keys(counts).sort((a, b) => counts[b] - counts[a]);
  return cells.map((cell) => cell.split(",").map(Number));
}"""


POINTS_OF_CELLS = """(cells) => {
  const { view, canvas, ratio } = viewer.stage;
  const { left, top } = canvas.getBoundingClientRect();
  const place = (start, offset, cell) => start + (offset + (cell + 0.5) * view.scale) / ratio;
  return cells.map(([x, y]) => ({ x: place(left, view.x, x), y: place(top, view.y, y) }));
}"""


@contextmanager
def chromium():
    names = ("chromium", "chromium-browser", "google-chrome", "chrome")
    path = next(filter(None, map(shutil.which, names)), None)
    if path is None:
        give_up = pytest.fail if os.environ.get("CI") == "true" else pytest.skip
        give_up("there is no Chromium on PATH")
    with sync_playwright() as playwright:
        yield Browser(playwright.chromium.launch(executable_path=path, args=FLAGS))


class Browser:
    """It keeps a tab for each kind of screen, since opening one costs more than most tests."""

    def __init__(self, browser):
        self._browser = browser
        self._tabs = {}

    @contextmanager
    def page(self, screen, **settings):
        """It holds that the page logs no error, and asks for nothing beyond its own address."""
        kind = repr((screen, settings))
        if kind not in self._tabs:
            self._tabs[kind] = self._browser.new_page(**(SCREENS[screen] | settings))
        page = self._tabs[kind]
        page.set_default_timeout(PATIENCE)
        errors, requests = [], set()
        listeners = {
            "console": lambda message: message.type == "error" and errors.append(message.text),
            "pageerror": lambda error: errors.append(error.stack),
            "request": lambda request: requests.add(request.url),
        }
        for event, listener in listeners.items():
            page.on(event, listener)
        try:
            yield page
        finally:
            page.evaluate("() => [localStorage, sessionStorage].forEach((each) => each.clear())")
            for event, listener in listeners.items():
                page.remove_listener(event, listener)
            assert errors == []
        assert set(map(_source, requests)) == {_source(page.url)}


def _source(address):
    """A server, or one file."""
    url = urlsplit(address)
    return url.scheme, url.netloc or url.path


def visit(page, file):
    page.goto(file.as_uri())
    expect(page.locator("#step")).not_to_be_empty()


def settle(page):
    page.wait_for_function(
        "() => viewer.clock.time === viewer.clock.frame && !viewer.stage.pending"
    )


def cells_with(page, colour, canvas="board"):
    """The cells in which a canvas has pixels of that colour, the one with the most first."""
    settle(page)
    found = page.evaluate(CELLS_WITH_COLOUR, [canvas, list(bytes.fromhex(colour[1:]))])
    return [tuple(cell) for cell in found]


def ground(page):
    settle(page)
    return page.evaluate("() => document.getElementById('ground').toDataURL()")


def drag(page, *cells, button="left"):
    """From the middle of each cell to that of the next: by finger on a phone, else by mouse."""
    settle(page)
    points = page.evaluate(POINTS_OF_CELLS, [list(cell) for cell in cells])
    if page.viewport_size == SCREENS["phone"]["viewport"]:
        touch(page, *([point] for point in points))
        return
    page.mouse.move(**points[0])
    page.mouse.down(button=button)
    for point in points[1:]:
        page.mouse.move(**point)
    page.mouse.up(button=button)


def touch(page, *positions):
    """Each position is a list of the fingers that are down."""
    session = page.context.new_cdp_session(page)
    for before, fingers in pairwise([[], *positions, []]):
        kind = (
            "touchStart" if len(fingers) > len(before) else "touchMove" if fingers else "touchEnd"
        )
        points = [finger | {"id": number} for number, finger in enumerate(fingers)]
        session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
    session.detach()


def fits_the_screen(page):
    """Nothing scrolls sideways, and no control lies over the board or off the screen."""
    return page.evaluate("""() => {
      const stage = viewer.part("stage").getBoundingClientRect();
      const boxes = [...document.querySelectorAll(":is(header, footer, nav) :is(button, select)")]
        .map((control) => control.getBoundingClientRect()).filter((box) => box.width);
      const clear = (box) => box.top >= stage.bottom || box.bottom <= stage.top
        || box.left >= stage.right;
      const shown = (box) => box.left >= 0 && box.right <= innerWidth && box.bottom <= innerHeight;
      return document.body.scrollWidth <= innerWidth && boxes.every((b) => clear(b) && shown(b));
    }""")

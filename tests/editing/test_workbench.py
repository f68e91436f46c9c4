"""The workbench, in a real browser."""

import pytest
from playwright.sync_api import expect

from tests.draw import browsing
from tests.editing.browsing import opened
from tests.editing.serving import editing
from tests.helpers import ROOT
from yardspec.editing.templates import template
from yardspec.engines import reference
from yardspec.formats.loading import load, loads
from yardspec.model import Arrival, Colour, Side, Splitter, Verdict

GADGET = template("gadget", "guard")
LEVEL = "// Mine.\n" + template("level", "short")
HOSTILE = "</script><img src=x onerror=alert(1)>`\\input{x}`"

each_screen = pytest.mark.parametrize("screen", browsing.SCREENS)


@pytest.fixture(scope="module")
def browser():
    with browsing.chromium() as browser:
        yield browser


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    file = tmp_path_factory.mktemp("edit") / "guard.yard"
    with editing(file) as server:
        yield file, server


@pytest.fixture
def file(served):
    served[0].unlink(missing_ok=True)
    return served[0]


@pytest.fixture
def server(served):
    return served[1]


def fits_the_screen(page):
    # A phone widens its window to hold what overflows, so the screen's size is passed in.
    return page.evaluate(
        """({ width, height }) => {
      const bars = ":is(header, #watching, #answers .bar)";
      const controls = [...document.querySelectorAll(`${bars} :is(button, select)`)];
      const boxes = controls.map((control) => control.getBoundingClientRect());
      return document.body.scrollWidth <= width && viewer.stage.canvas.clientHeight > 150
        && boxes.every((box) => box.right <= width && box.bottom <= height);
    }""",
        page.viewport_size,
    )


@each_screen
def test_a_flawed_one_way_is_drawn_refuted_watched_mended_proved_and_saved(
    browser, server, file, screen
):
    with opened(browser, server, screen) as bench:
        page = bench.page
        assert fits_the_screen(page)
        bench.type("== 1", "\n  claim no_way_back: always exited(entry) == 0  // the point")
        bench.draw("Splitter", [(1, 1)])
        # Trains can go round a splitter that stands in the open.
        assert bench.work("Prove") == ["proved", "refuted"]
        expect(page.locator("#watched")).to_have_text("Counterexample to no_way_back")
        assert fits_the_screen(page)
        failing = page.locator("#step").text_content()
        bench.press("First step")
        expect(page.locator("#step")).to_have_text("0")
        page.get_by_label("Speed").select_option("16")
        bench.press("Play")
        page.wait_for_function(f"() => viewer.clock.frame >= {failing}")
        assert int(failing) > 0

        bench.press("Back to the board")
        bench.draw("Erase", [(1, 1)])
        bench.draw("Splitter", [(0, 1)])
        assert bench.statuses() == ["out of date"] * 2
        assert bench.work("Prove") == ["proved", "proved"]
        assert not file.exists()
        bench.press("Save")
        expect(page.locator("#state")).to_have_text("saved")
        assert file.read_text() == bench.text
    [guard] = load(file)
    assert [(at, cell) for at, cell in guard.board.items() if cell] == [
        ((0, 1), Splitter(Side.WEST))
    ]
    assert "// the point" in file.read_text()
    assert "// Say what it does" in file.read_text()


@each_screen
def test_rails_that_are_dragged_go_into_the_text_and_run(browser, server, file, screen):
    file.write_text(LEVEL)
    with opened(browser, server, screen) as bench:
        bench.draw(None, [(1, 3), (2, 3), (2, 2), (4, 2), (4, 3), (5, 3)])
        [level] = loads(bench.text)
        assert reference.run(level.board, level.rules, 100) == (Verdict.WON, 6)
        assert fits_the_screen(bench.page)
        bench.press("Run")
        expect(bench.page.locator("#ending")).to_have_text("won at 6")
        bench.press("Undo")
        assert bench.text == LEVEL


def test_minimising_writes_the_fewest_rails_into_the_text(browser, server, file):
    file.write_text("// Mine.\n" + (ROOT / "spec/levels/first_lesson.yard").read_text())
    with opened(browser, server) as bench:
        bench.draw("Erase", [(2, 1)], [(2, 0)])
        assert bench.work("Minimise") == ["optimal"]
        assert bench.text.startswith("// Mine.\n// Lay rails")
        [level] = loads(bench.text)
        assert level.board.track_count() == (3, 0)
        assert level.expect == type(level.expect)(*reference.run(level.board, level.rules, 100))


def test_holes_are_filled_so_that_the_claims_are_proved(browser, server, file):
    file.write_text(GADGET.replace("== 1", "== 1\n  claim no_way_back: always exited(entry) == 0"))
    with opened(browser, server) as bench:
        bench.draw("Hole", [(0, 1)])
        assert bench.work("Fill holes")[0] == "found"
        assert "// Say what it does" in bench.text
        assert loads(bench.text)[0].board[0, 1] == Splitter(Side.WEST)


def test_ports_parts_and_stations_are_placed_by_mouse_and_by_keys(browser, server, file):
    with opened(browser, server) as bench:
        page = bench.page
        bench.press("Port")
        page.get_by_label("The port's name").fill("side door")
        bench.draw(None, [(0, -0.7)], [(2.7, 1), (2.7, 2)])
        bench.draw("Part", [(1, 0)])
        bench.press("Arrival")
        bench.press("north")
        bench.press("One train more")
        page.get_by_label("Colour 2").select_option("green")
        page.locator("#stage").focus()
        for key in ("ArrowDown", "ArrowDown", "ArrowDown", "Enter"):
            page.keyboard.press(key)
        [guard] = loads(bench.text)
    assert guard.port("side door").edge == ((0, 0), Side.NORTH)
    assert guard.port("exit").edge == ((2, 2), Side.EAST)
    assert [(part.gadget.name, part.at) for part in guard.parts] == [("one_way", (1, 0))]
    sides = frozenset([Side.WEST, Side.NORTH])
    assert guard.board[0, 2] == Arrival(sides, (Colour.RED, Colour.GREEN))


def test_the_board_follows_the_text_and_a_mistake_is_shown_in_its_place(browser, server, file):
    with opened(browser, server) as bench:
        page = bench.page
        bench.type("board {", "\n    #  #  X")
        expect(page.locator("#lines .mistake")).to_have_text("X")
        expect(page.locator("#findings")).to_contain_text("Line 3unknown symbol X")
        expect(page.locator("#cover")).to_be_visible()
        page.keyboard.press("Backspace")
        page.keyboard.type("#")
        expect(page.locator("#cover")).to_be_hidden()
        assert page.evaluate("() => viewer.run.height") == 4
        page.reload()
        assert "#  #  #" in bench.text


def test_a_change_made_outside_is_followed_merged_and_never_overwritten(browser, server, file):
    file.write_text(GADGET)
    with opened(browser, server) as bench:
        page, field = bench.page, bench.page.locator("#text")
        file.write_text("// first\n" + GADGET)
        expect(field).to_have_value("// first\n" + GADGET)
        expect(page.locator("#state")).to_have_text("saved")

        bench.draw("Rock", [(0, 0)])
        file.write_text("// second\n" + GADGET)
        expect(field).to_have_value("// second\n" + GADGET.replace(".  .  .", "#  .  .", 1))

        theirs = "// second\n" + GADGET.replace(".  .  .", ".  .  #", 1)
        file.write_text(theirs)
        expect(page.locator("#alarm")).to_contain_text("the same lines")
        bench.press("Save")
        expect(page.locator("#toast")).to_contain_text("nothing was saved")
        assert file.read_text() == theirs
        bench.press("Show both in the text")
        assert "#  .  .\n=======\n    .  .  #" in bench.text


def test_hostile_names_stay_text(browser, tmp_path):
    name = '"' + HOSTILE.replace("\\", "\\\\") + '"'
    file = tmp_path / "<img src=x>$script.yard"
    file.write_text(
        f"// {HOSTILE}\ngadget {name} {{ title {name} board {{ . }} design {name} {{ - }}\n"
        f"input {name} at (0, 0) west output b at (0, 0) east assume {name}: 0 == 0\n"
        f"scenario {name} of {name} {{ enter {name} red at 1 }}\n"
        f"claim {name}: always entered({name}) == 0 }}"
    )
    with editing(file) as server, opened(browser, server) as bench:
        page = bench.page
        assert page.title() == file.name
        assert bench.work("Prove") == ["refuted"]
        for part in ("#blocks", "#sheets", "#results", "#watched", "#lines", "#guide"):
            expect(page.locator(part)).to_contain_text(HOSTILE)
        expect(page.locator("#findings")).to_contain_text("</script><img src=x")
        assert page.locator("img").count() == 0
        assert page.locator("script").count() == 2

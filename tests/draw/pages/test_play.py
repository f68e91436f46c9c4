"""Playing levels, in a real browser."""

from dataclasses import replace

import pytest
from playwright.sync_api import expect

from tests.draw.browsing import POINTS_OF_CELLS, drag, fits_the_screen, touch, visit
from tests.draw.samples import AWKWARD_AS_TEXT, AWKWARD_LEVEL, SORTING, WRECK, straight_line
from tests.helpers import ROOT
from yardspec.draw.pages.play import play_page
from yardspec.engines import reference
from yardspec.formats.codes import from_code, to_code
from yardspec.formats.loading import load, loads
from yardspec.model import Board, Level, Rules

FIELD = Level("field", Board.filled(4, 4))


@pytest.fixture
def play(tmp_path):
    def open_game(page, *levels, solutions=None):
        (tmp_path / "play.html").write_text(play_page(levels, solutions), encoding="utf-8")
        visit(page, tmp_path / "play.html")

    return open_game


def copied(page, form):
    page.click(f"#copy-{form}")
    return page.input_value("#text")


def rails(page):
    return page.evaluate("""() => Object.fromEntries(Object.entries(game.sheet.rails).map(
      ([index, text]) => [viewer.timeline.placeOf(index).join(), text]))""")


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)


def test_a_level_is_solved_by_dragging_and_its_code_wins_on_the_reference(screen, play):
    play(screen, SORTING, WRECK)
    assert fits_the_screen(screen)
    drag(screen, (0, 1), (2, 1), (2, 0))
    drag(screen, (1, 1), (3, 1))
    screen.click("#last")
    expect(screen.locator("#result")).to_contain_text("A train crashed")
    drag(screen, (2, 1))
    screen.click("#play")
    expect(screen.locator("#result")).to_contain_text("Solved in 4 steps")
    assert fits_the_screen(screen)
    board = from_code(copied(screen, "code"))
    assert reference.run(board, Rules.GAME) == ("won", 4)
    assert loads(copied(screen, "yard")) == [SORTING]
    screen.click("#next")
    expect(screen.locator("h1")).to_have_text("wreck")


@pytest.mark.parametrize("screen", ["phone"], indirect=True)
def test_a_phone_on_its_side_leaves_room_for_the_board(screen, play):
    upright = screen.viewport_size
    screen.set_viewport_size({"width": 667, "height": 340})
    try:
        play(screen, SORTING)
        assert fits_the_screen(screen)
        assert screen.locator("#stage").bounding_box()["height"] > 280
    finally:
        screen.set_viewport_size(upright)


def test_a_level_is_solved_by_the_keyboard_alone(page, play):
    play(page, SORTING)
    press(page, "ArrowDown", "ArrowDown", "Enter", "ArrowRight", "ArrowRight", "ArrowUp", "Enter")
    press(page, "ArrowDown", "ArrowLeft")
    page.keyboard.down("Shift")
    press(page, "ArrowRight", "ArrowRight")
    page.keyboard.up("Shift")
    assert rails(page) == {"1,1": "-", "2,1": "-/nw"}
    press(page, "ArrowLeft", "Delete")
    assert rails(page) == {"1,1": "-"}
    press(page, "z", "f", ".", ".")
    expect(page.locator("#step")).to_have_text("2")
    press(page, "End")
    expect(page.locator("#result")).to_contain_text("Solved")


def test_a_cell_keeps_its_last_two_segments_and_going_back_takes_one_up(page, play):
    play(page, FIELD)
    drag(page, (0, 1), (2, 1))
    drag(page, (1, 0), (1, 2))
    assert rails(page) == {"1,1": "+"}
    drag(page, (1, 0), (1, 1), (2, 1))
    assert rails(page) == {"1,1": "ne/-"}
    drag(page, (0, 3), (3, 3), (3, 2), (3, 3), (2, 3), (2, 2))
    assert rails(page) == {"1,1": "ne/-", "1,3": "-", "2,3": "nw"}


def test_erasing_and_clearing_can_be_undone_and_done_again(screen, play):
    play(screen, FIELD)
    drag(screen, (-1, 1), (4, 1))
    row = {f"{x},1": "-" for x in range(4)}
    assert rails(screen) == row
    screen.click("#erase")
    drag(screen, (1, 1), (2, 1))
    assert set(rails(screen)) == {"0,1", "3,1"}
    screen.click("#clear")
    assert rails(screen) == {}
    screen.click("#undo")
    screen.click("#undo")
    assert rails(screen) == row
    screen.click("#redo")
    assert set(rails(screen)) == {"0,1", "3,1"}


@pytest.mark.parametrize("screen", ["phone"], indirect=True)
def test_a_second_finger_zooms_and_lays_nothing(screen, play):
    play(screen, FIELD)
    a, b, c, d = screen.evaluate(POINTS_OF_CELLS, [[0, 0], [2, 0], [2, 2], [3, 3]])
    scale = screen.evaluate("viewer.stage.view.scale")
    touch(screen, [a], [b], [b, c], [b, d])
    assert rails(screen) == {}
    assert screen.evaluate("viewer.stage.view.scale") > scale


def test_progress_survives_a_reload_and_a_new_page_of_the_same_level(page, play):
    line = straight_line(2)
    play(page, SORTING, line)
    page.select_option("#runs", index=1)
    drag(page, (0, 0), (3, 0))
    page.click("#last")
    page.reload()
    expect(page.locator("#runs :checked")).to_have_text("2. line ✓")
    assert from_code(copied(page, "code")) == line.board
    play(page, replace(line, title="Renamed"), straight_line(3))
    assert from_code(copied(page, "code")) == line.board
    page.select_option("#runs", index=1)
    assert rails(page) == {}


def test_stored_rails_that_do_not_fit_are_dropped(page, play):
    play(page, SORTING)
    page.evaluate("""() => localStorage.setItem(`yardspec.play.${game.sheet.puzzle.id}`,
      JSON.stringify({rails: {4: "-", 5: "-", 6: "constructor", 99: "|"}}))""")
    page.reload()
    expect(page.locator("#rails")).to_have_text("Rails 1+0")


def test_what_is_copied_is_what_the_command_line_writes(page, play):
    names = ("grand_junction", "colour_wheel", "chasing_tails")
    levels = [level for name in names for level in load(ROOT / f"spec/levels/{name}.yard")]
    play(page, *levels, solutions=dict(enumerate(level.board for level in levels)))
    for index, level in enumerate(levels):
        page.select_option("#runs", index=index)
        page.click("#solution")
        assert copied(page, "code") == to_code(level.board)
        assert loads(copied(page, "yard")) == [replace(level, expect=None)]


def test_a_code_comes_with_a_warning_if_the_games_rules_would_differ(page, play):
    levels = load(ROOT / "spec/rules/flip_paper.yard")
    level = next(each for each in levels if reference.run(each.board, Rules.GAME)[0] != "won")
    play(page, level, straight_line(70), solutions={0: level.board})
    page.click("#solution")
    copied(page, "code")
    expect(page.locator("#copied")).to_contain_text("--rules paper")
    page.select_option("#runs", index=1)
    copied(page, "code")
    expect(page.locator("#copied")).to_contain_text("There is no code: the board is 72×1")


def test_names_and_titles_stay_text(page, play):
    play(page, AWKWARD_LEVEL, AWKWARD_LEVEL)
    assert page.title() == page.text_content("h1") == AWKWARD_AS_TEXT
    assert loads(copied(page, "yard"))[0].title == AWKWARD_LEVEL.title
    assert page.locator("script").count() == 2

"""The replay, driven in a real browser."""

from dataclasses import replace

import pytest
from playwright.sync_api import expect

from tests.draw.browsing import cells_with, fits_the_screen, ground, settle, visit
from tests.draw.samples import (
    AWKWARD,
    AWKWARD_AS_TEXT,
    AWKWARD_GADGET,
    AWKWARD_LEVEL,
    DYE,
    SORTING,
    WRECK,
    straight_line,
)
from yardspec.draw.art import palette
from yardspec.draw.pages.replay import to_html
from yardspec.draw.pages.reports import replay_slot, report_page
from yardspec.draw.saving import save
from yardspec.draw.scene.choosing import Choice, choose
from yardspec.draw.scene.recording import Window, record
from yardspec.engines.reference import trace
from yardspec.model import Board, Colour, Level, Rock

RED, BLUE = (palette.PAINTS[colour].fill for colour in (Colour.RED, Colour.BLUE))


@pytest.fixture
def replay(page, tmp_path):
    def open_replay(*items, **window):
        scenes = choose(items, Choice(), running=True)
        html = to_html([(scene, record(scene, Window(**window))) for scene in scenes])
        (tmp_path / "run.html").write_text(html, encoding="utf-8")
        visit(page, tmp_path / "run.html")

    return open_replay


def listed_events(page):
    return {
        (section.locator("h3").inner_text(), line)
        for section in page.locator("#events section").all()
        for line in section.locator("p").all_inner_texts()
    }


def test_stepping_lists_the_events_of_the_reference_under_their_rules(page, replay):
    replay(SORTING)
    for number, step in enumerate(trace(SORTING.board, SORTING.rules)):
        expect(page.locator("#step")).to_have_text(str(number))
        assert listed_events(page) == {(event.rule, str(event)) for event in step.events}
        page.click("#forward")
    expect(page.locator("#step")).to_have_text("4")
    expect(page.locator("#verdict")).to_have_text("won")
    page.click("#back")
    expect(page.locator("#step")).to_have_text("3")
    expect(page.locator("#verdict")).to_be_hidden()


def test_the_keyboard_moves_the_trains(page, replay):
    replay(SORTING)
    assert cells_with(page, RED) == []
    page.keyboard.press("ArrowRight")
    assert cells_with(page, RED)[0] == (1, 1)
    page.keyboard.press("ArrowRight")
    assert (cells_with(page, RED)[0], cells_with(page, BLUE)[0]) == ((2, 1), (1, 1))
    page.keyboard.press("ArrowLeft")
    assert (cells_with(page, RED)[0], cells_with(page, BLUE)) == ((1, 1), [])


def test_scrubbing_there_and_back_restores_switches_and_stations(page, replay):
    replay(SORTING)
    at_first = ground(page)
    page.fill("#scrubber", "3")
    expect(page.locator("#step")).to_have_text("3")
    assert cells_with(page, BLUE)[0] == (2, 1)
    assert ground(page) != at_first
    slider = page.locator("#scrubber").bounding_box()
    page.mouse.move(slider["x"] + slider["width"] * 0.75, slider["y"] + slider["height"] / 2)
    page.mouse.down()
    page.mouse.move(slider["x"], slider["y"], steps=4)
    page.mouse.up()
    expect(page.locator("#step")).to_have_text("0")
    assert ground(page) == at_first


def test_it_plays_pauses_and_stops_at_the_end(page, replay):
    replay(straight_line(200))
    page.keyboard.press(" ")
    expect(page.locator("#step")).not_to_have_text("0")
    page.get_by_label("Pause").click()
    settle(page)
    assert 0 < int(page.inner_text("#step")) < 201
    page.select_option("#speed", "256")
    page.get_by_label("Play", exact=True).click()
    expect(page.locator("#verdict")).to_have_text("won")
    expect(page.get_by_label("Play", exact=True)).to_be_visible()
    expect(page.locator("#events")).to_contain_text("red arrives")


def test_a_crash_is_marked_where_and_when_it_happens(page, replay):
    replay(WRECK)
    expect(page.locator("#ending")).to_have_text("crashed at 3")
    assert cells_with(page, palette.ALARM) == []
    page.keyboard.press("End")
    expect(page.locator("#verdict")).to_have_text("crashed")
    expect(page.locator("#events .crash")).to_contain_text("it hits a rock")
    assert cells_with(page, palette.ALARM)[0] == (3, 0)


def test_the_view_zooms_pans_and_fits_again(page, replay):
    replay(SORTING)
    views = [ground(page)]
    page.mouse.move(300, 300)
    page.mouse.wheel(0, 200)
    page.wait_for_function("() => !viewer.stage.fitted")
    views.append(ground(page))
    page.mouse.down()
    page.mouse.move(340, 320)
    page.mouse.up()
    views.append(ground(page))
    page.keyboard.press("+")
    views.append(ground(page))
    assert len(set(views)) == 4
    page.click("#zoom-fit")
    assert ground(page) == views[0]


def test_a_window_says_so_and_starts_from_the_state_of_its_first_step(page, replay):
    replay(SORTING, start=2, length=2)
    expect(page.locator("#notice")).to_contain_text("steps 2 to 3 of a run that ends won at step 4")
    expect(page.locator("#step")).to_have_text("2")
    assert cells_with(page, RED, "ground")[0] == (2, 0)
    page.keyboard.press("End")
    expect(page.locator("#verdict")).to_have_text("the run goes on")


def test_a_gadget_opens_on_its_first_scenario_and_offers_the_others(page, replay):
    replay(DYE)
    page.keyboard.press("n")
    assert ("port", "red comes in by entry") in listed_events(page)
    page.fill("#scrubber", "4")
    assert ("port", "blue leaves by away") in listed_events(page)
    assert page.locator("#runs option").all_inner_texts() == [
        f"scenario {scenario.name}" for scenario in DYE.scenarios
    ]
    page.select_option("#runs", index=1)
    expect(page.locator("#ending")).to_have_text("crashed at 3")


def test_a_train_can_be_found_on_a_large_packed_board(page, replay, monkeypatch):
    monkeypatch.setattr("yardspec.draw.pages.bundle._MOST_PLAIN_BYTES", 0)
    line = straight_line(398).board.cells
    replay(Level("large", Board(400, 300, line + (Rock(),) * 400 * 299)))
    page.fill("#scrubber", "250")
    x, y = cells_with(page, RED)[0]
    assert abs(x - 250) + abs(y) < 12
    page.get_by_text("red at (250, 0)").click()
    assert cells_with(page, RED)[0] == (250, 0)


@pytest.mark.parametrize("item", [AWKWARD_LEVEL, AWKWARD_GADGET])
def test_names_and_titles_stay_text(page, replay, item):
    replay(item, item)
    page.keyboard.press("End")
    page.keyboard.press("ArrowLeft")
    assert page.title() == page.text_content("h1") == AWKWARD_AS_TEXT
    assert "<b>" in page.text_content("#subheading")
    assert (page.locator("script").count(), page.locator("b").count()) == (2, 0)


def test_an_unsolved_puzzle_stands_still_and_says_what_to_do(screen, tmp_path):
    save([replace(SORTING, board=SORTING.board.without_rails())], tmp_path / "puzzle.html")
    visit(screen, tmp_path / "puzzle.html")
    screen.keyboard.press("End")
    assert "no rails yet" in screen.inner_text("body")
    assert "crash" not in screen.inner_text("body")
    assert fits_the_screen(screen)


def test_a_report_holds_replays_that_play_apart(page, tmp_path):
    body = f"<h1>Mine</h1>{replay_slot(0)}<p style='height: 2000px'></p>{replay_slot(1)}"
    html = report_page(AWKWARD, body, [SORTING, WRECK], "button { display: none }")
    (tmp_path / "report.html").write_text(html, encoding="utf-8")
    visit(page, tmp_path / "report.html")
    first, second = page.locator("[data-replay]").all()
    second.scroll_into_view_if_needed()
    second.locator("#forward").click()
    page.keyboard.press("End")
    expect(second.locator("#verdict")).to_have_text("crashed")
    expect(first.locator("#step")).to_have_text("0")
    assert page.title() == AWKWARD_AS_TEXT


def test_a_title_stays_text_when_a_picture_is_opened(page, tmp_path):
    save([AWKWARD_LEVEL], tmp_path / "level.svg")
    page.goto((tmp_path / "level.svg").as_uri())
    assert page.title() == AWKWARD_AS_TEXT
    assert page.locator("script").count() == 0

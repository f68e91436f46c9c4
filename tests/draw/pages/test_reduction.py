"""The page of a reduced level, in a real browser."""

from dataclasses import replace
from itertools import combinations

import pytest
from playwright.sync_api import expect

from tests.draw.browsing import fits_the_screen, visit
from yardspec.draw.pages.play import play_page
from yardspec.draw.saving import save
from yardspec.formats.instances.formula import Formula
from yardspec.formats.yard.words import CELLS
from yardspec.model import Position, Rails, Segment
from yardspec.reduction.building import reduce

FORMULA = Formula.from_clauses([["a", "b"], ["b", "c"], ["c", "d"]])
TICK_AND_READ = """(rows) => {
  for (const box of [...document.querySelectorAll("#variables :checked")]) {
    document.getElementById(box.id).click();
  }
  for (const row of rows) document.getElementById(`variable-${row}`).click();
  if (viewer.run.still) viewer.guide.start();
  viewer.goTo(0);
  viewer.stage.paint();
  const { cells, width, outcome } = viewer.run;
  const rails = Array.from(cells, (_, i) => viewer.stage.railsAt(i % width, Math.floor(i / width)));
  return [rails, outcome];
}"""


@pytest.fixture
def watch(tmp_path):
    def open_level(page, level):
        save([level], tmp_path / "level.html")
        visit(page, tmp_path / "level.html")

    return open_level


def clause_states(page):
    return [chip.get_attribute("class") or "" for chip in page.locator("#clauses li").all()]


def test_a_losing_assignment_shows_the_clause_whose_and_starves(screen, watch):
    watch(screen, reduce(FORMULA, 2))
    assert "crashed" not in screen.inner_text("body")
    expect(screen.locator("#notes")).to_be_empty()
    screen.get_by_label("a", exact=True).check()
    screen.get_by_label("d", exact=True).check()
    expect(screen.locator("#step")).not_to_have_text("0")
    screen.click("#last")
    expect(screen.locator("#verdict")).to_have_text("crashed")
    expect(screen.locator("#caption")).to_contain_text("C2 has no true variable")
    assert clause_states(screen)[:2] == ["fired", "starved"]
    assert "AND starves: no train from C2" in str(screen.evaluate("viewer.stage.callouts"))
    assert fits_the_screen(screen)
    screen.get_by_label("b", exact=True).check()
    expect(screen.get_by_label("a", exact=True)).not_to_be_checked()
    screen.click("#last")
    expect(screen.locator("#verdict")).to_have_text("won")
    assert clause_states(screen) == ["fired"] * 3


def test_each_clause_lights_as_its_column_fires_and_each_stage_has_a_caption(page, watch):
    watch(page, reduce(FORMULA, 2, assignment=["b", "c"]))
    assert page.locator("#clauses li").all_inner_texts() == ["C1a ∨ b", "C2b ∨ c", "C3c ∨ d"]
    page.get_by_label("the first clause fires").click()
    assert clause_states(page) == ["fired", "", ""]
    page.click("#back")
    assert clause_states(page) == ["", "", ""]
    stages = ("true variable", "C1 is satisfied", "no train: a and d", "formula: b and c")
    for marker, words in zip(page.locator("#moments button").all(), stages, strict=True):
        marker.click()
        expect(page.locator("#caption")).to_contain_text(words)
    page.get_by_label("the Replicator starts").click()
    assert page.evaluate("viewer.stage.callouts[0].text") == "Replicator"


@pytest.mark.parametrize(
    ("formula", "k"),
    [
        (FORMULA, 2),
        (Formula.from_clauses([["a", "b"]]), 0),
        (Formula.from_clauses([["b"], []]), 1),
        (Formula.from_graph([(1, 2), (2, 3)]), 3),
    ],
)
def test_the_page_lays_and_runs_every_assignment_as_python_does(page, watch, formula, k):
    watch(page, reduce(formula, k))
    everything = range(len(formula.variables))
    for rows in (rows for size in range(k + 1) for rows in combinations(everything, size)):
        true = [formula.variables[row] for row in rows]
        level = reduce(formula, k, assignment=true, allow_losing=True)
        rails, outcome = page.evaluate(TICK_AND_READ, list(rows))
        laid = [CELLS.get(text, cell) for text, cell in zip(rails, level.board.cells, strict=True)]
        assert tuple(laid) == level.board.cells
        assert outcome == {"verdict": level.expect.verdict, "steps": level.expect.steps}


def test_somebodys_own_rails_are_told_as_they_run(page, watch):
    level = reduce(FORMULA, 2, assignment=["b", "c"])
    board = level.board.with_cells({Position(1, 8): Rails(Segment.EAST_WEST)})
    watch(page, replace(level, board=board))
    expect(page.locator("#caption")).to_contain_text("the file's own rails")
    assert page.locator("#variables label:has(:checked)").all_inner_texts() == ["b", "c"]


def test_variables_stay_text(page, watch):
    watch(page, reduce(Formula.from_clauses([["</script><i>x"]]), 1))
    page.get_by_label("</script><i>x").check()
    page.click("#last")
    expect(page.locator("#caption")).to_contain_text("</script><i>x")
    assert (page.locator("script").count(), page.locator("i").count()) == (2, 0)


def test_the_page_for_playing_it_holds_no_pieces_of_a_solution():
    assert '"stationPaths"' not in play_page([reduce(FORMULA, 2)])

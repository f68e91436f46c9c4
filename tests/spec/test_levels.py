"""The levels that ship in spec/levels/."""

import pytest

from tests.helpers import ROOT, yardspec
from yardspec.engines.reference import run
from yardspec.formats.codes import from_code, to_code
from yardspec.formats.loading import load
from yardspec.model import Rails, Rules, Verdict

FILES = sorted(ROOT.glob("spec/levels/*.yard"))
each_file = pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)


@each_file
@pytest.mark.parametrize("rules", Rules)
def test_the_solution_wins_as_expected_under_either_rules(path, rules):
    [level] = load(path)
    assert run(level.board, rules) == (Verdict.WON, level.expect.steps)


@each_file
def test_no_rail_of_the_solution_is_idle(path):
    [level] = load(path)
    for position, cell in level.board.items():
        if isinstance(cell, Rails):
            for less in map(Rails, cell.segments) if cell.other else [None]:
                board = level.board.with_cells({position: less})
                assert run(board, level.rules).verdict is not Verdict.WON


@each_file
def test_a_level_is_titled_listed_in_the_manual_and_fits_in_a_code(path):
    [level] = load(path)
    assert level.name == path.stem
    assert f"[{level.title}](../spec/levels/{path.name})" in (ROOT / "docs/levels.md").read_text(
        "utf-8"
    )
    assert from_code(to_code(level.board)) == level.board


def test_the_levels_are_formatted_and_draw_no_warning():
    assert yardspec("fmt", "--check", *FILES).returncode == 0
    checked = yardspec("check", *FILES)
    assert checked.returncode == 0
    assert "warning:" not in checked.stdout + checked.stderr

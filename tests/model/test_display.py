from xml.etree import ElementTree

import pytest

import yardspec

[LEVEL], [GADGET] = yardspec.load("first_lesson"), yardspec.load("one_way")


@pytest.mark.parametrize(
    "value",
    [
        LEVEL.board,
        LEVEL,
        GADGET,
        yardspec.run(LEVEL),
        yardspec.run_scenario(GADGET, "purple_train"),
    ],
    ids=type,
)
def test_a_value_shows_itself_in_a_notebook(value):
    assert ElementTree.fromstring(value._repr_svg_()).tag.endswith("svg")


def test_a_run_is_shown_at_its_end():
    assert yardspec.run(LEVEL)._repr_svg_() == yardspec.picture(LEVEL, step="end")._repr_svg_()


def test_a_huge_board_does_not_hold_the_notebook_up():
    assert yardspec.Board.filled(1000, 1000)._repr_svg_() is None

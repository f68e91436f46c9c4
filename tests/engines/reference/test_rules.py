from dataclasses import FrozenInstanceError
from itertools import combinations, permutations

import pytest

from tests.engines.sketches import sketch
from yardspec.engines import reference
from yardspec.engines.reference.colours import mix_colours, split_colour
from yardspec.engines.reference.events import Crashed
from yardspec.model import Board, Colour, Position, Rails, Rules, Segment, Side, Train

RED, YELLOW, BLUE, ORANGE, GREEN, PURPLE, BROWN = Colour
NORTH, EAST, SOUTH, WEST = Side
HERE = Position(0, 0)
SWITCH = Rails(Segment.EAST_WEST, Segment.SOUTH_EAST)


def after(cell, rules=Rules.GAME, **entering):
    """The colours that leave one cell by each side, and whether it has flipped."""
    trains = frozenset(Train(HERE, Side(side), colour) for side, colour in entering.items())
    state = reference.step(Board(1, 1, (cell,)), rules, reference.State(trains)).after
    return {train.side.opposite: train.colour for train in state.trains}, bool(state.flipped)


def test_only_two_primaries_mix_to_anything_but_brown():
    mixes = {
        frozenset(colours): mix_colours(colours)
        for count in (2, 3, 4)
        for colours in combinations(Colour, count)
    }
    assert {colours: mix for colours, mix in mixes.items() if mix is not BROWN} == {
        frozenset({RED, BLUE}): PURPLE,
        frozenset({RED, YELLOW}): ORANGE,
        frozenset({YELLOW, BLUE}): GREEN,
    }


def test_three_trains_mix_by_their_set_of_colours():
    assert {mix_colours(order) for order in permutations((RED, RED, BLUE))} == {PURPLE}
    assert {mix_colours(order) for order in permutations((RED, BLUE, PURPLE))} == {BROWN}


@pytest.mark.parametrize("colour", Colour)
def test_the_halves_of_a_colour_mix_back_to_it(colour):
    assert mix_colours(split_colour(colour)) is colour


def test_two_trains_that_merge_flip_a_switch_under_the_papers_rules_only():
    assert after(SWITCH, Rules.PAPER, west=RED, south=BLUE) == ({EAST: PURPLE}, True)
    assert after(SWITCH, Rules.GAME, west=RED, south=BLUE) == ({EAST: PURPLE}, False)


def test_three_trains_on_a_switch_touch_before_they_merge():
    leaving = {WEST: PURPLE, EAST: PURPLE}
    assert after(SWITCH, Rules.GAME, east=RED, west=BLUE, south=PURPLE) == (leaving, True)
    assert after(SWITCH, Rules.PAPER, east=RED, west=BLUE, south=PURPLE) == (leaving, False)


@pytest.mark.parametrize("rules", Rules)
def test_trains_on_different_segments_of_a_switch_keep_their_colours(rules):
    assert after(SWITCH, rules, east=RED, south=BLUE) == ({WEST: RED, EAST: BLUE}, False)


def test_a_crossing_mixes_all_its_trains_and_a_double_turn_does_not():
    crossing = Rails(Segment.EAST_WEST, Segment.NORTH_SOUTH)
    double_turn = Rails(Segment.NORTH_WEST, Segment.SOUTH_EAST)
    assert after(crossing, west=RED, south=BLUE) == ({EAST: PURPLE, NORTH: PURPLE}, False)
    assert after(double_turn, west=RED, south=BLUE) == ({NORTH: RED, EAST: BLUE}, False)


@pytest.mark.parametrize(
    ("tile", "rule", "cause"),
    [
        ("arrival north: red", "admit_arrival", "the station is closed on that side"),
        ("arrival west: blue", "admit_arrival", "the station wants no red"),
        ("painter north south: red", "admit_painter", "the painter is closed on that side"),
        ("splitter east", "admit_splitter", "the splitter is not entered by that side"),
        ("departure south: red", "admit_nothing", "it hits a departure station"),
    ],
)
def test_a_crash_says_which_train_where_and_why(tile, rule, cause):
    board = sketch("D X; . |", D="departure east: red", X=tile)
    *_, last = reference.trace(board, Rules.GAME)
    crashes = [event for event in last.events if isinstance(event, Crashed)]
    assert crashes == [Crashed(rule, Train(Position(1, 0), WEST, RED), cause)]
    assert str(crashes[0]) == f"the red train entering (1, 0) from the west crashes: {cause}"


def test_a_state_cannot_be_changed():
    with pytest.raises(FrozenInstanceError):
        reference.State().departed = 1

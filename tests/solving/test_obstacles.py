import pytest

from tests.solving.puzzles import puzzle
from yardspec.solving.obstacles import obstacle
from yardspec.solving.routes import Routes

FIELD = "D . . . .; . . . . A; . . . . .; E . . . ."


def reason(first, second, wanted, board=FIELD, tile="x = splitter west"):
    legend = f"D = departure east: {first}; E = departure east: {second}; {tile}"
    level = puzzle("case", f"{legend}; A = arrival west: {wanted}", board)
    return obstacle(Routes(level.board))


@pytest.mark.parametrize(
    ("first", "second", "wanted", "words"),
    [
        ("red", "red", "red, red, red", "want 3 trains, the level has 2 trains"),
        ("red", "blue", "purple", "out of step"),
        ("red", "blue", "green, red", "wants green, which nothing on the board can make"),
        ("red", "brown", "red, red", "no station wants brown"),
        ("red", "blue", "purple, red", "no mixing, merging or painting turns"),
    ],
)
def test_a_simple_reason_is_given_in_words(first, second, wanted, words):
    assert words in reason(first, second, wanted)


def test_a_station_that_is_cut_off_is_named():
    walled_in = "D . . A; # # # #; E . . ."
    assert "departure station at (0, 2)" in reason("red", "red", "red", walled_in)
    unreachable = "D . . A; E . # #; # # . A"
    assert "arrival station at (3, 2)" in reason("red", "red", "red", unreachable)


def test_trains_that_are_out_of_step_may_still_mix():
    assert reason("red", "blue", "purple, purple") is None


def test_three_trains_on_a_crossing_make_what_pairs_cannot():
    in_step = "D . . . .; . . . . A; E . . . .; . . . . ."
    assert reason("red, yellow, red", "blue", "purple, purple, purple, yellow", in_step) is None


def test_a_splitter_or_a_painter_counts_only_if_a_train_can_use_it():
    usable, facing_the_rim = FIELD.replace(". . . . A", ". x . . A"), FIELD[:-1] + "x"
    assert reason("red", "red", "red, red, red", usable) is None
    assert "no splitter" in reason("red", "red", "red, red, red", facing_the_rim)
    painter = "x = painter east west: green"
    assert reason("red", "red", "red, green", usable, painter) is None
    assert "wants green" in reason("red", "red", "red, green", facing_the_rim, painter)

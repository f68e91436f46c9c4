import pytest

from tests.official import needs_official_levels, official_codes
from yardspec.formats.codes import from_code, to_code
from yardspec.formats.loading import loads
from yardspec.model import (
    Arrival,
    Board,
    Colour,
    Departure,
    Painter,
    Rails,
    Rock,
    Segment,
    Side,
    Splitter,
)
from yardspec.support.errors import InputError

RED, YELLOW, BLUE = Colour.RED, Colour.YELLOW, Colour.BLUE


@pytest.mark.parametrize(
    ("code", "cell"),
    [
        ("bbR", Rock()),
        ("bbSd", Splitter(Side.WEST)),
        ("bbPcb", Painter(Segment.NORTH_EAST, BLUE)),
        ("bbOljo", Departure(Side.EAST, (YELLOW, BLUE, BLUE))),
        ("bbGjbo", Arrival(frozenset({Side.NORTH, Side.WEST}), (BLUE, RED))),
        ("bb_Q", Rails(Segment.EAST_WEST)),
        ("bb_r", Rails(Segment.NORTH_WEST, Segment.SOUTH_WEST)),
    ],
)
def test_each_token_means_its_cell(code, cell):
    assert from_code(code).cells == (cell,)
    assert to_code(Board(1, 1, (cell,))) == code


@pytest.mark.parametrize(
    ("code", "usual"),
    [("bb_g", "bb_Q"), ("bbOab", "bbOaa"), ("bbPch", "bbPcb"), ("db1R1_a", "db1R")],
)
def test_other_spellings_mean_the_same(code, usual):
    assert from_code(code) == from_code(usual)


def test_a_width_of_63_is_not_the_start_of_a_solution():
    board = from_code("___0Q")
    assert (board.width, board.height, board[10, 0]) == (63, 63, Rails(Segment.EAST_WEST))


@pytest.mark.parametrize(
    ("code", "column", "cause"),
    [
        ("d", 2, "truncated: it ends before the board's height"),
        ("dbOl", 5, "truncated: it ends before a station's colours"),
        ("ab", 1, "0×1 board"),
        ("db1X", 4, "`X` starts no tile"),
        ("db3R", 4, "more cells than its 3×1 board"),
        ("db4", 3, "more cells than its 3×1 board"),
        ("bbPaa", 5, "two different sides"),
        ("bbGaaa", 4, "at least one side"),
        ("bbSe", 4, "cannot stand for a splitter's side"),
        ("bbR_Q", 5, "rails on the tile at (0, 0)"),
        ("bb_i", 4, "must differ"),
        ("bb_Q_", 5, "only one `_`"),
    ],
)
def test_a_bad_code_is_refused_at_its_character(code, column, cause):
    with pytest.raises(InputError) as caught:
        from_code(code)
    assert cause in caught.value.cause
    assert caught.value.place.column == column


@pytest.mark.parametrize(
    ("board", "cause"),
    [
        (Board.filled(64, 1), "at most 63 columns"),
        (Board.filled(1, 64), "63 rows"),
        (Board.filled(1, 1, Departure(Side.EAST, (RED,) * 10)), "has 10 trains"),
        (Board.filled(1, 1, Arrival(frozenset({Side.EAST}), (RED,) * 65)), "at most 64"),
    ],
)
def test_a_board_that_codes_cannot_express_is_refused(board, cause):
    with pytest.raises(InputError, match=cause):
        to_code(board)


@needs_official_levels
def test_the_games_levels_survive_being_written_as_codes():
    boards = [level.board for level in loads(official_codes())]
    assert len(boards) == 233
    assert [from_code(to_code(board)) for board in boards] == boards

import pytest

from tests.conformance.outside_engine import Engine
from yardspec import InputError, Rules, cases, check_engine
from yardspec.conformance.frames import Frame
from yardspec.conformance.selection import select
from yardspec.engines import reference


def test_a_sound_engine_passes_nearly_the_whole_suite_on_boards_of_the_games_size():
    selection = select(Rules.GAME, Frame.asked_for((7, 7), False), strict=True)
    assert {(case.board.width, case.board.height) for case in selection.cases} == {(7, 7)}
    assert all("far_corner" in case.name for case, _ in selection.unfit)
    results = check_engine(Engine.answer, selection.cases, strict=True)
    assert {result.outcome for result in results} == {"passed"}
    assert len(results) > 2700


@pytest.mark.parametrize("size", [(7, 7), (4, 9)])
def test_a_train_that_is_to_leave_the_board_still_does(size):
    for case in cases(only="leave_board", size=size):
        *_, last = reference.trace(case.board, case.rules)
        assert "leave_board" in {event.rule for event in last.events}, case.name


def test_the_games_limits_leave_out_stations_that_it_cannot_hold():
    selection = select(
        None, Frame.asked_for(None, True), only=["_red/gets_12", "_17_red", "one_cell"]
    )
    assert {case.name.split("/")[1] for case in selection.cases} == {"wants_11_red", "wants_12_red"}
    assert {reason for _, reason in selection.unfit} == {
        "the game's arrival stations hold at most 12 trains",
        "the game has no level without any arrival station",
    }


@pytest.mark.parametrize("size", [(0, 7), (7, 64), (7,), "7x7", 7, (7.0, 7)])
def test_a_size_that_no_code_can_have_is_refused(size):
    with pytest.raises(InputError, match="a width and a height"):
        cases(size=size)

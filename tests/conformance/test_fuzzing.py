import time

import pytest
from hypothesis import given, settings

from tests.conformance.culprits import mixture
from tests.conformance.faults import LISTED
from tests.conformance.more_faults import MeetsBeforeMerging
from tests.conformance.outside_engine import Engine
from yardspec.conformance import strategies
from yardspec.conformance.frames import beyond_the_game
from yardspec.conformance.fuzzing import fuzz
from yardspec.conformance.generation.dice import Dice
from yardspec.conformance.generation.mixture import any_board
from yardspec.conformance.shrinking import cells_in_use
from yardspec.conformance.suite import check_engine
from yardspec.engines import fast, reference
from yardspec.engines.fast import kernel, tables
from yardspec.formats.codes import from_code, to_code
from yardspec.model import Rules, Verdict

NO_HURRY = 3600


@pytest.mark.parametrize(
    ("fault", "rule", "most_cells"),
    [("WinsAfterACrash", "end", 3), ("SplitsByCompassAxis", "split_colour", 4)],
)
def test_a_fault_is_shrunk_to_a_small_level_that_a_sound_engine_passes(fault, rule, most_cells):
    failure = fuzz(LISTED[fault].answer, seed=1, patience=0, seconds=NO_HURRY).failure
    assert cells_in_use(failure.case.board) <= most_cells
    assert check_engine(LISTED[fault].answer, [failure.case], diagnose=False)[0].is_failure
    assert failure.blamed == rule
    assert beyond_the_game(failure.case.board) is None
    assert check_engine(Engine.answer, [failure.case])[0].outcome == "passed"


def test_the_search_goes_on_round_the_bugs_that_it_knows_and_keeps_to_a_size():
    faulty = mixture("WinsWhenStationsAreFull", "FlipsOnceForAMerge")
    asked = []

    def engine(request):
        asked.append((request["level"]["width"], request["level"]["height"]))
        return faulty.answer(request)

    result = fuzz(engine, seed=1, size=(6, 5), patience=100, seconds=NO_HURRY)
    assert sorted(bug.blamed for bug in result.bugs) == ["end", "flip_game"]
    assert result.failure == result.bugs[0].smallest
    assert result.avoided > 0
    assert set(asked) == {(6, 5)}


@pytest.mark.parametrize("size", [(3, 3), (5, 1), (2, 9), (4, 6)])
def test_boards_are_grown_to_fit_a_small_size(size):
    boards = [any_board(Dice.seeded(seed), Rules.GAME, size) for seed in range(100)]
    assert sum((board.width, board.height) == size for board in boards) > 80
    assert sum(reference.run(board, Rules.GAME).verdict is Verdict.WON for board in boards) > 20


def test_a_bug_that_no_case_shows_is_found_after_another():
    class AlsoFallsOver(LISTED["WinsAfterACrash"]):
        def into_splitter(self, train, cell):
            assert train.came_from != "double_turn"
            return super().into_splitter(train, cell)

    result = fuzz(AlsoFallsOver.answer, seed=1, patience=600, seconds=NO_HURRY)
    assert [bug.smallest.outcome for bug in result.bugs] == ["failed", "engine_crashed"]
    assert result.bugs[1].blamed in ("admit_splitter", "split_colour")


def test_a_faithful_engine_is_asked_about_many_wins_and_not_failed():
    result = fuzz(MeetsBeforeMerging.answer, seed=2, boards=400, seconds=NO_HURRY, strict=True)
    assert (result.failure, result.boards) == (None, 400)
    assert result.wins > 100


def test_a_fault_in_the_fast_engine_is_found_and_described(monkeypatch):
    table = tables.TABLE.copy()
    table[kernel.ROUTES :] &= 0xFFFF ^ kernel.SWITCH
    monkeypatch.setattr(tables, "TABLE", table)
    failure = fuzz(seed=3, boards=500, size=(4, 4), patience=0, seconds=NO_HURRY).failure
    assert "flipped switches: expected (" in failure.message


def test_the_clock_starts_after_the_kernel_is_compiled(monkeypatch):
    compiled, clock = [], time.monotonic
    monkeypatch.setattr(fast, "warm_up", lambda: compiled.append(True))
    monkeypatch.setattr(time, "monotonic", lambda: clock() + 2 * NO_HURRY * len(compiled))
    assert fuzz(seed=1, boards=20, seconds=NO_HURRY).boards == 20
    assert compiled


def test_an_interrupted_search_reports_how_far_it_came():
    asked = []

    def engine(request):
        asked.append(request)
        if len(asked) > 5:
            raise KeyboardInterrupt
        return Engine.answer(request)

    result = fuzz(engine, seed=4, seconds=NO_HURRY)
    assert (result.interrupted, result.boards) == (True, 5)


@settings(max_examples=30)
@given(strategies.winning_boards(Rules.PAPER))
def test_winning_boards_win(board):
    assert reference.run(board, Rules.PAPER).verdict == "won"


@settings(max_examples=30)
@given(strategies.near_wins() | strategies.boards())
def test_generated_boards_have_codes(board):
    assert from_code(to_code(board)) == board

import os
import signal
from dataclasses import replace

import pytest

from tests.solving.puzzles import BLOCKED, BUSY, HARD, ROOMY, STRAIGHT, TWO_WAYS, puzzle
from tests.solving.small_levels import winners
from yardspec.engines import reference
from yardspec.engines.reference.events import Routed
from yardspec.model import (
    Arrival,
    Board,
    Colour,
    Level,
    Position,
    Rails,
    Rock,
    Rules,
    Segment,
    Side,
)
from yardspec.solving import pool
from yardspec.solving.packs import Pack, SolveOptions, solve, solve_pack
from yardspec.solving.replay import solution_from
from yardspec.solving.tasks import Task
from yardspec.support.errors import InputError


@pytest.fixture
def workers(monkeypatch):
    """The worker processes that the test starts."""
    started = []

    class Watched(pool.Worker):
        def __init__(self, inbox):
            super().__init__(inbox)
            self.pid = self._process.pid
            started.append(self)

    monkeypatch.setattr(pool, "Worker", Watched)
    return started


def test_a_solution_wins_and_has_no_segment_that_no_train_rides():
    [level] = solve(BUSY).levels
    assert level.board.without_rails() == BUSY.board
    assert level.expect.is_met_by(reference.run(level.board, level.rules))
    ridden = {
        (event.train.position, Segment.joining(event.train.side, event.exit))
        for step in reference.trace(level.board, level.rules)
        for event in step.events
        if isinstance(event, Routed)
    }
    rails = [(position, cell) for position, cell in level.board.items() if isinstance(cell, Rails)]
    assert ridden == {(position, segment) for position, cell in rails for segment in cell.segments}


def test_results_come_in_the_order_of_the_levels_whichever_ends_first(workers):
    results = list(solve_pack([HARD, STRAIGHT, BLOCKED], timeout=2, jobs=2))
    assert [result.puzzle.name for result in results] == ["hard", "straight", "blocked"]
    assert (results[0].status, results[0].complete) == ("unknown", False)
    assert len(workers) >= 2
    assert not any(worker.alive for worker in workers)


def test_the_rule_set_can_decide_whether_there_is_a_solution():
    # Two trains merge on the kept switch, and the one that comes back must find it unflipped.
    level = puzzle(
        "merge_and_return",
        "D = departure east: red; A = arrival south: red",
        "# A # #; D sw/| . .; # ne/se . .; D nw/se . .",
    )
    results = solve_pack(
        [replace(level, rules=rules) for rules in (Rules.GAME, Rules.PAPER)],
        keep_rails=True,
    )
    assert [result.status for result in results] == ["solved", "impossible"]


def test_drawn_rails_are_ignored_unless_they_are_to_be_kept():
    fatal = puzzle("fatal", "D = departure east: red; A = arrival west: red", "D ne/sw . A")
    assert solve(fatal, minimize=True).solutions[0].size == (2, 0)
    assert solve(fatal, keep_rails=True).status == "impossible"


def test_a_level_with_no_trains_is_won_with_no_rails():
    result = solve(Level("empty", Board.filled(2, 2)), minimize=True)
    assert (result.status, result.solutions[0].size, result.solutions[0].steps) == (
        "optimal",
        (0, 0),
        0,
    )


def test_a_list_holds_the_smallest_solutions_in_order():
    level = puzzle(
        "field", "D = departure east: red; A = arrival west: red", "D . . .; . . . A; # . . #"
    )
    every = {
        solution_from(Task(level.board, level.rules), w) for w in winners(level.board, level.rules)
    }
    result = solve(level, limit=4)
    assert len(every) == 17
    assert [s.size for s in result.solutions] == sorted(s.size for s in every)[:4]
    assert (result.smallest, result.complete) == (True, False)


def test_what_load_gives_can_be_solved_or_is_refused_with_advice():
    assert solve([STRAIGHT]).status == "solved"
    with pytest.raises(InputError, match="read it first"):
        solve("level.yard")


def test_a_list_says_whether_it_is_whole():
    whole, part = solve_pack([STRAIGHT, TWO_WAYS], limit=4)
    assert (len(whole.solutions), whole.complete) == (1, True)
    assert (len(set(part.solutions)), part.complete) == (4, False)


@pytest.mark.skipif(not hasattr(signal, "SIGKILL"), reason="needs signals")
def test_a_worker_that_dies_costs_only_its_level(workers):
    def kill_the_first():
        if workers[0].alive:
            os.kill(workers[0].pid, signal.SIGKILL)

    pack = Pack([HARD, STRAIGHT], SolveOptions(), None)
    lost, solved = pack.run(1, None, kill_the_first)
    assert (lost.status, lost.reason) == ("unknown", "the worker process was killed by signal 9")
    assert solved.status == "solved"


@pytest.mark.skipif(not hasattr(signal, "SIGSTOP"), reason="needs signals")
def test_a_worker_that_overruns_is_killed(workers):
    def freeze():
        if workers[0].alive:
            os.kill(workers[0].pid, signal.SIGSTOP)

    [result] = Pack([HARD], SolveOptions(timeout=0.2), None).run(1, None, freeze)
    assert (result.status, result.reason, workers[0].alive) == ("unknown", None, False)


def test_an_interrupted_search_keeps_its_best_so_far(workers):
    pack = Pack([ROOMY, STRAIGHT], SolveOptions(minimize=True, timeout=120), None)

    def interrupt_once_solved():
        if any(result.solutions for result in pack.progress()[1]):
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        list(pack.run(1, None, interrupt_once_solved))
    assert not workers[0].alive
    assert [(result.status, result.reason) for result in pack.cut_short()] == [
        ("solved", "the search was interrupted"),
        ("unknown", "the search was interrupted"),
    ]


@pytest.mark.parametrize(
    ("board", "words"),
    [
        (Board.filled(65, 64), "4,160 cells that are not rock"),
        (Board.filled(501, 500, Rock()), "250,500 cells"),
        (
            STRAIGHT.board.with_cells(
                {Position(3, 0): Arrival(frozenset({Side.WEST}), (Colour.RED,) * 5000)}
            ),
            "5,001 trains",
        ),
    ],
)
def test_a_board_that_is_too_large_is_refused_with_no_search(board, words, workers):
    result = solve(replace(STRAIGHT, board=board))
    assert (result.status, workers) == ("unknown", [])
    assert words in result.reason


@pytest.mark.parametrize(
    "options",
    [{"timeout": 0}, {"timeout": float("nan")}, {"limit": 0}, {"limit": 2, "minimize": True}],
)
def test_senseless_options_are_refused(options):
    with pytest.raises(InputError):
        solve(STRAIGHT, **options)

"""The branching search alone, with no other search to hide a solution that it wrongly rules out."""

from functools import cache
from itertools import islice
from random import Random

import pytest

from tests.solving.planted import planted_level
from tests.solving.puzzles import puzzle
from tests.solving.small_levels import EVERY_RAILS, small_level, winners
from tests.solving.test_exact import winding_level
from yardspec.model import Board, Painter, Position, Rails, Rock, Rules, Splitter
from yardspec.solving.branching.descent import EXHAUSTED, descend
from yardspec.solving.branching.packing import Packing
from yardspec.solving.branching.search import branch, can_branch, symmetric_searches
from yardspec.solving.branching.windows import shrink_by_windows
from yardspec.solving.replay import confirmed
from yardspec.solving.routes import Routes
from yardspec.solving.tasks import CutOff, Goal, Knowledge, Task

SEEDS = range(1_000, 1_130)


def searched(board, rules, goal=Goal.SMALLEST, limit=1, **options):
    knowledge = Knowledge(Task(board, rules, goal, limit, **options))
    for finding in branch(knowledge, Routes(board)):
        if finding is not None:
            knowledge.add(finding)
    return knowledge


def every_solution(board, rules):
    return {confirmed(Task(board, rules), winner) for winner in winners(board, rules)}


@cache
def case(seed):
    level = small_level(seed, most_free=5)
    return level.board, level.rules, every_solution(level.board, level.rules)


def solvable():
    return [seed for seed in SEEDS if case(seed)[2]]


def least(solutions):
    return min((solution.size for solution in solutions), default=None)


def wins_within(board, rules, size):
    """One descent, with every bound as tight as that size makes it."""
    task, packing = Task(board, rules), Packing(board)
    tree = packing.pack(task, Routes(board))
    packing.rewind(tree, packing.states_of(board))
    tree["most_cells"], tree["most_doubles"] = size
    while descend(tree, 1 << 60) != EXHAUSTED:
        yield confirmed(task, packing.board_of(tree["state"]))


def test_the_minimum_and_impossibility_are_those_of_exhaustive_search():
    for seed in SEEDS:
        board, rules, solutions = case(seed)
        knowledge = searched(board, rules)
        assert knowledge.proof is not None
        assert knowledge.size_to_beat == least(solutions), seed
    assert 30 < len(solvable()) < 110
    assert {Painter, Splitter} <= {type(c) for seed in solvable() for c in case(seed)[0].cells}


def test_the_list_of_solutions_is_that_of_exhaustive_search():
    for seed in solvable():
        board, rules, solutions = case(seed)
        assert set(searched(board, rules, Goal.ALL, 10_000).solutions) == solutions, seed
        three = searched(board, rules, Goal.ALL, 3).solutions
        assert [s.size for s in three] == sorted(s.size for s in solutions)[:3], seed


def test_no_bound_loses_a_solution_that_just_fits():
    for seed in solvable():
        board, rules, solutions = case(seed)
        for size in {solution.size for solution in solutions}:
            fitting = {solution for solution in solutions if solution.size <= size}
            assert set(wins_within(board, rules, size)) == fitting, (seed, size)


def test_the_solutions_with_kept_rails_are_those_of_exhaustive_search():
    solved = 0
    for seed in solvable():
        board, rules, _ = case(seed)
        dice = Random(seed)
        position = dice.choice([p for p, cell in board.items() if cell is None])
        board = board.with_cells({position: dice.choice(EVERY_RAILS[: 6 if seed % 3 else None])})
        solutions = every_solution(board, rules)
        assert set(searched(board, rules, Goal.ALL, 10_000).solutions) == solutions, seed
        assert searched(board, rules).size_to_beat == least(solutions), seed
        solved += bool(solutions)
    assert solved > 5


def test_the_last_of_the_64_cells_counts_like_any_other():
    for seed in solvable():
        board, rules, solutions = case(seed)
        shift = Position(8 - board.width, 8 - board.height)
        rocks = {position: Rock() for position, _ in Board.filled(8, 8).items() if any(position)}
        moved = {position.shifted(shift): cell for position, cell in board.items()}
        large = Board.filled(8, 8).with_cells(rocks | moved)
        assert can_branch(large)
        assert searched(large, rules).size_to_beat == least(solutions), seed


def test_a_board_of_more_cells_or_more_trains_is_left_to_the_other_searches():
    red = "D = departure east: red; A = arrival west: red"
    assert not can_branch(puzzle("long", red, f"D {'. ' * 63}A").board)
    assert not can_branch(puzzle("busy", red + ", red" * 255, "D . A").board)


@pytest.mark.parametrize("seed", range(8))
def test_rails_that_are_taken_from_a_crowded_solution_are_found_again(seed):
    level, dice = planted_level(seed, side=6 + seed % 3, tries=120, tangled=True), Random(seed)
    planted = confirmed(Task(level.board.without_rails(), level.rules), level.board)
    laid = [position for position, cell in planted.board.items() if isinstance(cell, Rails)]
    for _ in range(5):
        gaps = planted.board.with_cells(dict.fromkeys(dice.sample(laid, 5)))
        expected = confirmed(Task(gaps, level.rules), planted.board)
        assert expected in wins_within(gaps, level.rules, planted.size)


def test_a_run_that_was_cut_off_is_never_taken_for_a_loss():
    board = winding_level(5).board
    assert searched(board, Rules.PAPER, max_steps=35).solutions[0].steps == 35
    capped = searched(board, Rules.PAPER, max_steps=34)
    assert (capped.solutions, capped.proof, capped.cut_off) == ([], None, CutOff(True))


def test_symmetric_searches_find_symmetric_rails_and_prove_nothing():
    board = puzzle(
        "mirrored",
        "D = departure east: red; E = departure west: blue;"
        "A = arrival east: red; B = arrival west: blue",
        "D . . . . E; . . . . . .; . . . . . .; A . . . . B",
    ).board
    knowledge = Knowledge(Task(board, Rules.GAME, Goal.ALL, 5))
    [search] = symmetric_searches(knowledge, Routes(board))
    for finding in filter(None, search):
        knowledge.add(finding)
    assert (len(knowledge.solutions), knowledge.proof) == (5, None)
    for solution in knowledge.solutions:
        laid = {p for p, cell in solution.board.items() if isinstance(cell, Rails)}
        assert laid == {Position(5 - x, y) for x, y in laid}


def test_windows_shrink_a_wandering_solution_to_the_minimum():
    for seed in range(3):
        level = planted_level(seed, side=5, tries=60)
        task = Task(level.board.without_rails(), level.rules, Goal.SMALLEST)
        smallest = searched(task.board, task.rules).size_to_beat
        knowledge = Knowledge(task, [confirmed(task, level.board)])
        assert knowledge.size_to_beat > smallest
        for solution in filter(None, islice(shrink_by_windows(knowledge, Routes(task.board)), 500)):
            if knowledge.add(solution) and solution.size == smallest:
                break
        assert knowledge.size_to_beat == smallest, seed

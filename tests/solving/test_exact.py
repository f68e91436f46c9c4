"""The exact search alone, with no annealer to hide a solution that it wrongly rules out."""

from functools import cache
from random import Random

from tests.solving.puzzles import puzzle
from tests.solving.small_levels import EVERY_RAILS, small_level, smallest_size, winners
from yardspec.engines import reference
from yardspec.model import Rules, Verdict
from yardspec.solving import replay
from yardspec.solving.exact.search import exact_search
from yardspec.solving.obstacles import obstacle
from yardspec.solving.routes import Routes
from yardspec.solving.tasks import Goal, Knowledge, Solution, Task


def searched(board, rules, goal, limit=1, **options):
    knowledge = Knowledge(Task(board, rules, goal, limit, **options))
    for finding in exact_search(knowledge, Routes(board)):
        if finding is not None and knowledge.add(finding) and knowledge.settled:
            break
    return knowledge


@cache
def case(seed):
    level = small_level(seed, most_free=5)
    return level.board, level.rules, smallest_size(level.board, level.rules)


def solvable_seeds():
    return [seed for seed in range(150) if case(seed)[2] is not None]


def test_the_minimum_and_impossibility_are_those_of_exhaustive_search():
    for seed in range(150):
        board, rules, smallest = case(seed)
        knowledge = searched(board, rules, Goal.SMALLEST)
        assert knowledge.proof is not None
        assert knowledge.size_to_beat == smallest, seed
    assert 30 < len(solvable_seeds()) < 120


def test_no_obstacle_is_named_for_a_level_that_has_a_solution():
    assert [seed for seed in solvable_seeds() if obstacle(Routes(case(seed)[0]))] == []


def test_the_list_of_solutions_is_that_of_exhaustive_search():
    most = 0
    for seed in solvable_seeds()[:40]:
        board, rules, _ = case(seed)
        task = Task(board, rules)
        expected = {replay.solution_from(task, winner) for winner in winners(board, rules)}
        knowledge = searched(board, rules, Goal.ALL, limit=10_000)
        assert knowledge.proof is not None
        assert len(knowledge.solutions) == len(expected), seed
        assert set(knowledge.solutions) == expected, seed
        most = max(most, len(expected))
    assert most > 5


def test_kept_rails_stay_and_the_minimum_with_them_is_that_of_exhaustive_search():
    solved = 0
    for seed in solvable_seeds():
        board, rules, _ = case(seed)
        dice = Random(seed)
        position = dice.choice([p for p, cell in board.items() if cell is None])
        kept = dice.choice(EVERY_RAILS[:6] if seed % 3 else EVERY_RAILS)
        board = board.with_cells({position: kept})
        knowledge = searched(board, rules, Goal.SMALLEST)
        assert knowledge.size_to_beat == smallest_size(board, rules), seed
        for solution in knowledge.solutions:
            laid = solution.board[position]
            assert laid == kept or (kept.other is None and kept.active in laid.segments)
            solved += 1
    assert solved > 10


def winding_level(bends):
    """One corridor, each bend of which takes a train 6 steps."""
    rows = ["D . . . ."]
    for number in range(bends):
        rows += ["# # # # ." if number % 2 == 0 else ". # # # #", ". . . . ."]
    rows.append("A # # # #" if bends % 2 else "# # # # A")
    return puzzle("winding", "D = departure east: red; A = arrival north: red", ";".join(rows))


def test_a_solution_is_found_however_long_its_run():
    knowledge = searched(winding_level(20).board, Rules.PAPER, Goal.SMALLEST)
    [solution] = knowledge.solutions
    assert reference.run(solution.board, Rules.PAPER) == (Verdict.WON, 125)
    assert knowledge.proof is not None


def test_a_run_that_was_cut_off_is_never_taken_for_a_loss():
    knowledge = searched(winding_level(20).board, Rules.PAPER, Goal.ANY, max_steps=20)
    assert (knowledge.solutions, knowledge.proof) == ([], None)


def test_a_horizon_is_claimed_only_once_all_that_win_within_it_are_found():
    level = puzzle(
        "open",
        "D = departure east: red, blue; A = arrival west: purple, purple",
        "D . . . #; . . . . A; . . . . #",
    )
    knowledge = Knowledge(Task(level.board, Rules.GAME, Goal.ALL, limit=10_000))
    late = 0
    for finding in exact_search(knowledge, Routes(level.board)):
        if finding is not None and knowledge.add(finding) and isinstance(finding, Solution):
            assert finding.steps > (knowledge.horizon or 0)
            late += knowledge.horizon is not None
        if late == 40:
            break
    assert late == 40

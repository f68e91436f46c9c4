"""The annealer alone. It raises if rails that win on its kernel lose on the reference."""

from itertools import islice
from random import Random

from tests.solving.planted import planted_level
from tests.solving.puzzles import BUSY, puzzle
from tests.solving.small_levels import EVERY_RAILS, small_level, smallest_size
from yardspec.model import Colour, Rules, Side
from yardspec.solving.annealing.plans import plan
from yardspec.solving.annealing.search import anneal
from yardspec.solving.annealing.tables import rails_of, state_of
from yardspec.solving.annealing.yard import FAR, pack
from yardspec.solving.colours import COLOURS, SIDES
from yardspec.solving.routes import Routes
from yardspec.solving.tasks import Goal, Knowledge, Task


def annealed(task, is_done):
    knowledge = Knowledge(task)
    for solution in islice(anneal(knowledge, Routes(task.board)), 1_000):
        if solution is not None and knowledge.add(solution) and is_done(knowledge):
            break
    return knowledge.solutions


def test_every_kind_of_rails_has_a_state_of_its_own():
    assert [rails_of(state_of(rails)) for rails in EVERY_RAILS] == EVERY_RAILS


def test_it_reaches_the_minimum_of_small_levels_with_and_without_kept_rails():
    reached = 0
    for seed in range(120):
        level, dice = small_level(seed, most_free=5), Random(seed)
        position = dice.choice([p for p, cell in level.board.items() if cell is None])
        for board in (level.board, level.board.with_cells({position: dice.choice(EVERY_RAILS)})):
            if smallest := smallest_size(board, level.rules):
                task = Task(board, level.rules, Goal.SMALLEST)
                [best] = annealed(task, lambda known, size=smallest: known.size_to_beat <= size)
                assert best.size == smallest, seed
                reached += 1
    assert reached > 40


def test_its_wins_hold_on_the_reference_under_both_rule_sets():
    for rules in Rules:
        task = Task(BUSY.board, rules, Goal.ALL, limit=15)
        assert len(annealed(task, lambda known: len(known.solutions) == 15)) == 15


def test_the_seed_decides_the_solution():
    first, again, other = (
        annealed(Task(BUSY.board, Rules.GAME, Goal.ALL, seed=seed), lambda _: True)
        for seed in (1, 1, 2)
    )
    assert first == again != other


def test_the_plan_counts_the_way_by_the_tile_that_a_colour_needs():
    board = puzzle(
        "detour",
        "D = departure east: red; A = arrival west: blue; p = painter east west: blue",
        "D . . . A; # . p . #",
    ).board
    for painted, from_red in ((board, 5), (board.with_cells({(2, 1): None}), FAR)):
        yard = pack(Task(painted, Rules.GAME), Routes(painted))
        plan(yard)
        steps = yard["distance"][4 * 2 + SIDES.index(Side.WEST), :, 0]
        assert steps[COLOURS.index(Colour.BLUE)] == 3
        assert steps[COLOURS.index(Colour.RED)] == from_red


def test_it_solves_large_crowded_levels_in_a_fixed_amount_of_work():
    for seed in range(100, 104):
        level = planted_level(seed, side=12, tries=150)
        assert annealed(Task(level.board.without_rails(), level.rules), lambda _: True), seed


def test_it_solves_a_level_with_more_wants_than_it_has_numbers_for():
    legend = "D = departure east: red, blue; A = arrival west: blue, red"
    level = puzzle("rows", legend, ";".join(["D . . A"] * 20))
    assert annealed(Task(level.board, level.rules), lambda _: True)

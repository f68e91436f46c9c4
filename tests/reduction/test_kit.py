from dataclasses import replace

import pytest

from tests.reduction.instances import PETERSEN, THREE_BY_TWO, every_instance, is_answer, subsets
from yardspec.engines import reference
from yardspec.engines.reference.events import Crashed
from yardspec.formats.instances.loading import read_formula
from yardspec.formats.loading import loads
from yardspec.formats.yard.printer import to_yard
from yardspec.model import Position, Rails, Segment
from yardspec.reduction.building import reduce, routing_for
from yardspec.reduction.counter import counter_level
from yardspec.reduction.kit import kit_of
from yardspec.reduction.plan import path_through
from yardspec.support.errors import InputError

FOUR_CLAUSES = read_formula("a|b c b|d a|d")


def test_every_assignment_of_every_tiny_instance_has_rails_that_win_only_for_an_answer():
    for formula, k in every_instance(2, 2):
        for true in (true for true in subsets(formula.variables) if len(true) <= k):
            level = reduce(formula, k, assignment=true, allow_losing=True)
            assert (level.expect.verdict == "won") == is_answer(formula, k, true)


@pytest.mark.parametrize(
    ("true", "starved"), [("cd", 0), ("ab", 1), ("ac", 2), ("bc", 3), ("c", 0), ("b", 1)]
)
def test_a_losing_assignment_crashes_in_the_and_of_its_first_unsatisfied_clause(true, starved):
    level = reduce(FOUR_CLAUSES, 2, assignment=list(true), allow_losing=True)
    *steps, last = reference.trace(level.board, level.rules)
    [crash] = [event for event in last.events if isinstance(event, Crashed)]
    kit = kit_of(level)
    assert crash.train.position in kit.ands[starved].cells()
    assert (level.expect.verdict, level.expect.steps) == ("crashed", len(steps))
    seen = {train[:2] for step in steps for train in step.before.trains}
    assert [column in seen for column in kit.columns[: starved + 1]] == [True] * starved + [False]
    assert kit.replicator not in seen


def test_more_true_variables_than_stations_have_no_rails():
    with pytest.raises(InputError, match="k is 1"):
        reduce(THREE_BY_TWO, 1, assignment=["x1", "x3"], allow_losing=True)


@pytest.mark.parametrize("true", ["", "d", "bd", "acd", "bcd", "abd"])
def test_the_pieces_of_a_kit_make_the_rails_of_an_assignment(true):
    [level] = loads(to_yard([reduce(FOUR_CLAUSES, 3, assignment=list(true), allow_losing=True)]))
    kit = kit_of(level)
    assert (kit.formula, kit.stations) == (FOUR_CLAUSES, 3)
    assert set(true) <= {"abcd"[row] for row in kit.true_rows}
    served, copying = routing_for(kit.plan, {"abcd"[row] for row in kit.true_rows})
    [other] = {0, 1, 2, 3} - set(served)
    paths = [kit.copy_path(0, other), *(kit.station_path(*pair) for pair in enumerate(served))]
    on_paths = {cell for path in paths for cell in path_through(*path)[1:-1]}
    changes = {at: cell for crossing in copying for at, cell in kit.copying(*crossing).items()}
    laid = kit.common.with_cells(changes)
    assert {at for at, cell in level.board.items() if cell != laid[at]} == on_paths


def test_a_kit_knows_a_graph_and_rails_that_are_not_ours():
    kit = kit_of(reduce(PETERSEN, 3))
    assert (kit.formula, kit.true_rows) == (PETERSEN, None)
    level = reduce(THREE_BY_TWO, 1, assignment=["x2"])
    board = level.board.with_cells({Position(1, 8): Rails(Segment.EAST_WEST)})
    assert kit_of(level).true_rows == (1,)
    assert kit_of(replace(level, board=board)).true_rows is None


def test_a_level_that_its_marks_misdescribe_has_no_kit():
    level = reduce(THREE_BY_TWO, 1)
    assert kit_of(counter_level(2)) is None
    assert kit_of(replace(level, marks=level.marks[:-1])) is None
    assert kit_of(replace(level, board=reduce(read_formula("x1|x3 x2"), 1).board)) is None

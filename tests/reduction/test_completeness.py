from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.reduction.instances import (
    FIVE_BY_FOUR,
    PETERSEN,
    THREE_BY_TWO,
    answers,
    assert_complete,
    every_instance,
    is_answer,
)
from yardspec.engines import fast, reference
from yardspec.formats.codes import from_code, to_code
from yardspec.formats.instances.formula import Formula
from yardspec.formats.instances.loading import read_formula
from yardspec.formats.loading import loads
from yardspec.formats.yard.printer import to_yard
from yardspec.model import Departure, Position, Rails, Rules, Segment
from yardspec.reduction.assignments import find_assignment
from yardspec.reduction.building import reduce
from yardspec.reduction.counter import counter_level
from yardspec.reduction.reading_back import read_assignment
from yardspec.support.errors import InputError


@pytest.mark.parametrize("rules", Rules)
@pytest.mark.parametrize(
    ("formula", "true"), [(FIVE_BY_FOUR, ("x2", "x4", "x5")), (THREE_BY_TWO, ("x2",))]
)
def test_the_papers_instances_are_won_and_read_back_from_their_text(formula, true, rules):
    level = reduce(formula, len(true), assignment=true, rules=rules)
    assert loads(to_yard([level])) == [level]
    assert reference.run(level.board, rules) == (level.expect.verdict, level.expect.steps)
    assert read_assignment(level) == true


def test_every_answer_of_every_tiny_instance_wins():
    """tests/benchmarks/reduction.py goes on to three variables and three clauses."""
    cases = [(f, k, true) for f, k in every_instance(2, 2) for true in answers(f, k)]
    assert len(cases) > 80
    for case in cases:
        assert_complete(*case)


@st.composite
def solved_instances(draw):
    variables = tuple("abcdefgh"[: draw(st.integers(1, 8))])
    true = sorted(draw(st.sets(st.sampled_from(variables), min_size=1)))
    clause = st.builds(
        lambda one, rest: rest | {one},
        st.sampled_from(true),
        st.frozensets(st.sampled_from(variables)),
    )
    clauses = tuple(draw(clause) for _ in range(draw(st.integers(0, 8))))
    return Formula(variables, clauses), draw(st.integers(len(true), len(variables) + 1)), true


@settings(max_examples=30)
@given(solved_instances())
def test_answers_of_larger_instances_win(instance):
    assert_complete(*instance)


def test_the_petersen_graph_is_won_with_three():
    true = find_assignment(PETERSEN, 3)
    assert is_answer(PETERSEN, 3, true)
    assert_complete(PETERSEN, 3, true)
    assert find_assignment(PETERSEN, 2) is None


@pytest.mark.parametrize(
    ("text", "k", "answer"), [("", 0, ()), ("()", 5, None), ("a|a a", 1, ("a",)), ("a", 0, None)]
)
def test_edge_cases_get_the_right_answer(text, k, answer):
    assert find_assignment(read_formula(text, kind="formula"), k) == answer


@pytest.mark.parametrize("k", range(5))
def test_there_are_k_stations_of_one_phase_and_the_level_fits_a_code(k):
    board = reduce(THREE_BY_TWO, k).board
    stations = [p for p, cell in board.stations if isinstance(cell, Departure)]
    assert len(stations) == min(k, 3)
    assert len({sum(position) % 2 for position in stations}) <= 1
    assert from_code(to_code(board)) == board


def test_rails_that_we_did_not_lay_are_read_too():
    """Other rows than in the rails that we laid, and by the shortest ways."""
    formula = read_formula("a|b|c")
    level = reduce(formula, 2, assignment=["a", "c"])
    green = level.marks[0]
    cells = dict.fromkeys(green.cells())
    bottom, right = green.at.y + green.height - 1, green.width - 1
    rows = {m.label: m.at.y + 1 for m in level.marks if m.gadget == "one_time_pass"}
    outlet = next(m.at.x + 2 for m in level.marks if m.gadget == "fork")

    def lay(x, y, segment):
        old = cells[Position(x, y)]
        cells[Position(x, y)] = Rails(*(old.segments if old else ()), Segment(segment))

    for x, start, row, turn in [
        (0, bottom, "b", "se"),
        (2, bottom, "a", "se"),
        (outlet, green.at.y, "c", "ne"),
    ]:
        for y in range(start, rows[row], 1 if start < rows[row] else -1):
            lay(x, y, "|")
        lay(x, rows[row], turn)
        for further in range(x + 1, right + 1):
            lay(further, rows[row], "-")
    assert read_assignment(replace(level, board=level.board.with_cells(cells))) == ("a", "b")


def test_rails_that_lose_give_no_assignment():
    assert read_assignment(reduce(THREE_BY_TWO, 1)) is None


@pytest.mark.parametrize(
    ("true", "cause"),
    [
        (["x1"], "clause 2 .* is not satisfied"),
        (["x1", "x3"], "k is 1"),
        (["y"], "unknown variable"),
    ],
)
def test_an_assignment_that_is_no_answer_is_refused(true, cause):
    with pytest.raises(InputError, match=cause):
        reduce(THREE_BY_TWO, 1, assignment=true)


def test_a_level_past_the_limit_is_refused_before_it_is_built():
    with pytest.raises(InputError, match="the level would be"):
        reduce(Formula.from_graph([], map(str, range(5000))), 1)


@pytest.mark.parametrize("bits", [1, 2, 7, 18])
def test_a_counter_wins_in_exponentially_many_steps(bits):
    level = counter_level(bits)
    outcome = fast.run(level.board, level.rules)
    assert level.expect.is_met_by(outcome)
    assert outcome.steps >= 2**bits
    assert len(level.board.cells) == 2 * bits + 6

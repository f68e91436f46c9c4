import random

import pytest

from tests.reduction.instances import PETERSEN, answers, is_answer
from yardspec.formats.instances.formula import Formula
from yardspec.reduction.assignments import find_assignment
from yardspec.reduction.building import reduce
from yardspec.reduction.hitting_sets import any_within, smallest
from yardspec.support.errors import InputError


def test_both_solvers_agree_with_exhaustive_search():
    chance = random.Random(0)
    for _ in range(150):
        count = chance.randrange(9)
        clauses = [chance.sample(range(1, 8), chance.randint(1, 3)) for _ in range(count)]
        formula = Formula.from_clauses(clauses)
        optimum = min(map(len, answers(formula, 7)))
        assert len(next(smallest(clauses, None))) == optimum
        for job in (smallest, any_within):
            assert is_answer(formula, optimum, [f"x{n}" for n in next(job(clauses, optimum))])
            assert optimum == 0 or next(job(clauses, optimum - 1)) is None


def test_with_no_k_the_assignment_is_a_smallest_one():
    assert len(find_assignment(PETERSEN)) == 3
    assert find_assignment(Formula.from_clauses([[]])) is None


def test_the_time_limit_holds():
    chance = random.Random(0)
    hard = Formula.from_clauses(chance.sample(range(1, 300), 5) for _ in range(2000))
    with pytest.raises(TimeoutError):
        find_assignment(hard, timeout=0.3)


@pytest.mark.parametrize("job", [find_assignment, reduce])
def test_text_in_place_of_a_formula_is_told_how_to_become_one(job):
    with pytest.raises(InputError, match="load_formula"):
        job("a|b", 1)

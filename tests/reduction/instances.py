"""Instances, and the laws that every instance must obey."""

from itertools import combinations, product

from yardspec.engines import fast
from yardspec.formats.instances.formula import Formula
from yardspec.formats.instances.loading import read_formula
from yardspec.model import Rules
from yardspec.reduction.building import reduce
from yardspec.reduction.reading_back import read_assignment

FIVE_BY_FOUR = read_formula("(x1∨x3∨x4)(x1∨x5)(x2∨x4)(x1∨x4∨x5)")
THREE_BY_TWO = read_formula("(x1∨x2)(x2∨x3)")
PETERSEN = Formula.from_graph(
    (str(a), str(b))
    for i in range(5)
    for a, b in [(i, (i + 1) % 5), (i, i + 5), (i + 5, (i + 2) % 5 + 5)]
)


def subsets(items):
    return [frozenset(c) for size in range(len(items) + 1) for c in combinations(items, size)]


def every_instance(most_variables, most_clauses):
    """Also with no variable, no clause, empty clauses, and a k above n."""
    for n, m in product(range(most_variables + 1), range(most_clauses + 1)):
        variables = tuple("abcdefgh"[:n])
        for clauses, k in product(product(subsets(variables), repeat=m), range(n + 2)):
            yield Formula(variables, clauses), k


def is_answer(formula, k, true):
    return len(true) <= k and all(clause & set(true) for clause in formula.clauses)


def answers(formula, k):
    return [true for true in subsets(formula.variables) if is_answer(formula, k, true)]


def assert_complete(formula, k, true):
    """The rails win on the level itself, under both rule sets, and give an answer back."""
    level = reduce(formula, k, assignment=true)
    assert level.board.without_rails() == reduce(formula, k).board
    assert {fast.run(level.board, rules).verdict for rules in Rules} == {"won"}
    back = read_assignment(level)
    assert is_answer(formula, k, back)
    assert not formula.clauses or set(true) <= set(back)

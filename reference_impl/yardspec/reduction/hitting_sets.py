"""The solvers' jobs: each yields variables that meet every clause, or None if k are too few.

Variables count from 1, and no clause is empty.
"""

from collections.abc import Iterator
from typing import TypeAlias

Clauses: TypeAlias = list[list[int]]


class _PastKError(Exception):
    """The lower bound has passed k, so the optimum itself is of no interest."""


def smallest(clauses: Clauses, k: int | None) -> Iterator[list[int] | None]:
    """By RC2, a MaxSAT solver that raises a lower bound core by core."""
    from pysat.examples.rc2 import RC2
    from pysat.formula import WCNF

    class Bounded(RC2):  # type: ignore[misc]
        def process_core(self) -> None:
            super().process_core()
            if k is not None and self.cost > k:
                raise _PastKError

    problem = WCNF()
    problem.extend(clauses)
    for variable in _variables(clauses):
        problem.append([-variable], weight=1)
    try:
        with Bounded(problem, adapt=True, exhaust=True, minz=True) as solver:
            true = _true_in(solver.compute(), clauses)
    except _PastKError:
        yield None
    else:
        yield true if k is None or len(true) <= k else None


def any_within(clauses: Clauses, k: int | None) -> Iterator[list[int] | None]:
    """By a SAT solver that counts true variables itself."""
    from pysat.solvers import Minicard

    with Minicard(bootstrap_with=clauses) as solver:
        solver.add_atmost(_variables(clauses), k)
        yield _true_in(solver.get_model(), clauses) if solver.solve() else None


def _variables(clauses: Clauses) -> list[int]:
    return sorted({variable for clause in clauses for variable in clause})


def _true_in(model: list[int], clauses: Clauses) -> list[int]:
    """A variable in no clause may have either value in a model."""
    return sorted(set(model).intersection(_variables(clauses)))

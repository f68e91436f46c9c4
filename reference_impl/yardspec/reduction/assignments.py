"""Answering the formula itself, which is far easier than searching its level."""

from collections.abc import Iterator

from yardspec.reduction.formula import Formula, check_k
from yardspec.support.workers import stream


def find_assignment(formula: Formula, k: int, *, timeout: float = 60.0) -> tuple[str, ...] | None:
    """At most `k` variables that satisfy the formula, or None if there are none.

    Raises `TimeoutError` if the time runs out first.
    """
    check_k(k)
    [true] = stream(_search, formula, k, seconds=timeout)
    if true is not None and (fault := next(formula.faults_of(true, k), None)):
        raise AssertionError(f"the solver's assignment is wrong: {fault}")
    return true


def _search(formula: Formula, k: int) -> Iterator[tuple[str, ...] | None]:
    import z3

    from yardspec.proving.smt import is_satisfiable

    truth = {name: z3.Bool(number) for number, name in enumerate(formula.variables)}
    solver = z3.SolverFor("QF_FD")
    solver.add([z3.Or([truth[name] for name in sorted(clause)]) for clause in formula.clauses])
    if k < len(truth):
        solver.add(z3.AtMost(*truth.values(), k))
    if is_satisfiable(solver):
        model = solver.model()
        yield tuple(name for name, variable in truth.items() if z3.is_true(model[variable]))
    else:
        yield None

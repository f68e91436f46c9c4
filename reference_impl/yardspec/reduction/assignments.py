"""Answering the formula itself, which is far easier than searching its level."""

import queue
import time
from collections import Counter
from collections.abc import Collection, Sequence
from contextlib import ExitStack, suppress

from yardspec.formats.instances.formula import Formula, as_formula, check_k
from yardspec.reduction.hitting_sets import Clauses, any_within, smallest
from yardspec.support.workers import Message, Worker, WorkerError, receive

_HEAD_START = 1.0
"""Seconds for which the search for the optimum runs alone. It settles most in far less."""
_MOST_GREEDY_WORK = 1_000_000


def find_assignment(
    formula: Formula, k: int | None = None, *, timeout: float = 60.0
) -> tuple[str, ...] | None:
    """At most `k` variables that satisfy the formula, or None if there are none.

    With no `k`, they are as few as can be. Raises `TimeoutError` if the time runs out first.
    """
    formula = as_formula(formula)
    if k is not None:
        check_k(k)
    if not all(formula.clauses):
        return None
    numbers = {name: number for number, name in enumerate(formula.variables, start=1)}
    clauses = [sorted(numbers[name] for name in clause) for clause in formula.clauses]
    found = None if k is None else _greedy(clauses, k)
    if found is None:
        found = _race(clauses, k, time.monotonic() + timeout)
    if found is None:
        return None
    true = tuple(formula.variables[number - 1] for number in sorted(found))
    if fault := next(formula.faults_of(set(true), len(true) if k is None else k), None):
        raise AssertionError(f"the solver's assignment is wrong: {fault}")
    return true


def _greedy(clauses: Sequence[Sequence[int]], k: int) -> Collection[int] | None:
    """Takes the commonest variable until none is needed. That spares a loose k the solvers."""
    if k * sum(map(len, clauses)) > _MOST_GREEDY_WORK:
        return None
    true: list[int] = []
    while clauses and len(true) < k:
        [(best, _)] = Counter(number for clause in clauses for number in clause).most_common(1)
        true.append(best)
        clauses = [clause for clause in clauses if best not in clause]
    return None if clauses else true


def _race(clauses: Clauses, k: int | None, deadline: float) -> Collection[int] | None:
    """The optimum may be out of reach while k is not, so a plain search joins in."""
    inbox: queue.SimpleQueue[Message] = queue.SimpleQueue()
    jobs = [smallest] if k is None else [smallest, any_within]
    with ExitStack() as workers:
        for job in jobs:
            worker = Worker(inbox)
            workers.callback(worker.stop)
            worker.start(job, clauses, k)
            until = deadline if job is jobs[-1] else min(deadline, time.monotonic() + _HEAD_START)
            with suppress(TimeoutError):
                message = receive(inbox, until)
                if message.kind == "failed":
                    raise WorkerError(message.value)
                answer: Collection[int] | None = message.value
                return answer
    raise TimeoutError

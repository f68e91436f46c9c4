"""Two cheap ways to come by an invariant. z3 checks the outcome of both.

They ask hundreds of quick questions, so they use a plain SAT solver.
"""

from collections.abc import Iterable

from pysat.solvers import Solver

from yardspec.engines.circuit.cnf import defining_clauses, literal
from yardspec.engines.circuit.gates import FALSE
from yardspec.proving.circuit.system import Clause, State, System
from yardspec.proving.invariants.validity import holds_at_start, holds_next, holds_now

# Where this many states wait to be looked at, the trains are too many to list them all.
_WIDEST_FRONT = 60


def inductive_subset(system: System, guesses: Iterable[Clause]) -> list[Clause]:
    """The largest set of the guesses that no step can break."""
    kept = {
        clause: (literal(holds_now(system, [clause])), literal(holds_next(system, [clause])))
        for clause in guesses
        if holds_at_start(clause)
    }
    with _solver_for(system) as solver:
        while True:
            # Some guess must break. That only gets stricter, so the earlier clauses may stay.
            solver.add_clause([literal(FALSE), *(-later for _, later in kept.values())])
            if not solver.solve(assumptions=[now for now, _ in kept.values()]):
                return list(kept)
            model = set(solver.get_model())
            kept = {clause: bits for clause, bits in kept.items() if bits[1] in model}


def reachable_states(system: System, limit: int) -> list[State] | None:
    """None if there are more than `limit`, or if it looks as if there will be."""
    now = [literal(latch) for latch in system.latches]
    later = [literal(update) for update in system.latches.values()]
    states: list[State] = [(False,) * len(now)]
    with _solver_for(system) as solver:
        for done, state in enumerate(states):  # The list grows as we go.
            here = [bit if value else -bit for bit, value in zip(now, state, strict=True)]
            while solver.solve(assumptions=here):
                model = set(solver.get_model())
                solver.add_clause([-bit if bit in model else bit for bit in later])
                if any(successor := tuple([bit in model for bit in later])):
                    states.append(successor)
                if len(states) > min(limit, done + _WIDEST_FRONT):
                    return None
    return states


def _solver_for(system: System) -> Solver:
    every_bit = range(0, 2 * len(system.gates.nodes), 2)
    clauses = [*defining_clauses(system.gates, every_bit, set()), [literal(system.constraint)]]
    return Solver("minisat22", clauses)

"""Two cheap ways to come by an invariant. z3 checks the outcome of both.

They ask hundreds of quick questions, so they use a plain SAT solver.
"""

from collections.abc import Iterable, Iterator, Sequence

from pysat.solvers import Solver

from yardspec.engines.circuit.gates import FALSE, TRUE, Bit, negate
from yardspec.proving.circuit.system import Clause, System
from yardspec.proving.invariants.validity import holds_at_start, holds_next, holds_now


def inductive_subset(system: System, guesses: Iterable[Clause]) -> list[Clause]:
    """The largest set of the guesses that no step can break."""
    kept = {
        clause: (_literal(holds_now(system, [clause])), _literal(holds_next(system, [clause])))
        for clause in guesses
        if holds_at_start(clause)
    }
    with _solver_for(system) as solver:
        while True:
            # Some guess must break. That only gets stricter, so the earlier clauses may stay.
            solver.add_clause([_literal(FALSE), *(-later for _, later in kept.values())])
            if not solver.solve(assumptions=[now for now, _ in kept.values()]):
                return list(kept)
            model = set(solver.get_model())
            kept = {clause: bits for clause, bits in kept.items() if bits[1] in model}


def reachable_states(system: System, limit: int) -> list[Clause] | None:
    """Clauses that allow just the reachable states, or None if there are more than `limit`."""
    states = [tuple(map(negate, system.latches))]
    with _solver_for(system) as solver:
        for state in states:  # The list grows as we go.
            while solver.solve(assumptions=list(map(_literal, state))):
                model = set(solver.get_model())
                successor = tuple(
                    latch if _literal(update) in model else negate(latch)
                    for latch, update in system.latches.items()
                )
                solver.add_clause([-_literal(system.next(bit)) for bit in successor])
                if successor != states[0]:
                    states.append(successor)
                if len(states) > limit:
                    return None
    return list(_only(states, 0, ()))


def _only(states: Sequence[tuple[Bit, ...]], start: int, elsewhere: Clause) -> Iterator[Clause]:
    """A decision tree over the latches: wherever the states in a branch agree, that is a clause."""
    for index in range(start, len(states[0])):
        bit = states[0][index]
        if differing := [state for state in states if state[index] != bit]:
            yield from _only(differing, index + 1, (*elsewhere, bit))
            states = [state for state in states if state[index] == bit]
            elsewhere = (*elsewhere, negate(bit))
        else:
            yield (*elsewhere, bit)


def _solver_for(system: System) -> Solver:
    solver = Solver("minisat22", [[_literal(TRUE)], [_literal(system.constraint)]])
    for node, operands in enumerate(system.gates.nodes):
        if operands:
            solver.add_clause([node + 1, *(_literal(negate(bit)) for bit in operands)])
            solver.append_formula([[-node - 1, _literal(bit)] for bit in operands])
    return solver


def _literal(bit: Bit) -> int:
    variable = (bit >> 1) + 1
    return -variable if bit & 1 else variable

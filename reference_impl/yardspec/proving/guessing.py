"""Simple invariants, found by guessing many and dropping those that a step can break.

That takes hundreds of quick questions, so it uses a plain SAT solver. z3 checks the outcome.
"""

from collections.abc import Iterable

from pysat.solvers import Solver

from yardspec.engines.circuit.gates import TRUE, Bit, negate
from yardspec.proving.invariants import holds_at_start, holds_next, holds_now
from yardspec.proving.system import Clause, System


def inductive_subset(system: System, guesses: Iterable[Clause]) -> list[Clause]:
    """The largest set of the guesses that is an invariant."""
    gates = system.gates
    kept = {
        clause: (_literal(holds_now(system, [clause])), _literal(holds_next(system, [clause])))
        for clause in guesses
        if holds_at_start(clause)
    }
    with Solver("minisat22", [[_literal(TRUE)], [_literal(system.constraint)]]) as solver:
        for node, operands in enumerate(gates.nodes):
            if operands:
                solver.add_clause([node + 1, *(_literal(negate(bit)) for bit in operands)])
                solver.append_formula([[-node - 1, _literal(bit)] for bit in operands])
        while True:
            # Some guess must break. That only gets stricter, so the earlier clauses may stay.
            solver.add_clause([-later for _, later in kept.values()] or [-_literal(TRUE)])
            if not solver.solve(assumptions=[now for now, _ in kept.values()]):
                return list(kept)
            model = set(solver.get_model())
            kept = {clause: bits for clause, bits in kept.items() if bits[1] in model}


def _literal(bit: Bit) -> int:
    variable = (bit >> 1) + 1
    return -variable if bit & 1 else variable

"""Checking invariants in z3, on our own circuit. Every `proved` by invariant passes here."""

from collections.abc import Iterable, Sequence

from yardspec.engines.circuit.gates import Bit, negate
from yardspec.proving.circuit.smt import GateSolver
from yardspec.proving.circuit.system import Clause, System


def flaw_in(system: System, invariant: Sequence[Clause]) -> str | None:
    """Why the invariant does not prove that the goal is unreachable, or None if it does."""
    if any(literal & ~1 not in system.latches for clause in invariant for literal in clause):
        return "it speaks of something that is no latch"
    if not all(map(holds_at_start, invariant)):
        return "it does not hold at the start"
    solver = GateSolver(system.gates)
    solver.require(system.constraint)
    solver.require(holds_now(system, invariant))
    if solver.allows(system.goal):
        return "it does not exclude the goal"
    if solver.allows(negate(holds_next(system, invariant))):
        return "a step can break it"
    return None


def holds_now(system: System, clauses: Iterable[Clause]) -> Bit:
    return system.gates.all([system.gates.any(clause) for clause in clauses])


def holds_next(system: System, clauses: Iterable[Clause]) -> Bit:
    return system.gates.all([system.gates.any(map(system.next, clause)) for clause in clauses])


def holds_at_start(clause: Clause) -> bool:
    return any(literal & 1 for literal in clause)

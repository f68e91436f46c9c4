"""Checking invariants in z3, on our own circuit. Every `proved` by invariant passes here."""

from collections.abc import Iterable, Sequence

from yardspec.engines.circuit.cnf import literal
from yardspec.engines.circuit.gates import Bit, negate
from yardspec.proving.circuit.smt import can_be_true
from yardspec.proving.circuit.system import Clause, State, System


def flaw_in(system: System, invariant: Sequence[Clause]) -> str | None:
    """Why the invariant does not prove that the goal is unreachable, or None if it does."""
    if any(bit & ~1 not in system.latches for clause in invariant for bit in clause):
        return "it speaks of something that is no latch"
    if not all(map(holds_at_start, invariant)):
        return "it does not hold at the start"
    now, later = holds_now(system, invariant), holds_next(system, invariant)
    bad = system.gates.either(system.goal, negate(later))
    if not can_be_true(system.gates, [system.constraint, now, bad]):
        return None
    if can_be_true(system.gates, [system.constraint, now, system.goal]):
        return "it does not exclude the goal"
    return "a step can break it"


def flaw_in_states(system: System, states: Sequence[State]) -> str | None:
    """The same, for the invariant that the system is in one of these states."""
    if any(len(state) != len(system.latches) for state in states) or all(map(any, states)):
        return "it does not hold at the start"
    has_now = [(str(-literal(bit)), str(literal(bit))) for bit in system.latches]
    lacks_next = [(str(literal(bit)), str(-literal(bit))) for bit in system.latches.values()]
    # A new variable for each state says that the system is in it.
    chosen = range(len(system.gates.nodes) + 1, len(system.gates.nodes) + 1 + len(states))
    lines = [f"{' '.join(map(str, chosen))} 0"]
    for variable, state in zip(chosen, states, strict=True):
        lines += [f"-{variable} {has[v]} 0" for has, v in zip(has_now, state, strict=True)]
        differs = " ".join([lacks[v] for lacks, v in zip(lacks_next, state, strict=True)])
        lines.append(f"{differs} {literal(system.goal)} 0")
    used = [system.goal, *system.latches.values()]
    if can_be_true(system.gates, [system.constraint], lines, used):
        return "a step leads out of it, or to the goal"
    return None


def holds_now(system: System, clauses: Iterable[Clause]) -> Bit:
    return system.gates.all([system.gates.any(clause) for clause in clauses])


def holds_next(system: System, clauses: Iterable[Clause]) -> Bit:
    return system.gates.all([system.gates.any(map(system.next, clause)) for clause in clauses])


def holds_at_start(clause: Clause) -> bool:
    return any(bit & 1 for bit in clause)

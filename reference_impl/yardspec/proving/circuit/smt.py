"""Gates in z3. They go in as text, which is far quicker than a Python call a term."""

from collections.abc import Callable, Iterable, Iterator, Sequence

import z3

from yardspec.engines.circuit.cnf import defining_clauses, literal
from yardspec.engines.circuit.gates import FALSE, Bit, Gates


class SolverGaveUpError(RuntimeError):
    """z3 answered `unknown`, which must never be taken for `unsat`."""


def term(bit: Bit) -> str:
    return f"(not n{bit >> 1})" if bit & 1 else f"n{bit >> 1}"


def definitions(gates: Gates, bits: Iterable[Bit], defined: set[int]) -> Iterator[str]:
    """The SMT-LIB commands that define the bits, but for the nodes in `defined`, which grows."""
    for node in sorted(gates.cone(bits, defined)):
        yield f"(declare-const n{node} Bool)"
        if operands := gates.nodes[node]:
            yield f"(assert (= n{node} (and {' '.join(map(term, operands))})))"
        elif node == 0:
            yield "(assert (not n0))"


def is_satisfiable(solver: z3.Solver, *assumptions: z3.BoolRef) -> bool:
    answer = solver.check(*assumptions)
    if answer == z3.unknown:
        raise SolverGaveUpError(f"z3 gave up: {solver.reason_unknown()}")
    return bool(answer == z3.sat)


def can_be_true(
    gates: Gates, bits: Sequence[Bit], lines: Sequence[str] = (), used: Sequence[Bit] = ()
) -> bool:
    """Whether z3 can make the bits true, and also some DIMACS lines about the bits `used`."""
    clauses = [*defining_clauses(gates, [*bits, *used], set()), *[[literal(bit)] for bit in bits]]
    text = "\n".join([*[f"{' '.join(map(str, clause))} 0" for clause in clauses], *lines])
    solver = z3.SolverFor("QF_FD")
    solver.from_string(f"p cnf {len(gates.nodes)} {len(clauses) + len(lines)}\n{text}\n")
    return is_satisfiable(solver)


class GateSolver:
    """An incremental z3 solver over one graph of gates, which may grow between questions."""

    def __init__(self, gates: Gates) -> None:
        self._gates = gates
        self._solver = z3.SolverFor("QF_FD")
        self._defined: set[int] = set()
        self.define([FALSE])

    def define(self, bits: Iterable[Bit]) -> None:
        self._solver.from_string("".join(definitions(self._gates, bits, self._defined)))

    def require(self, bit: Bit) -> None:
        self.define([bit])
        self._solver.from_string(f"(assert {term(bit)})")

    def allows(self, *bits: Bit) -> bool:
        """Whether the bits can all be true, beside what is required."""
        self.define(bits)
        literals = [z3.Not(_atom(bit)) if bit & 1 else _atom(bit) for bit in bits]
        return is_satisfiable(self._solver, *literals)

    def limit_time(self, seconds: float) -> None:
        self._solver.set(timeout=max(1, round(seconds * 1000)))

    def example(self) -> Callable[[Bit], bool]:
        """The bits' values in the last answer. A variable that played no part is false."""
        model = self._solver.model()
        return lambda bit: bool(z3.is_true(model[_atom(bit)])) != bool(bit & 1)


def _atom(bit: Bit) -> z3.BoolRef:
    return z3.Bool(f"n{bit >> 1}")

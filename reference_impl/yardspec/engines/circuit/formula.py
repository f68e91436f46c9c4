"""Gates as clauses in an incremental SAT solver."""

from collections.abc import Iterable, Sequence

from pysat.card import ITotalizer
from pysat.solvers import Solver

from yardspec.engines.circuit.cnf import literal
from yardspec.engines.circuit.gates import FALSE, TRUE, Bit, Gates

# The solver cannot be interrupted, so it works in spells of this many conflicts.
_CONFLICTS_PER_SPELL = 1_000


class Formula:
    """A gate is sent to the solver when a clause first depends on it."""

    def __init__(self) -> None:
        self.gates = Gates()
        self._solver = Solver(name="cadical195")
        # Trying false first lays few rails.
        self._solver.configure({"phase": 0})
        self._sent: set[int] = set()
        self._model: list[int] = []
        self._solver.add_clause([literal(TRUE)])

    def require_any(self, *bits: Bit) -> None:
        if TRUE not in bits:
            self.define(bits)
            self._solver.add_clause([literal(bit) for bit in bits or (FALSE,)])

    def define(self, bits: Iterable[Bit]) -> None:
        """Make sure that `value` can be asked of these bits."""
        add = self._solver.add_clause
        for node in self.gates.cone(bits, self._sent):
            if operands := [literal(bit) for bit in self.gates.nodes[node]]:
                gate = node + 1
                for operand in operands:
                    add([-gate, operand])
                add([gate, *(-operand for operand in operands)])

    def tally(self, bits: Sequence[Bit], length: int) -> list[Bit]:
        """Bit i must be true if more than i of the bits are. To deny it sets an upper limit."""
        if not bits:
            return [FALSE] * length
        self.define(bits)
        literals = [literal(bit) for bit in bits]
        with ITotalizer(literals, ubound=length, top_id=len(self.gates.nodes)) as counter:
            while len(self.gates.nodes) < counter.top_id:
                self.gates.variable()
            self._solver.append_formula(counter.cnf.clauses)
            more_than = [_bit(each) for each in counter.rhs]
        return (more_than + [FALSE] * length)[:length]

    def solve(self, *assumed: Bit) -> bool | None:
        """Whether there is a model, or `None` if one spell was not enough to tell."""
        self.define(assumed)
        self._solver.conf_budget(_CONFLICTS_PER_SPELL)
        answer: bool | None = self._solver.solve_limited([literal(bit) for bit in assumed])
        if answer:
            self._model = self._solver.get_model()
        return answer

    def value(self, bit: Bit) -> bool:
        """In the last model. A variable that no clause mentions is false."""
        node = bit >> 1
        return (node < len(self._model) and self._model[node] > 0) != bit & 1


def _bit(signed: int) -> Bit:
    return 2 * (abs(signed) - 1) + (signed < 0)

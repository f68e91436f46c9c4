"""Lemmas on one step of the circuit, which hold on every board. z3 checks each when it is used."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from itertools import pairwise

import z3

from yardspec.engines.circuit.gates import FALSE, Bit, Gates, negate
from yardspec.engines.circuit.layout import is_legal, open_track
from yardspec.engines.circuit.palette import Pigments
from yardspec.engines.circuit.step import Circuit, CircuitState
from yardspec.model import (
    Arrival,
    Board,
    Cell,
    Colour,
    Count,
    Departure,
    Edge,
    Painter,
    Position,
    Rock,
    Rules,
    Segment,
    Side,
    Splitter,
)
from yardspec.model.claims import OPERATORS, Term
from yardspec.proving.circuit.smt import definitions, is_satisfiable
from yardspec.proving.counting.facts import station_traffic, step_laws

_CENTRE = Position(1, 1)


class _AnyStep:
    """One step of a cell among free ones, from any state, on any rails, with no crash."""

    def __init__(self, cell: Cell, rules: Rules) -> None:
        self.gates = gates = Gates()
        palette = Pigments(gates)
        board = Board.filled(3, 3).with_cells({_CENTRE: cell})
        layout = {p: open_track(gates, tuple(Segment)) for p, c in board.items() if c is None}
        circuit = Circuit(palette, board, rules, layout)
        start = circuit.start()
        self.state = CircuitState(
            {Edge(p, side): palette.any_train() for p, _ in board.items() for side in Side},
            start.earlier_active,
            tuple(gates.variable() for _ in start.clock),
            {key: tuple(gates.variable() for _ in tally) for key, tally in start.delivered.items()},
        )
        self.step = circuit.step(self.state)
        self.premises = [is_legal(gates, layout), negate(self.step.crash), self.orderly(self.state)]
        self._solver = z3.Solver()
        self._defined: set[int] = set()

    def orderly(self, state: CircuitState) -> Bit:
        """Each tally has its true bits first."""
        tallies = (state.clock, *state.delivered.values())
        return self.gates.all(self.gates.implies(b, a) for t in tallies for a, b in pairwise(t))

    def truth(self, bit: Bit) -> z3.BoolRef:
        self._solver.from_string("".join(definitions(self.gates, [bit], self._defined)))
        return z3.Bool(f"n{bit >> 1}") != bool(bit & 1)

    def total(self, bits: Iterable[Bit]) -> z3.ArithRef:
        return z3.Sum([z3.IntVal(0), *(z3.If(self.truth(bit), 1, 0) for bit in bits)])

    def traffic(self, counts: Sequence[Term]) -> z3.ArithRef:
        """How much the counts at the middle cell grow in this step."""
        bits = []
        for count in counts:
            assert isinstance(count, Count), "a number in a law would not sum over the steps"
            trains = self.state.trains if count.way == "entered" else self.step.leaving
            bits.append(trains.get(Edge(_CENTRE, Side(count.port)), (FALSE,))[0])
        return self.total(bits)

    def implies(self, conclusions: Iterable[z3.BoolRef]) -> bool:
        broken = z3.Not(z3.And(list(conclusions)))
        premises = [self.truth(bit) for bit in self.premises]
        return is_satisfiable(self._solver, *premises) and not is_satisfiable(
            self._solver, *premises, broken
        )


@cache
def conservation_holds(cell: Cell, rules: Rules) -> bool:
    """Whether the cell keeps its `step_laws`, and a station counts its trains and ends full."""
    one = _AnyStep(cell, rules)
    step = one.step
    laws = [
        OPERATORS[law.operator](one.traffic(law.left), one.traffic(law.right))
        for law in step_laws(cell)
    ]
    for side in Side:
        edge = Edge(_CENTRE, side)
        for out, into in ((edge, edge.facing), (edge.facing, edge)):
            left, came = step.leaving.get(out, (FALSE,)), step.after.trains.get(into, (FALSE,))
            laws.append(one.truth(left[0]) == one.truth(came[0]))
    if isinstance(cell, Arrival | Departure):
        before, after = (one.total(_stock(state)) for state in (one.state, step.after))
        ends = one.truth(one.gates.both(step.empty, step.satisfied))
        laws += [
            one.truth(one.orderly(step.after)),
            after == before + one.traffic(station_traffic(cell)),
            z3.Implies(ends, after == len(cell.colours)),
        ]
    return one.implies(laws)


def parity_holds(cell: Cell, rules: Rules) -> bool:
    """Trains on squares of one chessboard colour are all on the other a step later.

    So a train keeps its phase. Merging needs one cell and one step, and with that one phase.
    """
    for colour in (0, 1):
        one = _AnyStep(cell, rules)
        one.premises += [
            negate(signal[0])
            for (position, _), signal in one.state.trains.items()
            if sum(position) % 2 != colour
        ]
        # A train that departs in this step is new, and has no phase to keep.
        new = Edge(_CENTRE, cell.side).facing if isinstance(cell, Departure) else None
        if not one.implies(
            one.truth(negate(signal[0]))
            for wire, signal in one.step.after.trains.items()
            if sum(wire.position) % 2 == colour and wire != new
        ):
            return False
    return True


LEMMAS: dict[str, Callable[[Cell, Rules], bool]] = {
    "parity": parity_holds,
    "conservation": conservation_holds,
}


def kinds_of_cell() -> Iterator[Cell]:
    """Every kind of cell. Colours, and the turn that a tile is given, are represented by one."""
    yield from (None, Rock(), Splitter(Side.WEST))
    yield from (Painter(segment, Colour.RED) for segment in (Segment.EAST_WEST, Segment.NORTH_EAST))
    yield Departure(Side.EAST, (Colour.RED, Colour.BLUE))
    yield Arrival(frozenset(Side), (Colour.RED, Colour.RED, Colour.BLUE))


def _stock(state: CircuitState) -> list[Bit]:
    return [bit for tally in (state.clock, *state.delivered.values()) for bit in tally]

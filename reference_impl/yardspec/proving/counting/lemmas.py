"""Lemmas on one step of the circuit, which hold on every board. z3 checks each when it is used."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cache
from itertools import pairwise, zip_longest

from yardspec.engines.circuit.gates import FALSE, TRUE, Bit, Gates, negate
from yardspec.engines.circuit.layout import fixed_track, is_legal, open_track
from yardspec.engines.circuit.palette import Pigments, Signal
from yardspec.engines.circuit.step import Circuit, CircuitState
from yardspec.model import (
    And,
    Arrival,
    Board,
    Cell,
    Colour,
    Comparison,
    Condition,
    Count,
    Departure,
    Edge,
    Implies,
    Or,
    Painter,
    Position,
    Rails,
    Rock,
    Rules,
    Segment,
    Side,
    Splitter,
)
from yardspec.model.claims import OPERATORS, Operator, Term
from yardspec.model.conditions import total
from yardspec.proving.circuit.smt import can_be_true
from yardspec.proving.counting.facts import entered, exited
from yardspec.proving.counting.flows import Flow
from yardspec.proving.counting.laws import colour_law, station_traffic, step_laws

_HERE = Position(0, 0)
_COLOURS = (None, *Colour)
_SHAPES = (Segment.EAST_WEST, Segment.NORTH_EAST)


class _AnyStep:
    """One step of a cell, from any state, with no crash. A free cell may have any rails."""

    def __init__(self, cell: Cell, rules: Rules) -> None:
        self.gates = gates = Gates()
        self.palette = palette = Pigments(gates)
        track = fixed_track(cell) if isinstance(cell, Rails) else open_track(gates, tuple(Segment))
        layout = {_HERE: track}
        self.circuit = Circuit(palette, Board(1, 1, (cell,)), rules, layout)
        start = self.circuit.start()
        self.state = CircuitState(
            {Edge(_HERE, side): palette.any_train() for side in Side},
            {_HERE: gates.variable()},
            tuple(gates.variable() for _ in start.clock),
            {key: tuple(gates.variable() for _ in tally) for key, tally in start.delivered.items()},
        )
        self.step = self.circuit.step(self.state)
        self.premises = [is_legal(gates, layout), negate(self.step.crash), self.orderly(self.state)]
        self.traffic: dict[str, Mapping[Edge, Signal]] = {
            "entered": self.state.trains,
            "exited": self.step.leaving,
        }
        self._tallies: dict[tuple[tuple[Bit, ...], Bit], tuple[Bit, ...]] = {}

    def orderly(self, state: CircuitState) -> Bit:
        """Each tally has its true bits first."""
        tallies = (state.clock, *state.delivered.values())
        return self.gates.all(self.gates.implies(b, a) for t in tallies for a, b in pairwise(t))

    def grows(self, count: Count) -> Bit:
        signal = self.traffic[count.way].get(Edge(_HERE, Side(count.port)), self.palette.nothing)
        return self.palette.has_colour(signal, count.colour) if count.colour else signal[0]

    def says(self, law: Condition) -> Bit:
        """Of this step's trains alone."""
        gates = self.gates
        match law:
            case Comparison(left, operator, right):
                return self.compare(self._bits(left), operator, self._bits(right))
            case And(operands):
                return gates.all(list(map(self.says, operands)))
            case Or(operands):
                return gates.any(list(map(self.says, operands)))
            case Implies(premise, conclusion):
                return gates.implies(self.says(premise), self.says(conclusion))
        raise AssertionError(f"no law has this form: {law}")

    def compare(self, left: Sequence[Bit], operator: Operator, right: Sequence[Bit]) -> Bit:
        """The numbers of true bits."""
        tallies = zip_longest(self._tally(left), self._tally(right), fillvalue=FALSE)
        gates, pairs = self.gates, list(tallies)
        more = gates.any(gates.both(mine, negate(other)) for mine, other in pairs)
        fewer = gates.any(gates.both(negate(mine), other) for mine, other in pairs)
        outcomes = {1: more, -1: fewer, 0: negate(gates.either(more, fewer))}
        return gates.any(bit for sign, bit in outcomes.items() if OPERATORS[operator](sign, 0))

    def implies(self, conclusions: Iterable[Bit]) -> bool:
        broken = negate(self.gates.all(list(conclusions)))
        is_possible = can_be_true(self.gates, self.premises)
        return is_possible and not can_be_true(self.gates, [*self.premises, broken])

    def _bits(self, terms: Sequence[Term]) -> list[Bit]:
        bits = [self.grows(term) for term in terms if isinstance(term, Count)]
        return bits + [TRUE] * total(terms, lambda _: 0)

    def _tally(self, bits: Sequence[Bit]) -> tuple[Bit, ...]:
        tally: tuple[Bit, ...] = ()
        for bit in bits:
            if (tally, bit) not in self._tallies:
                self._tallies[tally, bit] = self.gates.count_up((*tally, FALSE), bit)
            tally = self._tallies[tally, bit]
        return tally


@cache
def conservation_holds(cell: Cell, rules: Rules) -> bool:
    """Whether the cell keeps its laws, a station ends done, and an edge passes on what it gets."""
    one = _AnyStep(cell, rules)
    laws = list(step_laws(cell))
    if isinstance(cell, Painter | Splitter):
        laws += [colour_law(cell, side, colour) for side in Side for colour in Colour]
    conclusions = list(map(one.says, laws))
    if isinstance(cell, Arrival | Departure):
        conclusions += _station_keeps_count(one, cell)
    return one.implies(conclusions) and _edge_keeps(rules)


@cache
def flow_holds(colour: Colour | None, rules: Rules) -> bool:
    """Whether the laws of a `Flow` hold of that colour for one free cell, and for one in a lane."""
    one = _AnyStep(None, rules)
    ways = {out: {c: 0 for c in entered(Side) if c.port != out.port} for out in exited(Side)}
    laws = list(_laws_of(Flow(entered(Side), ways), colour))
    for segment in _SHAPES:
        shut = [side for side in Side if side not in segment.sides]
        is_lane = Comparison((*entered(shut), *exited(shut)), "==", ())
        laws += [Implies(is_lane, law) for law in _laws_of(_lane(*segment.sides), colour)]
    return one.implies(map(one.says, dict.fromkeys(laws)))


def parity_holds(cell: Cell, rules: Rules) -> bool:
    """A train that goes on is in a cell next to this one a step later, on the other colour of a
    chessboard. So it keeps its phase, and merging, which needs one cell and one step, needs one.
    """
    one = _AnyStep(cell, rules)
    moved = one.step.after.trains.items()
    return one.implies(negate(s[0]) for wire, s in moved if sum(wire.position) % 2 == 0)


LEMMAS: dict[str, Callable[[Cell, Rules], bool]] = {
    "parity": parity_holds,
    "conservation": lambda cell, rules: (
        conservation_holds(cell, rules) and all(flow_holds(colour, rules) for colour in _COLOURS)
    ),
}


def kinds_of_cell() -> Iterator[Cell]:
    """Every kind of cell. Colours, and the turn that a tile is given, are represented by one."""
    yield from (None, Rock(), Splitter(Side.WEST))
    yield from (Painter(segment, Colour.RED) for segment in _SHAPES)
    yield Departure(Side.EAST, (Colour.RED, Colour.BLUE))
    yield Arrival(frozenset(Side), (Colour.RED, Colour.RED, Colour.BLUE))


@cache
def _edge_keeps(rules: Rules) -> bool:
    """An edge is a lane, into which trains come as they leave the cells on its two sides."""
    for side in (Side.EAST, Side.SOUTH):
        one, edge = _AnyStep(Rock(), rules), Edge(_HERE, side)
        ends = {edge: Edge(_HERE, side.opposite), edge.facing: edge}
        leaving = {end: one.palette.any_train() for end in ends}
        moved = one.circuit.move(leaving)
        one.traffic = {
            "entered": {ends[end]: signal for end, signal in leaving.items()},
            "exited": {ends[end]: signal for end, signal in moved.items() if end in ends},
        }
        lane = _lane(side, side.opposite)
        if not one.implies(one.says(law) for c in _COLOURS for law in _laws_of(lane, c)):
            return False
    return True


def _lane(first: Side, second: Side) -> Flow:
    into, out = entered((first, second)), exited((second, first))
    return Flow(into, {sink: {source: 0} for source, sink in zip(into, out, strict=True)}, True)


def _laws_of(flow: Flow, colour: Colour | None) -> Iterator[Condition]:
    for sink in flow.delays:
        for fact in flow.laws_about(sink, colour):
            yield Implies(fact.only_if, fact.condition) if fact.only_if else fact.condition


def _station_keeps_count(one: _AnyStep, station: Arrival | Departure) -> Iterator[Bit]:
    """Its tallies count the trains of each colour, and are full when the run is won."""

    def stock(state: CircuitState, colour: Colour | None) -> list[Bit]:
        tallies = [(each, tally) for (_, each), tally in state.delivered.items()]
        tallies += [(each, (bit,)) for each, bit in zip(station.colours, state.clock, strict=False)]
        return [bit for each, tally in tallies if colour in (None, each) for bit in tally]

    gates, step = one.gates, one.step
    yield one.orderly(step.after)
    for colour in _COLOURS:
        before, after = stock(one.state, colour), stock(step.after, colour)
        yield one.compare(after, "==", [*before, *map(one.grows, station_traffic(station, colour))])
        wanted = station.colours.count(colour) if colour else len(station.colours)
        is_full = gates.all(after) if len(after) == wanted else FALSE
        yield gates.implies(gates.both(step.empty, step.satisfied), is_full)

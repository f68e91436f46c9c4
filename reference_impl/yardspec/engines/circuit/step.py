"""The step of a whole board. Unroll it for a bounded search, or latch it for an unbounded one."""

from collections import Counter
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field

from yardspec.engines.circuit.gates import FALSE, TRUE, Bit, negate
from yardspec.engines.circuit.junction import junction
from yardspec.engines.circuit.layout import Layout
from yardspec.engines.circuit.palette import Palette, Signal
from yardspec.engines.circuit.wiring import accepting_sides
from yardspec.model import (
    Arrival,
    Board,
    Colour,
    Edge,
    Painter,
    Position,
    Rules,
    Segment,
    Side,
    Splitter,
)


@dataclass(frozen=True)
class CircuitState:
    trains: Mapping[Edge, Signal]
    """By cell and side of entry. An edge that is missing has no train."""
    earlier_active: Mapping[Position, Bit]
    clock: tuple[Bit, ...]
    """A tally of the steps so far, as long as the longest departure station's list."""
    delivered: Mapping[tuple[Position, Colour], tuple[Bit, ...]]
    """A tally for each colour that each arrival station wants."""


@dataclass(frozen=True)
class CircuitStep:
    """Once `crash` is true, nothing else here or in later steps means anything."""

    after: CircuitState
    crash: Bit
    empty: Bit
    """No train is moving: the run ends here, unless the outside sends more."""
    satisfied: Bit
    leaving: Mapping[Edge, Signal]
    """The trains that leave each cell by each side, before any meet. Ports' exits are here too."""
    used: Mapping[tuple[Position, Segment], Bit]


@dataclass
class _Cells:
    """What the cells of a board do in one step, gathered one cell at a time."""

    earlier_active: dict[Position, Bit]
    delivered: dict[tuple[Position, Colour], tuple[Bit, ...]]
    leaving: dict[Edge, Signal] = field(default_factory=dict)
    crashes: list[Bit] = field(default_factory=list)
    used: dict[tuple[Position, Segment], Bit] = field(default_factory=dict)


@dataclass(frozen=True)
class Circuit:
    palette: Palette
    board: Board
    """Its drawn rails are ignored: `layout` has the rails."""
    rules: Rules
    layout: Layout
    ports: Collection[Edge] = ()

    def start(self) -> CircuitState:
        longest = max((len(station.colours) for _, station in self.board.departures), default=0)
        return CircuitState(
            trains={},
            earlier_active={p: track.earlier_active for p, track in self.layout.items()},
            clock=(FALSE,) * longest,
            delivered={
                (position, colour): (FALSE,) * wanted
                for position, station in self.board.stations
                if isinstance(station, Arrival)
                for colour, wanted in Counter(station.colours).items()
            },
        )

    def step(self, state: CircuitState) -> CircuitStep:
        """To send a train in through a port, put it on the port's edge in `state.trains`."""
        gates = self.palette.gates
        cells = _Cells(dict(state.earlier_active), dict(state.delivered))
        entering: dict[Position, dict[Side, Signal]] = {}
        for (position, side), signal in state.trains.items():
            if position not in self.board or side not in accepting_sides(self.board[position]):
                cells.crashes.append(signal[0])
            elif signal[0] != FALSE:
                entering.setdefault(position, {})[side] = signal
        for position, signals in entering.items():
            self._cross(position, signals, cells)
        self._depart(state.clock, cells)
        after = CircuitState(
            self.move(cells.leaving),
            cells.earlier_active,
            gates.count_up(state.clock, TRUE),
            cells.delivered,
        )
        return CircuitStep(
            after,
            crash=gates.any(cells.crashes),
            empty=gates.all(negate(signal[0]) for signal in cells.leaving.values()),
            satisfied=gates.all(tally[-1] for tally in cells.delivered.values()),
            leaving=cells.leaving,
            used=cells.used,
        )

    def _cross(self, position: Position, entering: dict[Side, Signal], cells: _Cells) -> None:
        palette = self.palette
        leaving: dict[Side, Signal] = {}
        match cell := self.board[position]:
            case Painter():
                for side, signal in entering.items():
                    painted = palette.when(signal[0], palette.train(cell.colour))
                    leaving[cell.segment.other_end(side)] = painted
            case Splitter():
                left, right = palette.split(entering[cell.side])
                leaving = {cell.side.turned(1): left, cell.side.turned(-1): right}
            case Arrival():
                for signal in entering.values():
                    self._deliver(position, cell, signal, cells)
            case _:
                track, switch = self.layout[position], cells.earlier_active[position]
                crossed = junction(palette, self.rules, track, switch, entering)
                leaving.update(crossed.leaving)
                cells.crashes.append(crossed.crash)
                cells.earlier_active[position] = crossed.earlier_active
                cells.used.update({(position, s): bit for s, bit in crossed.used.items()})
        cells.leaving.update({Edge(position, side): s for side, s in leaving.items()})

    def _deliver(self, position: Position, station: Arrival, signal: Signal, cells: _Cells) -> None:
        gates = self.palette.gates
        welcome = []
        for colour in dict.fromkeys(station.colours):
            tally = cells.delivered[position, colour]
            comes = self.palette.has_colour(signal, colour)
            welcome.append(gates.both(comes, negate(tally[-1])))
            cells.delivered[position, colour] = gates.count_up(tally, comes)
        cells.crashes.append(gates.both(signal[0], negate(gates.any(welcome))))

    def _depart(self, clock: tuple[Bit, ...], cells: _Cells) -> None:
        palette = self.palette
        turns = [
            palette.gates.both(before, negate(reached))
            for before, reached in zip((TRUE, *clock), clock, strict=False)
        ]
        for position, station in self.board.departures:
            cells.leaving[Edge(position, station.side)] = palette.one_of(
                palette.when(turn, palette.train(colour))
                for turn, colour in zip(turns, station.colours, strict=False)
            )

    def move(self, leaving: Mapping[Edge, Signal]) -> dict[Edge, Signal]:
        trains = {}
        for edge, signal in leaving.items():
            if signal[0] == FALSE or edge in self.ports:
                continue
            oncoming = leaving.get(edge.facing, self.palette.nothing)
            if oncoming[0] != FALSE:
                mixed = self.palette.mix([signal, oncoming])
                signal = (signal[0], *self.palette.when(signal[0], mixed[1:]))
            trains[edge.facing] = signal
        return trains

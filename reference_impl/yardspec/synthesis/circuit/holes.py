"""What a hole holds, as bits."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import TypeVar

from yardspec.engines.circuit.gates import FALSE, TRUE, Bit, Gates, negate
from yardspec.engines.circuit.palette import Pigments, Signal
from yardspec.model import Arrival, Cell, Colour, Departure, Painter, Rock, Segment, Side, Splitter
from yardspec.synthesis.stock import STATIONS, Stock, TileKind

T = TypeVar("T")


@dataclass(frozen=True)
class Hole:
    """With every bit false it is a rock."""

    palette: Pigments
    free: Bit
    painter: Mapping[Segment, Bit]
    splitter: Mapping[Side, Bit]
    departure: Mapping[Side, Bit]
    arrival: Mapping[Side, Bit]
    colours: tuple[Signal, ...]
    """A station's trains, with the empty places last. The first is also a painter's colour."""

    @staticmethod
    def open(palette: Pigments, stock: Stock) -> "Hole":
        """New variables for anything in the stock. The caller must require `is_legal`."""

        def choice(kind: TileKind, options: Iterable[T]) -> dict[T, Bit]:
            return {o: palette.gates.variable() if kind in stock.kinds else FALSE for o in options}

        places = stock.station_trains if stock.kinds & STATIONS else 1
        return Hole(
            palette,
            palette.gates.variable(),
            choice(TileKind.PAINTER, Segment),
            choice(TileKind.SPLITTER, Side),
            choice(TileKind.DEPARTURE, Side),
            choice(TileKind.ARRIVAL, Side),
            tuple(palette.any_train() for _ in range(places)),
        )

    @property
    def shape(self) -> list[Bit]:
        """The variables that say all but the colours."""
        kinds = (self.painter, self.splitter, self.departure, self.arrival)
        return [self.free, *(bit for kind in kinds for bit in kind.values() if bit != FALSE)]

    @property
    def pigments(self) -> list[Bit]:
        return [pigment for colour in self.colours for pigment in colour[1:]]

    @property
    def variables(self) -> list[Bit]:
        return self.shape + self.pigments

    @property
    def is_painter(self) -> Bit:
        return self.palette.gates.any(self.painter.values())

    @property
    def is_arrival(self) -> Bit:
        return self.palette.gates.any(self.arrival.values())

    @property
    def is_station(self) -> Bit:
        return self.palette.gates.any([self.is_arrival, *self.departure.values()])

    @property
    def is_tile(self) -> Bit:
        return self.palette.gates.any(self.shape[1:])

    @property
    def frills(self) -> list[Bit]:
        """A station's further sides and trains."""
        one_side = self.palette.gates.at_most(1, list(self.arrival.values()))
        return [negate(one_side), *(colour[0] for colour in self.colours[1:])]

    @property
    def is_legal(self) -> Bit:
        """The bits spell one cell, in its one spelling."""
        gates = self.palette.gates
        kinds = [self.free, self.is_arrival, *self.painter.values(), *self.splitter.values()]
        rules = [gates.at_most(1, [*kinds, *self.departure.values()])]
        is_coloured = gates.either(self.is_painter, self.is_station)
        rules.append(negate(gates.parity([is_coloured, self.colours[0][0]])))
        for earlier, later in pairwise(self.colours):
            rules.append(gates.implies(later[0], gates.both(earlier[0], self.is_station)))
            rules.append(gates.implies(self.is_arrival, _in_order(gates, earlier, later)))
        return gates.all(rules)

    def read(self, value: Callable[[Bit], bool]) -> Cell:
        """`value` is asked only of variables and constants."""
        colours = tuple(filter(None, (read_colour(self.palette, s, value) for s in self.colours)))

        def chosen(options: Mapping[T, Bit]) -> Iterator[T]:
            return (option for option, bit in options.items() if value(bit))

        if sides := frozenset(chosen(self.arrival)):
            return Arrival(sides, colours)
        for side in chosen(self.departure):
            return Departure(side, colours)
        for side in chosen(self.splitter):
            return Splitter(side)
        for segment in chosen(self.painter):
            return Painter(segment, colours[0])
        return None if value(self.free) else Rock()

    def spelling(self, cell: Cell) -> dict[Bit, Bit]:
        """The value of each variable, for a cell of the stock."""
        chosen: list[Bit] = []
        colours: Iterable[Colour] = ()
        match cell:
            case None:
                chosen = [self.free]
            case Painter():
                chosen, colours = [self.painter[cell.segment]], [cell.colour]
            case Splitter():
                chosen = [self.splitter[cell.side]]
            case Departure():
                chosen, colours = [self.departure[cell.side]], cell.colours
            case Arrival():
                chosen = [self.arrival[side] for side in cell.sides]
                colours = sorted(cell.colours, key=self.palette.train, reverse=True)
        values = dict.fromkeys(self.variables, FALSE) | dict.fromkeys(chosen, TRUE)
        for place, colour in zip(self.colours, colours, strict=False):
            values.update(zip(place[1:], self.palette.train(colour)[1:], strict=True))
        return values


def read_colour(palette: Pigments, signal: Signal, value: Callable[[Bit], bool]) -> Colour | None:
    """Of a signal from `any_train`."""
    pigments = tuple(TRUE if value(bit) else FALSE for bit in signal[1:])
    return next((colour for colour in Colour if palette.train(colour)[1:] == pigments), None)


def _in_order(gates: Gates, earlier: Signal, later: Signal) -> Bit:
    """As binary numbers, the earlier is no less."""
    at_least = TRUE
    for first, second in zip(earlier[:0:-1], later[:0:-1], strict=True):
        at_least = gates.choose(
            first, gates.implies(second, at_least), gates.both(negate(second), at_least)
        )
    return at_least

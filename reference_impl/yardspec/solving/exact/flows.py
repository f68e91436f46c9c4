"""What is true of every solution's rails, however long its run: a relaxation that forgets time.

Take a winning run, on rails with nothing unused but what had to be kept. Let `used` hold of each
wire that a train ever enters. Then every constraint here can be met.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations

from yardspec.engines.circuit.formula import Formula
from yardspec.engines.circuit.gates import FALSE, TRUE, Bit, negate
from yardspec.engines.circuit.layout import Layout
from yardspec.engines.reference.colours import split_colour
from yardspec.model import (
    Arrival,
    Colour,
    Departure,
    Edge,
    Painter,
    Position,
    Segment,
    Side,
    Splitter,
)
from yardspec.solving.exact.supply import Supply
from yardspec.solving.routes import Routes

Link = tuple[Edge, Edge, Bit]


class Flows:
    def __init__(self, formula: Formula, routes: Routes, layout: Layout) -> None:
        self._formula, self._routes, self._layout = formula, routes, layout
        self.used = {wire: formula.gates.variable() for wire in routes.onward}
        moves = list(self._moves())
        for start in routes.starts:
            formula.require_any(self.used.get(start, FALSE))
        for position, station in routes.board.stations:
            if isinstance(station, Arrival):
                formula.require_any(*(self.used.get(Edge(position, side), FALSE) for side in Side))
        backwards = [(end, start, taken) for start, end, taken in moves]
        self._supplies = [
            # Every train comes from a departure station, and goes on to an arrival station.
            Supply(formula, self.used, set(routes.starts), moves),
            Supply(formula, self.used, set(routes.entrances()), backwards),
            *map(self._pigment, (Colour.RED, Colour.YELLOW, Colour.BLUE)),
        ]

    def refine(self) -> bool:
        """Forbid the rings in the last model, and say whether there were any."""
        cuts = [supply.cut_ring() for supply in self._supplies]
        return any(cuts)

    def _moves(self) -> Iterator[Link]:
        """Each wire and a next one, with the bit that some train goes from the one to the other."""
        require = self._formula.require_any
        riders: dict[tuple[Position, Segment], list[Bit]] = defaultdict(list)
        for wire, aheads in self._routes.onward.items():
            for ahead in aheads:
                taken = self.used[wire]
                if (track := self._layout.get(wire.position)) is not None:
                    segment = Segment.joining(wire.side, ahead.side.opposite)
                    taken = self._formula.gates.variable()
                    require(negate(taken), track.laid.get(segment, FALSE))
                    require(negate(taken), self.used[wire])
                    riders[wire.position, segment].append(taken)
                require(negate(taken), self.used[ahead])
                yield wire, ahead, taken
        for position, track in self._layout.items():
            for segment, laid in track.laid.items():
                if laid != TRUE:
                    require(negate(laid), *riders[position, segment])

    def _pigment(self, primary: Colour) -> Supply[Edge]:
        """A colour made with this primary arrives only on rails that are joined to a source of it.

        Brown is left out, as mixing makes it of anything, and it then stays brown until painted.
        Direction is ignored, as trains that meet pass their pigments upstream.
        """
        formula = self._formula
        carries = {_border(wire): formula.gates.variable() for wire in self.used}
        for border, bit in carries.items():
            ways = (self.used.get(wire, FALSE) for wire in (border, border.facing))
            formula.require_any(negate(bit), *ways)
        sources: set[Edge] = set()
        links = list(self._joints(carries))
        for position, cell in self._routes.board.items():
            border_at = {side: _border(Edge(position, side)) for side in Side}
            match cell:
                case Departure() if any(primary in split_colour(c) for c in cell.colours):
                    sources.add(border_at[cell.side])
                case Painter() if primary in split_colour(cell.colour):
                    sources.update(border_at[side] for side in cell.segment.sides)
                case Splitter() if (wire := Edge(position, cell.side)) in self.used:
                    halves = self._routes.onward[wire]
                    links += [(_border(wire), _border(half), self.used[wire]) for half in halves]
                case Arrival() if any(primary in split_colour(c) for c in cell.colours):
                    doors = [border_at[side] for side in Side if side in cell.sides]
                    formula.require_any(*(carries.get(door, FALSE) for door in doors))
        return Supply(formula, carries, sources, links)

    def _joints(self, borders: dict[Edge, Bit]) -> Iterator[Link]:
        """Rails pass a pigment along a segment, and between all sides of a crossing."""
        gates = self._formula.gates
        for position, track in self._layout.items():
            crossing = gates.all(track.laid.get(s, FALSE) for s in Segment if s.is_straight)
            for sides in combinations(Side, 2):
                first, second = (_border(Edge(position, side)) for side in sides)
                if first in borders and second in borders:
                    joined = gates.either(track.laid.get(Segment.joining(*sides), FALSE), crossing)
                    # The shortest chains from the sources never use a joint both ways.
                    forwards = gates.variable()
                    yield first, second, gates.both(joined, forwards)
                    yield second, first, gates.both(joined, negate(forwards))


def _border(edge: Edge) -> Edge:
    """One name for an edge, from whichever of its two cells it is seen."""
    return min(edge, edge.facing)

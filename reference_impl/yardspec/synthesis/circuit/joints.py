"""Rails and tiles that lead nowhere are left out of the search.

No surviving run uses them, so a rock in place of such a tile, or no rail, does just as well.
"""

from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass

from yardspec.engines.circuit.gates import FALSE, TRUE, Bit, Gates
from yardspec.engines.circuit.layout import Layout
from yardspec.engines.circuit.wiring import accepting_sides
from yardspec.model import (
    Board,
    Cell,
    Departure,
    Edge,
    Painter,
    Position,
    Segment,
    Side,
    Splitter,
)
from yardspec.synthesis.circuit.holes import Hole


def sending_sides(cell: Cell) -> Collection[Side]:
    """The sides by which a train can leave a cell, given the right rails."""
    match cell:
        case None:
            return tuple(Side)
        case Painter():
            return cell.segment.sides
        case Splitter():
            return (cell.side.turned(1), cell.side.turned(-1))
        case Departure():
            return (cell.side,)
        case _:
            return ()


@dataclass(frozen=True)
class Joints:
    gates: Gates
    board: Board
    ports: Collection[Edge]
    holes: Mapping[Position, Hole]
    layout: Layout | None = None
    """With none, a free cell is open on every side."""

    def can_carry(self, position: Position, segment: Segment) -> Bit:
        first, second = (Edge(position, side) for side in segment.sides)
        return self.gates.any(
            self.gates.both(self.is_fed(entry), self.leads_on(way_out))
            for entry, way_out in ((first, second), (second, first))
        )

    def tiles_connect(self) -> Bit:
        return self.gates.all(self.gates.implies(*rule) for rule in self._tile_rules())

    def _tile_rules(self) -> Iterator[tuple[Bit, Bit]]:
        for position, hole in self.holes.items():
            for segment, bit in hole.painter.items():
                yield bit, self.can_carry(position, segment)
            for side in Side:
                edge = Edge(position, side)
                yield hole.arrival[side], self.is_fed(edge)
                yield hole.departure[side], self.leads_on(edge)
                yield hole.splitter[side], self.is_fed(edge)
                for turn in (1, -1):
                    yield hole.splitter[side], self.leads_on(Edge(position, side.turned(turn)))

    def is_fed(self, edge: Edge) -> Bit:
        """Whether a train can come to a cell by this side."""
        position, side = edge.facing
        if hole := self.holes.get(position):
            splits = (hole.splitter[side.turned(turn)] for turn in (1, -1))
            return self.gates.any([self._has_rail(edge.facing), hole.departure[side], *splits])
        return self._is_open(edge, sending_sides)

    def leads_on(self, edge: Edge) -> Bit:
        """Whether a train that leaves a cell by this side can be taken."""
        position, side = edge.facing
        if hole := self.holes.get(position):
            return self.gates.any(
                [self._has_rail(edge.facing), hole.splitter[side], hole.arrival[side]]
            )
        return self._is_open(edge, accepting_sides)

    def _is_open(self, edge: Edge, sides_of: Callable[[Cell], Collection[Side]]) -> Bit:
        position, side = edge.facing
        if position not in self.board:
            return TRUE if edge in self.ports else FALSE
        if self.board[position] is None:
            return self._has_rail(edge.facing)
        return TRUE if side in sides_of(self.board[position]) else FALSE

    def _has_rail(self, edge: Edge) -> Bit:
        """The player's, or a painter's."""

        def on_that_side(segments: Mapping[Segment, Bit]) -> Bit:
            return self.gates.any(bit for s, bit in segments.items() if edge.side in s.sides)

        laid = TRUE if self.layout is None else on_that_side(self.layout[edge.position].laid)
        if hole := self.holes.get(edge.position):
            return self.gates.either(self.gates.both(hole.free, laid), on_that_side(hole.painter))
        return laid

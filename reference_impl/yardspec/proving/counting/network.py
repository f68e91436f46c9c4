"""A board cut into pieces that trains pass between: placed gadgets, lanes, areas and cells."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import lru_cache

from yardspec.engines.circuit.wiring import accepting_sides
from yardspec.model import (
    Arrival,
    Board,
    Cell,
    Departure,
    Edge,
    Part,
    Position,
    Rails,
    Rock,
    Side,
    Splitter,
)
from yardspec.proving.counting.facts import Fact, Piece, area_facts, cell_facts, lane_facts

# Cell by cell, z3 learns which ways a train can go, but takes long over a large area.
_LARGEST_AREA_BY_CELL = 12

_turned = lru_cache(Board.turned)


class Network:
    def __init__(self, board: Board, ports: Collection[Edge] = ()) -> None:
        self.board = board
        self.ports = frozenset(ports)

    def is_open(self, edge: Edge) -> bool:
        """Whether a train can cross this edge, in either direction, without a crash."""
        return self._lets_through(edge, edge.facing) or self._lets_through(edge.facing, edge)

    def difference_from(self, part: Part) -> Position | None:
        """A cell at which the board does not hold what the part says."""
        expected = _turned(part.facing.board, part.turns).cells
        for position, cell in zip(part.mark().cells(), expected, strict=True):
            if position not in self.board or self.board[position] != cell:
                return position
        return None

    def leak_in(self, part: Part) -> Edge | None:
        """An open edge in the part's border that is none of its ports. Its claims need none."""
        cells = set(part.mark().cells())
        ports = {part.edge_of(port) for port in part.gadget.ports}
        return next((edge for edge in self.border_of(cells) if edge not in ports), None)

    def border_of(self, cells: Collection[Position]) -> list[Edge]:
        """The open edges that lead out of the cells."""
        return [
            Edge(position, side)
            for position in sorted(cells)
            for side in Side
            if position.neighbour(side) not in cells and self.is_open(Edge(position, side))
        ]

    def pieces_outside(self, covered: Collection[Position]) -> Iterator[Piece]:
        """The rest of the board, with the facts that follow from the laws of single cells."""
        lanes: set[Position] = set()
        junctions: set[Position] = set()
        for position, cell in self.board.items():
            if isinstance(cell, Rock) or position in covered:
                continue
            if not is_free(cell):
                yield self._cell_piece(position)
            elif len(self.border_of([position])) == 2:
                lanes.add(position)
            else:
                junctions.add(position)
        for lane in connected(lanes):
            # A closed ring has no ends, and no train.
            if ends := self.border_of(lane):
                ports = dict(zip("ab", ends, strict=True))
                yield Piece(f"the lane at {min(lane)}", ports, lane_facts(*ports))
        for area in connected(junctions):
            if len(area) <= _LARGEST_AREA_BY_CELL:
                yield from map(self._cell_piece, sorted(area))
            else:
                yield self.area_piece(f"the area at {min(area)}", area)

    def area_piece(self, name: str, cells: Collection[Position]) -> Piece:
        ports = {str(number): edge for number, edge in enumerate(self.border_of(cells))}
        return Piece(name, ports, area_facts(ports))

    def _cell_piece(self, position: Position) -> Piece:
        ports = {str(side): Edge(position, side) for side in Side}
        return Piece(f"the cell at {position}", ports, cell_facts(self.board[position]))

    def _lets_through(self, out: Edge, into: Edge) -> bool:
        board = self.board
        if out.position not in board:
            return into in self.ports and into.side in accepting_sides(board[into.position])
        if out.side not in _sending_sides(board[out.position]):
            return False
        if into.position not in board:
            return out in self.ports
        return into.side in accepting_sides(board[into.position])


def part_piece(part: Part, facts: Sequence[Fact]) -> Piece:
    ports = {port.name: part.edge_of(port) for port in part.gadget.ports}
    return Piece(part.name, ports, tuple(facts))


def is_free(cell: Cell) -> bool:
    return cell is None or isinstance(cell, Rails)


def connected(cells: Iterable[Position]) -> Iterator[set[Position]]:
    unseen = set(cells)
    for start in sorted(unseen):
        pending, group = [start], set()
        while pending:
            if (position := pending.pop()) in unseen:
                unseen.remove(position)
                group.add(position)
                pending += [position.neighbour(side) for side in Side]
        if group:
            yield group


def _sending_sides(cell: Cell) -> Collection[Side]:
    match cell:
        case Departure():
            return (cell.side,)
        case Splitter():
            return (cell.side.turned(1), cell.side.turned(-1))
        case Arrival():
            return ()
        case _:
            return accepting_sides(cell)

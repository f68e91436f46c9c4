"""A board cut into pieces that trains pass between: placed gadgets, lanes, areas and cells."""

from collections import deque
from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import cached_property, lru_cache

from yardspec.engines.circuit.wiring import (
    accepting_sides,
    departure_wires,
    onward_on_rails,
    onward_wires,
    wires_on_rails,
    wiring_of,
)
from yardspec.model import (
    Arrival,
    Board,
    Cell,
    Claim,
    Departure,
    Edge,
    Part,
    Position,
    Rails,
    Rock,
    Side,
    Splitter,
)
from yardspec.proving.counting.facts import Fact, Piece
from yardspec.proving.counting.laws import area_facts, cell_facts, lane_facts
from yardspec.proving.questions import Question

# Cell by cell, z3 learns which ways a train can go, but takes long over a large area.
LARGEST_SMALL_AREA = 12

_turned = lru_cache(Board.turned)


class Network:
    """It knows only which edges are open. `Routes` also knows which ways trains can go."""

    is_design = False

    def __init__(self, board: Board, ports: Collection[Edge] = ()) -> None:
        self.board = board
        self.ports = frozenset(ports)

    @cached_property
    def cells(self) -> set[Position]:
        return {position for position, cell in self.board.items() if not isinstance(cell, Rock)}

    def is_open(self, edge: Edge) -> bool:
        """Whether a train can cross this edge, in either direction, without a crash."""
        return self._lets_through(edge, edge.facing) or self._lets_through(edge.facing, edge)

    def takes(self, edge: Edge) -> bool:
        """Whether trains that enter the cell by this edge have to be counted."""
        return self.is_open(edge)

    def sends(self, edge: Edge) -> bool:
        return self.is_open(edge)

    def difference_from(self, part: Part, board: Board | None = None) -> Position | None:
        """A cell at which we do not hold the part's board, or this one of `part.facing`."""
        expected = _turned(board or part.facing.board, part.turns).cells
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

    def cut(
        self, cells: Iterable[Position]
    ) -> tuple[list[set[Position]], list[set[Position]], list[Position]]:
        """The lanes, the areas and the tiles that the cells make up."""
        lanes, junctions, tiles = [], [], []
        for position in sorted(cells):
            sides = len(self.border_of([position]))
            if not is_free(self.board[position]):
                tiles.append(position)
            elif sides == 2:
                lanes.append(position)
            elif sides:
                junctions.append(position)
        return list(self.connected(lanes)), list(self.connected(junctions)), tiles

    def pieces_outside(self, covered: Collection[Position]) -> Iterator[Piece]:
        return self.pieces_of(*self.cut(self.cells.difference(covered)))

    def pieces_of(
        self, lanes: list[set[Position]], areas: list[set[Position]], tiles: list[Position]
    ) -> Iterator[Piece]:
        """With the facts that follow from the laws of single cells."""
        yield from map(self._cell_piece, tiles)
        for lane in lanes:
            # A closed ring has no ends, and no train.
            if ends := self.border_of(lane):
                ports = dict(zip("ab", ends, strict=True))
                yield Piece(f"the lane at {min(lane)}", ports, lane_facts(*ports))
        for area in areas:
            if len(area) <= LARGEST_SMALL_AREA or self.is_design:
                yield from map(self._cell_piece, sorted(area))
            else:
                yield self.area_piece(f"the area at {min(area)}", area)

    def area_piece(self, name: str, cells: Collection[Position]) -> Piece:
        ports = {str(number): edge for number, edge in enumerate(self.border_of(cells))}
        return Piece(name, ports, area_facts(ports))

    def connected(self, cells: Iterable[Position]) -> Iterator[set[Position]]:
        """The groups that open edges join."""
        unseen = set(cells)
        for start in sorted(unseen):
            pending, group = [start], set()
            while pending:
                if (position := pending.pop()) in unseen:
                    unseen.remove(position)
                    group.add(position)
                    ways = [side for side in Side if self.is_open(Edge(position, side))]
                    pending += map(position.neighbour, ways)
            if group:
                yield group

    def _cell_piece(self, position: Position) -> Piece:
        facts = cell_facts(self.board[position], is_won=not self.is_design)
        return Piece(f"the cell at {position}", sides_of(position), facts)

    def _lets_through(self, out: Edge, into: Edge) -> bool:
        board = self.board
        if out.position not in board:
            return into in self.ports and into.side in accepting_sides(board[into.position])
        if out.side not in _sending_sides(board[out.position]):
            return False
        if into.position not in board:
            return out in self.ports
        return into.side in accepting_sides(board[into.position])


class Routes(Network):
    """The edges that the circuit has. On a design's rails, some may lead to a crash."""

    def __init__(
        self, board: Board, ports: Collection[Edge], entrances: Collection[Edge], is_design: bool
    ) -> None:
        super().__init__(board, ports)
        self.is_design = is_design
        if self.is_design:
            wires, onward = wires_on_rails(board, self.ports, entrances), onward_on_rails
        else:
            wires, onward = wiring_of(board, self.ports, entrances).wires, onward_wires
        ends = wires | {port.facing for port in self.ports}
        self.onward = {wire: [w for w in onward(board, wire) if w in ends] for wire in wires}
        """For each edge by which a train can enter a cell, where it can be at the next step."""
        ahead = {w for ws in self.onward.values() for w in ws} | ends.intersection(
            departure_wires(board)
        )
        self._sent = {wire.facing for wire in ahead}

    def is_open(self, edge: Edge) -> bool:
        return edge in self.onward or edge in self._sent

    def takes(self, edge: Edge) -> bool:
        return edge in self.onward

    def sends(self, edge: Edge) -> bool:
        return edge in self._sent

    @cached_property
    def makes_trains(self) -> bool:
        return any(isinstance(cell, Splitter | Departure) for cell in self.board.cells)

    def has_rails_of(self, part: Part, claim: Claim) -> bool:
        """Whether the part has the design that one of its `works` claims is about."""
        assert claim.promise is not None
        return self.difference_from(part, part.facing.design(claim.promise.design).board) is None

    def paths(self, start: Edge, cells: Collection[Position]) -> dict[Edge, list[Edge]]:
        """For a train that enters the cells there, a shortest way to each edge that leads out.

        A way lists the edges by which the train enters its cells, the last first.
        """
        found: dict[Edge, list[Edge]] = {}
        came_from: dict[Edge, Edge | None] = {start: None}
        pending = deque([start] if self.takes(start) else [])
        while pending:
            wire = pending.popleft()
            for ahead in self.onward[wire]:
                if ahead not in came_from:
                    came_from[ahead] = wire
                    if ahead.position in cells:
                        pending.append(ahead)
                    else:
                        path = found[ahead.facing] = [wire]
                        while (back := came_from[path[-1]]) is not None:
                            path.append(back)
        return found


_routes = lru_cache(maxsize=16)(Routes)


def routes_of(question: Question) -> Routes:
    ports = tuple(port.edge for port in question.ports)
    return _routes(question.board, ports, question.entrances, question.is_about_a_design)


def part_piece(part: Part, facts: Sequence[Fact]) -> Piece:
    ports = {port.name: part.edge_of(port) for port in part.gadget.ports}
    return Piece(part.name, ports, tuple(facts))


def sides_of(position: Position) -> dict[str, Edge]:
    return {str(side): Edge(position, side) for side in Side}


def is_free(cell: Cell) -> bool:
    return cell is None or isinstance(cell, Rails)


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

"""For a count on an edge, the laws that tie it to the counts on the edges before it."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from graphlib import CycleError, TopologicalSorter

from yardspec.model import (
    Arrival,
    Cell,
    Colour,
    Comparison,
    Condition,
    Count,
    Departure,
    Edge,
    Painter,
    Position,
    Side,
    Splitter,
)
from yardspec.model.claims import Way
from yardspec.model.conditions import NEVER, TRIVIAL
from yardspec.proving.counting.facts import Fact, Piece
from yardspec.proving.counting.flows import Flow
from yardspec.proving.counting.laws import colour_law, station_has_room, station_is_done, step_laws
from yardspec.proving.counting.network import Routes, is_free, sides_of
from yardspec.proving.counting.tallies import Tally


@dataclass(eq=False)
class _Patch:
    """Cells that make no train."""

    routes: Routes
    cells: set[Position]
    is_lane: bool = False
    flow: Flow | None = None

    @cached_property
    def ways_in(self) -> list[Edge]:
        return list(filter(self.routes.takes, self.routes.border_of(self.cells)))

    @cached_property
    def has_circle(self) -> bool:
        onward = self.routes.onward
        wires = (Edge(position, side) for position in self.cells for side in Side)
        try:
            TopologicalSorter({wire: onward.get(wire, ()) for wire in wires}).prepare()
        except CycleError:
            return True
        return False


class Causes:
    """For some zones of a board. No lane or area runs from one zone into the next."""

    def __init__(
        self, routes: Routes, zones: Iterable[Collection[Position]], one_at_a_time: bool
    ) -> None:
        self._routes = routes
        self._one_at_a_time = one_at_a_time
        self._zones = [routes.cells.intersection(zone) for zone in zones]
        self._edges: dict[str, Edge] = {}
        self._found: dict[Tally, list[Piece]] = {}
        self._tiles: set[Position] = set()
        self._groups: dict[Position, _Patch] = {}
        self.pieces: list[Piece] = []
        """The zones, with the facts that know nothing of time or colour."""
        for zone in self._zones:
            lanes, areas, tiles = routes.cut(zone)
            self.pieces += routes.pieces_of(lanes, areas, tiles)
            self._tiles.update(tiles)
            self._groups |= self._patches(lanes, is_lane=True) | self._patches(areas)

    def of(self, tally: Tally) -> Sequence[Piece]:
        if tally not in self._found:
            edge, way, colour = tally
            self._found[tally] = []
            if way == "exited":
                self._found[tally] += self._of_leaving(edge, colour)
            elif colour is not None and edge not in self._routes.ports:
                self._found[tally].append(self._of_entering(edge, colour))
        return self._found[tally]

    @property
    def colours(self) -> set[Colour | None]:
        """Those whose laws have been asked for."""
        return {tally.colour for tally in self._found}

    def wants(self) -> Iterator[Piece]:
        """The colours that the arrival stations must get."""
        for position, station in self._routes.board.stations:
            if isinstance(station, Arrival) and not self._routes.is_design:
                done = [station_is_done(station, colour) for colour in sorted(set(station.colours))]
                yield Piece("", sides_of(position), tuple(Fact(c, only_at_end=True) for c in done))

    def _of_leaving(self, edge: Edge, colour: Colour | None) -> Iterator[Piece]:
        """A painter is like plain rails to a count that knows no colour."""
        position, cell = edge.position, self._routes.board[edge.position]
        whole = (self._free if colour else self._plain).get(position)
        group = self._groups.get(position)
        if whole is not None and (group is None or group.cells != whole.cells):
            yield self._flow_laws(whole, edge, colour)
        # Where trains can circle, so would the search for causes.
        is_traced = whole is None or not whole.has_circle
        if whole and group and (is_traced or group.cells == whole.cells):
            yield self._flow_laws(group, edge, colour)
        is_junction = group is not None and not group.is_lane
        if is_traced and (position in self._tiles or is_junction):
            yield Piece("", sides_of(position), tuple(_cell_laws(cell, edge.side, colour)))

    def _of_entering(self, edge: Edge, colour: Colour) -> Piece:
        """On an edge that is crossed both ways, where trains can meet."""
        ways = [
            (self._count("entered", e), self._count("exited", e.facing))
            for e in (edge, edge.facing)
        ]
        link = Flow(
            tuple(source for _, source in ways),
            {sink: {source: 1} for sink, source in ways},
            is_lane=True,
            alone=self._alone_at(edge.position),
        )
        return Piece("", self._edges, tuple(link.laws_about(ways[0][0], colour)))

    def _alone_at(self, position: Position) -> Condition:
        """Implies that the rails and painters around there have never held two trains at once."""
        if (region := self._regions.get(position)) is None:
            return NEVER
        if self._one_at_a_time and self._routes.ports.issuperset(region.ways_in):
            return TRIVIAL
        return Comparison(tuple(self._count("entered", e) for e in region.ways_in), "<=", (1,))

    @cached_property
    def _free(self) -> Mapping[Position, _Patch]:
        return self._connected(self._zones, is_free)

    @cached_property
    def _plain(self) -> Mapping[Position, _Patch]:
        return self._connected(self._zones, _is_plain)

    @cached_property
    def _regions(self) -> Mapping[Position, _Patch]:
        """These run on from zone to zone."""
        return self._connected([self._routes.cells], _is_plain)

    def _connected(
        self, zones: Iterable[set[Position]], belongs: Callable[[Cell], bool]
    ) -> dict[Position, _Patch]:
        routes = self._routes
        chosen = ((p for p in zone if belongs(routes.board[p])) for zone in zones)
        return self._patches(group for cells in chosen for group in routes.connected(cells))

    def _patches(
        self, groups: Iterable[set[Position]], is_lane: bool = False
    ) -> dict[Position, _Patch]:
        patches = (_Patch(self._routes, cells, is_lane) for cells in groups)
        return {position: patch for patch in patches for position in patch.cells}

    def _flow_laws(self, patch: _Patch, edge: Edge, colour: Colour | None) -> Piece:
        if patch.flow is None:
            delays: dict[Count, dict[Count, int]] = {}
            for way_in in patch.ways_in:
                for way_out, path in self._routes.paths(way_in, patch.cells).items():
                    ways = delays.setdefault(self._count("exited", way_out), {})
                    ways[self._count("entered", way_in)] = len(path) - 1
            sources = tuple(self._count("entered", way_in) for way_in in patch.ways_in)
            patch.flow = Flow(sources, delays, patch.is_lane, self._alone_at(edge.position))
        sink = self._count("exited", edge)
        laws = patch.flow.laws_about(sink, colour) if sink in patch.flow.delays else ()
        return Piece("", self._edges, tuple(laws))

    def _count(self, way: Way, edge: Edge) -> Count:
        name = f"{edge.position} {edge.side}"
        self._edges[name] = edge
        return Count(way, name)


def _is_plain(cell: Cell) -> bool:
    return is_free(cell) or isinstance(cell, Painter)


def _cell_laws(cell: Cell, side: Side, colour: Colour | None) -> Iterator[Fact]:
    if colour is None:
        yield from map(Fact, step_laws(cell))
    elif isinstance(cell, Painter | Splitter):
        yield Fact(colour_law(cell, side, colour))
    elif isinstance(cell, Departure):
        yield Fact(station_has_room(cell, colour))
        yield Fact(station_is_done(cell, colour), only_at_end=True)

"""Stations and ports through which no train can pass, whatever the rails."""

from collections.abc import Collection, Iterator

from yardspec.formats.mistakes import shown
from yardspec.lint.findings import Doubt
from yardspec.model import (
    Arrival,
    Board,
    Cell,
    Departure,
    Edge,
    Gadget,
    Painter,
    Rock,
    Side,
    Splitter,
)


def walled_stations(board: Board, openings: Collection[Edge] = ()) -> Iterator[Doubt]:
    for position, station in board.stations:
        if isinstance(station, Departure):
            edge = Edge(position, station.side)
            if edge not in openings and (wall := _wall(board, edge.facing, leaving=False)):
                message = f"the departure station at {position} faces {wall}: its trains crash"
                yield Doubt("faces-wall", message, board, position)
            continue
        edges = [Edge(position, side) for side in Side if side in station.sides]
        walls = [None if e in openings else _wall(board, e.facing, leaving=True) for e in edges]
        if all(walls):
            faced = " and ".join(dict.fromkeys(filter(None, walls)))
            message = f"the arrival station at {position} faces {faced}: no train can reach it"
            yield Doubt("faces-wall", message, board, position)


def walled_ports(gadget: Gadget) -> Iterator[Doubt]:
    for port in gadget.ports:
        cell = gadget.board[port.position]
        if not _takes(cell, port.side) and not _sends(cell, port.side):
            message = f"port {shown(port.name)} opens on {_describe(cell)}: no train can pass it"
            yield Doubt("faces-wall", message, port, "at")


def _wall(board: Board, edge: Edge, leaving: bool) -> str | None:
    """What keeps trains from leaving, or from entering, a cell by that edge."""
    if edge.position not in board:
        return "a wall (the edge of the board)"
    cell = board[edge.position]
    return None if (_sends if leaving else _takes)(cell, edge.side) else _describe(cell)


def _describe(cell: Cell) -> str:
    tiles: dict[type, str] = {
        Rock: "a rock",
        Departure: "a departure station",
        Arrival: "an arrival station",
        Painter: "a painter",
        Splitter: "a splitter",
    }
    tile = tiles[type(cell)]
    return f"a wall ({tile})" if isinstance(cell, Rock) else f"a wall (a closed side of {tile})"


def _takes(cell: Cell, side: Side) -> bool:
    match cell:
        case Rock() | Departure():
            return False
        case Arrival(sides):
            return side in sides
        case Painter(segment):
            return side in segment.sides
        case Splitter(entrance):
            return side is entrance
        case _:
            return True


def _sends(cell: Cell, side: Side) -> bool:
    match cell:
        case Arrival():
            return False
        case Departure(way_out):
            return side is way_out
        case Splitter(entrance):
            return side not in (entrance, entrance.opposite)
        case _:
            return _takes(cell, side)

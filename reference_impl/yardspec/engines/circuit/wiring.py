"""Which edges can carry a train in a run with no crash. The circuit leaves the others out."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from itertools import permutations

from yardspec.model import (
    Arrival,
    Board,
    Cell,
    Edge,
    Painter,
    Position,
    Rails,
    Segment,
    Side,
    Splitter,
)


@dataclass(frozen=True)
class Wiring:
    wires: frozenset[Edge]
    """The sides by which a train can enter a cell and still be part of a run with no crash."""
    segments: Mapping[Position, frozenset[Segment]]
    """For each free cell, the segments that such a train can use."""


def accepting_sides(cell: Cell) -> Collection[Side]:
    """The sides by which a cell can be entered, given the right rails and the right colour."""
    match cell:
        case None | Rails():
            return tuple(Side)
        case Painter():
            return cell.segment.sides
        case Splitter():
            return (cell.side,)
        case Arrival():
            return cell.sides
        case _:
            return ()


def wiring_of(
    board: Board, ports: Collection[Edge] = (), entrances: Collection[Edge] | None = None
) -> Wiring:
    """For every way of laying rails. Trains come in by all the ports, or only by `entrances`."""
    starts = [*departure_wires(board), *(ports if entrances is None else entrances)]
    wires = {
        Edge(position, side) for position, cell in board.items() for side in accepting_sides(cell)
    }
    outside = {port.facing for port in ports}
    while True:
        viable = {wire for wire in wires if _can_go_on(board, wire, wires, outside)}
        reached = _reached(board, list(starts), viable)
        if reached == wires:
            break
        wires = reached
    segments = {
        position: frozenset(
            Segment.joining(entry, way_out)
            for entry, way_out in permutations(Side, 2)
            if Edge(position, entry) in wires
            and ((ahead := Edge(position, way_out).facing) in wires or ahead in outside)
        )
        for position, cell in board.items()
        if cell is None or isinstance(cell, Rails)
    }
    return Wiring(frozenset(wires), segments)


def wires_on_rails(
    board: Board, ports: Collection[Edge] = (), entrances: Collection[Edge] | None = None
) -> frozenset[Edge]:
    """Wherever a train can get on the drawn rails, also to crash."""
    outside = {port.facing for port in ports}
    pending = [*departure_wires(board), *(ports if entrances is None else entrances)]
    reached: set[Edge] = set()
    while pending:
        wire = pending.pop()
        if wire in reached or wire in outside:
            continue
        reached.add(wire)
        pending += onward_on_rails(board, wire)
    return frozenset(reached)


def onward_on_rails(board: Board, wire: Edge) -> list[Edge]:
    """Where a train on this wire may be at the next step, on the drawn rails."""
    if wire.position not in board:
        return []
    cell = board[wire.position]
    if isinstance(cell, Rails):
        sides = [s.other_end(wire.side) for s in cell.segments if wire.side in s.sides]
        return [Edge(wire.position, side).facing for side in sides]
    return onward_wires(board, wire) if cell and wire.side in accepting_sides(cell) else []


def onward_wires(board: Board, wire: Edge) -> list[Edge]:
    """Where a train that is accepted on this wire may be at the next step."""
    match cell := board[wire.position]:
        case None | Rails():
            sides = [side for side in Side if side is not wire.side]
        case Painter():
            sides = [cell.segment.other_end(wire.side)]
        case Splitter():
            sides = [wire.side.turned(1), wire.side.turned(-1)]
        case _:
            sides = []
    return [Edge(wire.position, side).facing for side in sides]


def departure_wires(board: Board) -> list[Edge]:
    return [Edge(p, s.side).facing for p, s in board.departures]


def _can_go_on(board: Board, wire: Edge, wires: set[Edge], outside: set[Edge]) -> bool:
    safe = [ahead in wires or ahead in outside for ahead in onward_wires(board, wire)]
    cell = board[wire.position]
    return any(safe) if cell is None or isinstance(cell, Rails) else all(safe)


def _reached(board: Board, starts: list[Edge], wires: set[Edge]) -> set[Edge]:
    reached: set[Edge] = set()
    while starts:
        wire = starts.pop()
        if wire in wires and wire not in reached:
            reached.add(wire)
            starts += onward_wires(board, wire)
    return reached

"""A step of the reference's trace, as a picture needs it. Nothing here decides what happens."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple

from yardspec.engines.reference import State, Step, events
from yardspec.model import (
    Arrival,
    Board,
    Cell,
    Colour,
    Departure,
    Edge,
    Painter,
    Position,
    Rails,
    Side,
    Train,
)


class Look(NamedTuple):
    """A cell as it stands during a run."""

    cell: Cell
    spent: tuple[Colour, ...] = ()
    """The trains that a station has sent or taken."""


class Way(IntEnum):
    RAILS = 0
    THROUGH_MIDDLE = 1
    CRASH = 2


class Move(NamedTuple):
    """A train's way across a cell. It has no `entry` if it departs and no `exit` if it stops."""

    position: Position
    entry: Side | None
    exit: Side | None
    colour: Colour
    colour_out: Colour
    way: Way = Way.RAILS


@dataclass(frozen=True)
class Moment:
    """The board at the start of one step."""

    number: int
    looks: Mapping[Position, Look]
    """The cells that no longer look as they were drawn."""
    trains: tuple[Train, ...]
    exits: Mapping[Train, Side]
    """Where each train that is on rails will leave its cell."""
    crashes: tuple[events.Crashed, ...]


def moment_of(board: Board, number: int, step: Step) -> Moment:
    candidates = [*step.before.flipped, *(position for position, _ in board.stations)]
    looks = looks_at(board, step, candidates)
    arrived = {event.train for event in step.events if isinstance(event, events.Arrived)}
    return Moment(
        number,
        {place: look for place, look in looks.items() if look != Look(board[place])},
        tuple(sorted(step.before.trains - arrived)),
        {event.train: event.exit for event in step.events if isinstance(event, events.Routed)},
        tuple(event for event in step.events if isinstance(event, events.Crashed)),
    )


def looks_at(board: Board, step: Step, positions: Iterable[Position]) -> dict[Position, Look]:
    """Arrivals count from the step in which they happen, so that a won board looks won."""
    delivered: dict[Position, list[Colour]] = {place: [] for place in sorted(positions)}
    if delivered:
        for station, colour in step.after.delivered:
            if station in delivered:
                delivered[station].append(colour)
    return {
        place: _look(board[place], place, step.before, tuple(colours))
        for place, colours in delivered.items()
    }


def changed_between(previous: Step, step: Step) -> set[Position]:
    """The cells whose look may differ from one step to the next."""
    return {
        *(e.position for e in previous.events if isinstance(e, events.Departed | events.Flipped)),
        *(e.train.position for e in step.events if isinstance(e, events.Arrived)),
    }


def moves_in(board: Board, step: Step) -> list[Move]:
    # A colour that comes of merging or meeting shows only from the cell's edge on.
    colours_out = {
        Edge(event.train.position, event.train.side).facing: event.train.colour
        for event in step.events
        if isinstance(event, events.Moved)
    }
    for event in step.events:
        if isinstance(event, events.Merged | events.Met):
            edge = Edge(event.position, event.side)
            colours_out.pop(edge, None)
            if isinstance(event, events.Met):
                colours_out.pop(edge.facing, None)
    return [
        move._replace(colour_out=colours_out.get(Edge(move.position, move.exit), move.colour_out))
        if move.exit is not None
        else move
        for event in step.events
        for move in _moves_of(board, event)
    ]


def _moves_of(board: Board, event: events.Event) -> list[Move]:
    match event:
        case events.Departed(_, position, side, colour):
            return [Move(position, None, side, colour, colour)]
        case events.Routed(_, (position, side, colour), way_out):
            return [Move(position, side, way_out, colour, colour)]
        case events.Painted(_, (position, side, colour), paint):
            painter = board[position]
            assert isinstance(painter, Painter)
            return [
                Move(
                    position,
                    side,
                    painter.segment.other_end(side),
                    colour,
                    paint,
                    Way.THROUGH_MIDDLE,
                )
            ]
        case events.Split(_, (position, side, colour), left, right):
            return [
                Move(position, side, side.opposite.turned(-1), colour, left, Way.THROUGH_MIDDLE),
                Move(position, side, side.opposite.turned(1), colour, right, Way.THROUGH_MIDDLE),
            ]
        case events.Arrived(_, (position, side, colour)):
            return [Move(position, side, None, colour, colour)]
        case events.Crashed(_, (position, side, colour)):
            return [Move(position, side, None, colour, colour, Way.CRASH)]
        case _:
            return []


def _look(cell: Cell, position: Position, state: State, delivered: tuple[Colour, ...]) -> Look:
    match cell:
        case Rails(active, other) if other is not None and position in state.flipped:
            return Look(Rails(other, active))
        case Departure():
            return Look(cell, cell.colours[: state.departed])
        case Arrival():
            return Look(cell, delivered)
        case _:
            return Look(cell)

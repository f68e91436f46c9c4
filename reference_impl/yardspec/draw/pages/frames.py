"""The steps of a recording, as the frames of a reel."""

from collections.abc import Callable
from typing import TypeAlias

from yardspec.draw.scene.moments import Look, Move, changed_between, looks_at, moves_in
from yardspec.draw.scene.recording import Recording
from yardspec.draw.scene.scenes import Scene
from yardspec.engines.reference import Step, events
from yardspec.model import Colour, Position, Side
from yardspec.support.text import printable

Line: TypeAlias = tuple[str, str, str, int, int]
"""An event's rule, its sentence, its weight, and the cell that it is about."""

_SIDES = {None: -1} | {side: index for index, side in enumerate(Side)}
_COLOURS = {colour: index for index, colour in enumerate(Colour)}
_ROUTINE = (events.Routed, events.Moved)


def frames_of(
    scene: Scene, recording: Recording, looks: Callable[[Look], int], lines: Callable[[Line], int]
) -> list[list[list[int]]]:
    """A frame is three flat lists: the trains' moves, the cells with a new look, and the lines."""
    board = scene.board
    frames: list[list[list[int]]] = []
    for previous, step in zip((None, *recording.steps), recording.steps, strict=False):
        changed = {} if previous is None else looks_at(board, step, changed_between(previous, step))
        moves = moves_in(board, step) + _leaving(scene, previous)
        frames.append(
            [
                [number for move in moves for number in _move(move)],
                [n for (x, y), look in changed.items() for n in (y * board.width + x, looks(look))],
                [lines(line) for line in _lines(scene, step, recording.first + len(frames))],
            ]
        )
    return frames


def _move(move: Move) -> tuple[int, ...]:
    sides = _SIDES[move.entry], _SIDES[move.exit]
    return *move.position, *sides, _COLOURS[move.colour], _COLOURS[move.colour_out], move.way


def _leaving(scene: Scene, previous: Step | None) -> list[Move]:
    """Trains that left by a port in the step before, so that they roll out rather than vanish."""
    return [
        Move(port.edge.facing.position, port.side.opposite, None, passage.colour, passage.colour)
        for passage in (() if previous is None else previous.exits)
        for port in scene.ports
        if port.name == passage.port and passage.colour is not None
    ]


def _lines(scene: Scene, step: Step, number: int) -> list[Line]:
    places = {port.name: port.position for port in scene.ports}
    entering = [passage for passage in scene.entries if passage.step == number]
    return [
        *(
            ("port", printable(f"{p.colour} comes in by {p.port}"), "notable", *places[p.port])
            for p in entering
        ),
        *((event.rule, str(event), _weight(event), *_place(event)) for event in step.events),
        *(
            ("port", printable(f"{p.colour} leaves by {p.port}"), "notable", *places[p.port])
            for p in step.exits
        ),
    ]


def _weight(event: events.Event) -> str:
    if isinstance(event, events.Crashed):
        return "crash"
    return "routine" if isinstance(event, _ROUTINE) else "notable"


def _place(event: events.Event) -> Position:
    match event:
        case events.Ended():
            return Position(-1, -1)
        case (
            events.Touched() | events.Departed() | events.Merged() | events.Flipped() | events.Met()
        ):
            return event.position
        case _:
            return event.train.position

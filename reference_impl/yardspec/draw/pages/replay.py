"""A page that replays runs. It holds what the reference did and how that looks, and no rule."""

import base64
import dataclasses
import hashlib
import json
import zlib
from collections.abc import Hashable, Iterable, Sequence
from importlib import resources
from itertools import chain, groupby
from string import Template
from typing import Generic, TypeVar

from yardspec.draw.art import artwork, marks, palette, surround
from yardspec.draw.art.key import key_entries
from yardspec.draw.art.shapes import CELL, FONT, Shape
from yardspec.draw.scene.grid import Grid, Region
from yardspec.draw.scene.moments import Look, Move, changed_between, looks_at, moment_of, moves_in
from yardspec.draw.scene.recording import Recording
from yardspec.draw.scene.scenes import Scene
from yardspec.draw.svg.cells import MOST_CELLS_WITH_BOULDERS
from yardspec.draw.svg.markup import escaped
from yardspec.engines.reference import Step, events
from yardspec.model import Colour, Position, Rock, Side
from yardspec.support.text import printable

_SCRIPTS = (
    "art.js",
    "timeline.js",
    "ground.js",
    "lettering.js",
    "stage.js",
    "panel.js",
    "player.js",
)
_MOST_PLAIN_BYTES = 500_000
_SIDES = {None: -1} | {side: index for index, side in enumerate(Side)}
_COLOURS = {colour: index for index, colour in enumerate(Colour)}
_ROUTINE = (events.Routed, events.Moved)

_Item = TypeVar("_Item", bound=Hashable)


class _Table(Generic[_Item]):
    """Numbers things as they come, so that the page holds each once."""

    def __init__(self, *first: _Item) -> None:
        self.numbers = {item: number for number, item in enumerate(first)}

    def __call__(self, item: _Item) -> int:
        return self.numbers.setdefault(item, len(self.numbers))


def to_html(runs: Sequence[tuple[Scene, Recording]]) -> str:
    """One self-contained page, which opens on the first run and offers the others."""
    looks = _Table(Look(None), Look(Rock()))
    lines: _Table[tuple[str, str, str, int, int]] = _Table()
    data = {
        "runs": [_run(scene, recording, looks, lines) for scene, recording in runs],
        "looks": [_shapes(artwork.cell_shapes(look)) for look in looks.numbers],
        "lines": list(lines.numbers),
        "trains": [
            {"body": _shapes(artwork.train_body(c)), "letter": _shapes([artwork.train_letter(c)])}
            for c in Colour
        ],
        "crash": _shapes(artwork.crash_shapes()),
        "style": {
            "cell": CELL,
            "font": FONT,
            "floor": palette.FLOOR,
            "grid": palette.GRID,
            "rock": palette.ROCK,
            "muted": palette.MUTED,
            "accent": palette.TINTS[0].line,
            "alarm": palette.ALARM,
        },
    }
    script = "\n".join(map(_asset, _SCRIPTS))
    return Template(_asset("page.html")).substitute(
        title=escaped(runs[0][0].heading),
        style=_asset("page.css"),
        data=_packed(data),
        script=script,
        script_hash=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
    )


def _asset(name: str) -> str:
    return (resources.files("yardspec.draw.pages") / "player" / name).read_text(encoding="utf-8")


def _shapes(shapes: Iterable[Shape]) -> list[dict[str, object]]:
    return [
        {name: value for name, value in dataclasses.asdict(shape).items() if value or value == 0}
        for shape in shapes
    ]


def _run(
    scene: Scene,
    recording: Recording,
    looks: _Table[Look],
    lines: _Table[tuple[str, str, str, int, int]],
) -> dict[str, object]:
    board = scene.board
    whole = Region(0, 0, board.width, board.height)
    opening = dataclasses.replace(
        scene, crop=None, moment=moment_of(board, recording.first, recording.steps[0])
    )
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
    return {
        "heading": printable(scene.heading),
        "subheading": printable(scene.subheading),
        "notes": [printable(note) for note in scene.notes],
        "notice": recording.notice,
        "width": board.width,
        "height": board.height,
        "view": scene.view,
        "boulders": whole.area <= MOST_CELLS_WITH_BOULDERS,
        "cells": _cells(opening.grid, whole, looks),
        "border": _shapes(surround.border(opening, whole)) if scene.is_gadget else [],
        "margins": list(surround.margins(scene).values()),
        "portColumns": [port.position.x for port in scene.ports if port.side is Side.NORTH],
        "portRows": [port.position.y for port in scene.ports if port.side is Side.WEST],
        "marks": [_mark(opening.grid, placed) for placed in marks.placed_marks(scene, whole)],
        "key": [[_shapes(shapes), text] for row in key_entries([opening]) for shapes, text in row],
        "first": recording.first,
        "frames": frames,
        "verdict": recording.steps[-1].verdict,
    }


def _cells(grid: Grid, whole: Region, looks: _Table[Look]) -> list[int]:
    """Row by row, as pairs of a look and how many cells on end have it."""
    numbers = [looks(look) for look in grid.looks]
    alike = groupby(chain.from_iterable(grid.rows(whole)))
    return [n for number, same in alike for n in (numbers[number], len(list(same)))]


def _packed(data: object) -> str:
    """JSON that nothing in it can break out of; if it is large, a string of it deflated."""
    text = json.dumps(data, separators=(",", ":"))
    if len(text) > _MOST_PLAIN_BYTES:
        return json.dumps(base64.b64encode(zlib.compress(text.encode())).decode())
    return text.replace("<", "\\u003c")


def _mark(grid: Grid, placed: marks.Placed) -> list[object]:
    label, kind = marks.label_of(placed.mark), printable(placed.mark.gadget)
    _, wash, line, _ = placed.tint
    glaze = palette.GLAZE if marks.is_rockless(grid, placed.region) else 0
    return [placed.region, label, kind, wash, line, marks.clearing(grid, placed.region), glaze]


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


def _lines(scene: Scene, step: Step, number: int) -> list[tuple[str, str, str, int, int]]:
    """For each event: its rule, its sentence, its weight, and the cell that it is about."""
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

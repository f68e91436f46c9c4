"""A reel: runs and how they look, as the plain data that web/viewer.js shows."""

import dataclasses
from collections.abc import Hashable, Iterable, Sequence
from itertools import chain, groupby
from typing import Any, Generic, TypeAlias, TypeVar

from yardspec.draw.art import artwork, marks, palette, surround
from yardspec.draw.art.ground import MOST_CELLS_WITH_BOULDERS
from yardspec.draw.art.key import key_entries
from yardspec.draw.art.shapes import Shape
from yardspec.draw.pages.frames import Line, frames_of
from yardspec.draw.pages.reduction import reduction_data
from yardspec.draw.scene.choosing import Choice, choose
from yardspec.draw.scene.grid import Grid, Region
from yardspec.draw.scene.moments import Look, moment_of
from yardspec.draw.scene.recording import Recording, replayed
from yardspec.draw.scene.scenes import Scene
from yardspec.formats.json_format import level_to_json
from yardspec.formats.yard.words import CELLS
from yardspec.model import Arrival, Board, Colour, Departure, Gadget, Level, Port, Rock
from yardspec.proving.accounts import Account
from yardspec.support.text import printable

Data: TypeAlias = dict[str, Any]
Runs: TypeAlias = Sequence[tuple[Scene, Recording | None]]
"""A scene with no recording is shown still."""

_Item = TypeVar("_Item", bound=Hashable)


class _Table(Generic[_Item]):
    """Numbers things as they come, so that the page holds each once."""

    def __init__(self, *first: _Item) -> None:
        self.numbers = {item: number for number, item in enumerate(first)}

    def __call__(self, item: _Item) -> int:
        return self.numbers.setdefault(item, len(self.numbers))


def reel_of(items: Sequence[Level | Gadget]) -> Data:
    """Each level, and each scenario of a gadget."""
    return reel([replayed(scene) for scene in choose(items, Choice(), running=True)])


def reel(runs: Runs) -> Data:
    looks = _Table(Look(None), Look(Rock()))
    lines: _Table[Line] = _Table()
    rails = {text: looks(Look(cell)) for text, cell in CELLS.items() if cell != Rock()}
    shown = [_run(scene, recording, looks, lines) for scene, recording in runs]
    cells = Board.from_rows([[look.cell for look in looks.numbers]])
    return {
        "runs": shown,
        "menu": _menu([scene for scene, _ in runs]),
        "looks": [shapes_data(artwork.cell_shapes(look)) for look in looks.numbers],
        # With these three, a page can lay rails and run the board itself.
        "rails": rails,
        "tiles": level_to_json(Level("looks", cells))["rows"][0],
        "stations": {
            number: _station(cell)
            for (cell, spent), number in looks.numbers.items()
            if isinstance(cell, Departure | Arrival) and not spent
        },
        "lines": list(lines.numbers),
        "trains": [
            {
                "body": shapes_data(artwork.train_body(c)),
                "letter": shapes_data([artwork.train_letter(c)]),
            }
            for c in Colour
        ],
        "crash": shapes_data(artwork.crash_shapes()),
        "style": {
            "floor": palette.FLOOR,
            "grid": palette.GRID,
            "rock": palette.ROCK,
            "muted": palette.MUTED,
            "accent": palette.ACCENT,
            "good": palette.GOOD,
            "alarm": palette.ALARM,
        },
    }


def _menu(scenes: Sequence[Scene]) -> list[str]:
    """The briefest labels that tell the runs apart, since a phone shows only their start."""
    is_one_gadget = all(s.is_gadget and s.name == scenes[0].name for s in scenes)
    for labels in (
        [f"{s.account.name}: {s.account.role}" if s.account else s.heading for s in scenes],
        [s.facts[0] if is_one_gadget else s.name for s in scenes],
        [f"{s.heading} · {s.subheading}" for s in scenes],
    ):
        if len(set(labels)) == len(labels):
            break
    return [printable(label) for label in labels]


def shapes_data(shapes: Iterable[Shape]) -> list[Data]:
    return [
        {name: value for name, value in dataclasses.asdict(shape).items() if value or value == 0}
        for shape in shapes
    ]


def _station(station: Departure | Arrival) -> Data:
    art = artwork.station_art(station)
    return {
        "body": shapes_data(art.body),
        "waiting": list(map(shapes_data, art.waiting)),
        "done": list(map(shapes_data, art.done)),
        "queue": [{c: shapes_data(shapes) for c, shapes in place.items()} for place in art.queue],
        "tally": shapes_data([art.tally])[0],
    }


def _run(
    scene: Scene, recording: Recording | None, looks: _Table[Look], lines: _Table[Line]
) -> Data:
    board = scene.board
    whole = Region(0, 0, board.width, board.height)
    moment = moment_of(board, recording.first, recording.steps[0]) if recording else None
    opening = dataclasses.replace(scene, crop=None, moment=moment)
    key = key_entries([opening], with_switch=recording is None)
    # A window that starts late has missed the trains that the captions are about.
    reduction = None if recording and recording.first else reduction_data(scene, looks)
    return {
        "heading": printable(scene.heading),
        "subheading": printable(scene.subheading),
        "notes": [
            printable(note) for note in scene.notes if not (reduction and note == scene.lack)
        ],
        "rules": scene.rules,
        "width": board.width,
        "height": board.height,
        "view": scene.view,
        "boulders": whole.area <= MOST_CELLS_WITH_BOULDERS,
        "cells": _cells(opening.grid, whole, looks),
        "border": shapes_data(surround.border(opening, whole)) if scene.is_gadget else [],
        "margins": list(surround.margins(scene).values()),
        "ports": [_port(port, scene, recording) for port in scene.ports],
        "claim": scene.account and _claim(scene.account),
        "marks": [_mark(opening.grid, placed) for placed in marks.placed_marks(scene, whole)],
        "key": [[shapes_data(shapes), text] for row in key for shapes, text in row],
        "reduction": reduction,
        "still": recording is None,
        "notice": recording and recording.notice,
        "first": recording.first if recording else 0,
        "frames": frames_of(scene, recording, looks, lines) if recording else [[[], [], []]],
        "verdict": recording and recording.steps[-1].verdict,
    }


def _cells(grid: Grid, whole: Region, looks: _Table[Look]) -> list[int]:
    """Row by row, as pairs of a look and how many cells on end have it."""
    numbers = [looks(look) for look in grid.looks]
    alike = groupby(chain.from_iterable(grid.rows(whole)))
    return [n for number, same in alike for n in (numbers[number], len(list(same)))]


def _port(port: Port, scene: Scene, recording: Recording | None) -> Data:
    exits = recording.exits if recording else ()
    return {
        "name": printable(port.name),
        "x": port.position.x,
        "y": port.position.y,
        "side": port.side,
        "entered": [passage.step for passage in scene.entries if passage.port == port.name],
        "exited": [passage.step for passage in exits if passage.port == port.name],
    }


def _claim(account: Account) -> Data:
    return {
        "role": account.role,
        "name": printable(account.name),
        "statement": printable(account.statement),
        "assumptions": [list(map(printable, named)) for named in account.assumptions],
        "step": account.step,
        "reason": printable(account.reason),
        "terms": [(printable(text), values) for text, values in account.terms.items()],
        "holds": account.holds,
        "unbuildable": account.unbuildable and printable(account.unbuildable),
    }


def _mark(grid: Grid, placed: marks.Placed) -> Data:
    return {
        "region": placed.region,
        "label": marks.label_of(placed.mark),
        "gadget": printable(placed.mark.gadget),
        "wash": placed.tint.wash,
        "line": placed.tint.line,
        "clearing": marks.clearing(grid, placed.region),
        "glaze": palette.GLAZE if marks.is_rockless(grid, placed.region) else 0,
    }

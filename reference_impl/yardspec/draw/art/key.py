"""The key that explains a picture: one entry for each kind of thing that is in it."""

from collections.abc import Sequence
from typing import NamedTuple

from yardspec.draw.art import artwork, marks, palette
from yardspec.draw.art.palette import PAINTS
from yardspec.draw.art.shapes import CELL, HALF, Path, Shape, Text, box, circle, shortened
from yardspec.draw.scene.moments import Look
from yardspec.draw.scene.scenes import Scene
from yardspec.model import (
    Arrival,
    Cell,
    Colour,
    Departure,
    Painter,
    Rails,
    Rock,
    Segment,
    Side,
    Splitter,
)
from yardspec.support.text import printable

_SAMPLES: dict[type, tuple[Cell, str]] = {
    Departure: (Departure(Side.EAST, (Colour.RED,)), "departure"),
    Arrival: (Arrival(frozenset({Side.WEST}), (Colour.RED,)), "arrival"),
    Painter: (Painter(Segment.EAST_WEST, Colour.RED), "painter"),
    Splitter: (Splitter(Side.SOUTH), "splitter"),
    Rails: (Rails(Segment.EAST_WEST, Segment.SOUTH_WEST), "switch (dark is active)"),
    Rock: (Rock(), "rock"),
}
_SQUARE = box(-HALF, -HALF, CELL, CELL, 5)


class Entry(NamedTuple):
    shapes: list[Shape]
    """One cell in size."""
    meaning: str


def key_entries(scenes: Sequence[Scene], with_switch: bool = False) -> list[list[Entry]]:
    """The entries for tiles and colours, and those for sub-gadgets."""
    cells = {look.cell for scene in scenes for look in scene.grid.looks_in(scene.view)}
    kinds = {type(cell) for cell in cells if not isinstance(cell, Rails) or cell.is_switch}
    kinds |= {Rails} if with_switch else set()
    colours = {colour for cell in cells for colour in _colours(cell)}
    colours |= {train.colour for s in scenes if s.moment for train in s.moment.trains}
    tints = {
        (placed.mark.gadget, placed.tint): None
        for scene in scenes
        for placed in marks.placed_marks(scene, scene.view)
    }
    return [
        [Entry(_sample(cell), name) for kind, (cell, name) in _SAMPLES.items() if kind in kinds]
        + [Entry(_swatch(colour), colour) for colour in Colour if colour in colours],
        [
            Entry([Path(_SQUARE, tint.wash, tint.line, 3)], shortened(printable(gadget), 32))
            for gadget, tint in tints
        ],
    ]


def _colours(cell: Cell) -> tuple[Colour, ...]:
    match cell:
        case Departure() | Arrival():
            return cell.colours
        case Painter():
            return (cell.colour,)
        case Splitter():
            return Colour.RED, Colour.BLUE
        case _:
            return ()


def _sample(cell: Cell) -> list[Shape]:
    ground: list[Shape] = [Path(_SQUARE, palette.ROCK)] if isinstance(cell, Rock) else []
    return ground + artwork.cell_shapes(Look(cell))


def _swatch(colour: Colour) -> list[Shape]:
    paint = PAINTS[colour]
    return [
        Path(circle(0, 0, 17), paint.fill, palette.INK, 1.5),
        Text(paint.letter, 0, 0, 22, paint.ink, bold=True),
    ]

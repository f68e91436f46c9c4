"""What each cell and each train looks like. The origin is the middle of the cell."""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from yardspec.draw.art import palette
from yardspec.draw.art.palette import INK, PAINTS, WHITE
from yardspec.draw.art.shapes import (
    HALF,
    Path,
    Shape,
    Text,
    box,
    circle,
    polygon,
    towards,
    turns_to,
)
from yardspec.draw.scene.moments import Look
from yardspec.model import (
    Arrival,
    Colour,
    Departure,
    Painter,
    Rails,
    Rock,
    Segment,
    Side,
    Splitter,
)

_MOST_DOTS = 12
_BODY = box(-19.5, -19.5, 39, 39, 7)
_SEGMENT_PATHS = {
    Segment.EAST_WEST: "M-24 0H24",
    Segment.NORTH_SOUTH: "M0-24V24",
    Segment.NORTH_EAST: "M0-24A24 24 0 0 0 24 0",
    Segment.NORTH_WEST: "M0-24A24 24 0 0 1-24 0",
    Segment.SOUTH_EAST: "M0 24A24 24 0 0 1 24 0",
    Segment.SOUTH_WEST: "M0 24A24 24 0 0 0-24 0",
}


def cell_shapes(look: Look) -> list[Shape]:
    match cell := look.cell:
        case Rock():
            return _boulder()
        case Rails():
            return _rails(cell)
        case Departure() | Arrival():
            return _station(cell, look.spent)
        case Painter():
            return _painter(cell)
        case Splitter():
            return _splitter(cell)
        case None:
            return []


def train_body(colour: Colour) -> list[Shape]:
    """Heading east. The letter is apart because it stays upright."""
    hull = "M-10-9H4Q11-9 17 0Q11 9 4 9H-10Q-13 9-13 6V-6Q-13-9-10-9z"
    return [Path(hull, WHITE, WHITE, 5), Path(hull, PAINTS[colour].fill, INK, 1.5)]


def train_letter(colour: Colour) -> Text:
    return _letter(colour, 0, 0, 13)


def crash_shapes() -> list[Shape]:
    spikes = [(17 if i % 2 == 0 else 9.5, i * math.tau / 18) for i in range(18)]
    burst = polygon(*((r * math.sin(angle), -r * math.cos(angle)) for r, angle in spikes))
    return [
        Path(burst, WHITE, WHITE, 4),
        Path(burst, palette.ALARM, INK, 1.2),
        Path("M-4-4L4 4M4-4L-4 4", stroke=WHITE, width=2.6),
    ]


def _letter(colour: Colour, x: float, y: float, size: float) -> Text:
    paint = PAINTS[colour]
    return Text(paint.letter, x, y, size, paint.ink, bold=True)


def _boulder() -> list[Shape]:
    """It is see-through, so that it takes the tint of a sub-gadget."""
    stone = polygon((-12, 9), (-10, -3), (-3, -10), (7, -8), (13, 3), (10, 10))
    facet = polygon((-10, -3), (-3, -10), (7, -8), (2, -1))
    return [Path(stone, INK, opacity=0.13), Path(facet, WHITE, opacity=0.55)]


def _sleepers(segment: Segment, length: float) -> Path:
    pitch = 8 if segment.is_straight else math.pi * HALF / 10
    gap = (pitch - 3.2) / 2
    return Path(_SEGMENT_PATHS[segment], None, palette.SLEEPER, length, (0, gap, 3.2, gap))


def _track(data: str, turns: int = 0) -> list[Shape]:
    """Two rails, as a dark line with a light one down its middle."""
    return [Path(data, None, INK, 12, turns=turns), Path(data, None, palette.BED, 7, turns=turns)]


def _rails(rails: Rails) -> list[Shape]:
    live = (rails.active,) if rails.is_switch else rails.segments
    shapes: list[Shape] = []
    if rails.is_switch and rails.other is not None:
        idle = _SEGMENT_PATHS[rails.other]
        shapes += [Path(idle, None, palette.IDLE_RAIL, 11.5), Path(idle, None, palette.IDLE_BED, 7)]
    shapes += [_sleepers(segment, 18) for segment in live]
    shapes += _track("".join(_SEGMENT_PATHS[segment] for segment in live))
    return shapes + [_sleepers(segment, 7) for segment in live if not rails.is_crossing]


class StationArt(NamedTuple):
    """A station in pieces, so that a page can put together any state of it."""

    body: list[Shape]
    waiting: list[list[Shape]]
    """For each train, in reading order. Empty if there are too many to draw."""
    done: list[list[Shape]]
    queue: list[dict[Colour, list[Shape]]]
    """In their place: the next few trains, in whichever colour, and a count of those that wait."""
    tally: Text


def station_art(station: Departure | Arrival) -> StationArt:
    ticked = isinstance(station, Arrival)
    ink = INK if ticked else WHITE
    body = _arrival(station) if isinstance(station, Arrival) else _departure(station)
    colours = station.colours
    tally = Text("", 0, 7, 12 if len(colours) < 10**4 else 8, ink, True)
    if len(colours) > _MOST_DOTS:
        queue = [{c: _dot(c, x, -7, 4.7, ink) for c in Colour} for x in (-10, 0, 10)]
        return StationArt(body, [], [], queue, tally)
    dots = list(zip(colours, _dot_places(len(colours)), strict=True))
    waiting = [_dot(colour, *place, ink) for colour, place in dots]
    done = [_ring(*place, colour if ticked else None) for colour, place in dots]
    return StationArt(body, waiting, done, [], tally)


def _station(station: Departure | Arrival, spent: tuple[Colour, ...]) -> list[Shape]:
    art, unplaced = station_art(station), Counter(spent)
    shapes, waiting = list(art.body), []
    for index, colour in enumerate(station.colours):
        is_done = unplaced[colour] > 0
        unplaced[colour] -= 1
        if not art.queue:
            shapes += (art.done if is_done else art.waiting)[index]
        elif not is_done:
            waiting.append(colour)
    for place, colour in zip(art.queue, waiting, strict=False):
        shapes += place[colour]
    return [*shapes, replace(art.tally, text=str(len(waiting)))] if art.queue else shapes


def _departure(station: Departure) -> list[Shape]:
    turns = turns_to(station.side)
    return [
        Path(_BODY, palette.DEPARTURE, palette.DEPARTURE, 2),
        Path(polygon((19, -12), (24, -7), (24, 7), (19, 12)), palette.DEPARTURE, turns=turns),
        Path(polygon((16.5, -5), (22.3, 0), (16.5, 5)), WHITE, turns=turns),
    ]


def _arrival(station: Arrival) -> list[Shape]:
    arrow = polygon((24, -8), (24, 8), (15.5, 0))
    arrows = (Path(arrow, INK, turns=turns) for turns in sorted(map(turns_to, station.sides)))
    return [Path(_BODY, WHITE, INK, 2), *arrows]


def _dot_places(count: int) -> Iterator[tuple[float, float, float]]:
    """The middle and the radius of each."""
    columns = math.ceil(math.sqrt(count))
    rows = math.ceil(count / columns)
    pitch = {1: 23, 2: 15.5, 3: 10.4, 4: 7.9}[columns]
    for index in range(count):
        row, column = divmod(index, columns)
        in_row = min(columns, count - row * columns)
        yield (column - (in_row - 1) / 2) * pitch, (row - (rows - 1) / 2) * pitch, pitch * 0.46


def _ring(x: float, y: float, radius: float, delivered: Colour | None) -> list[Shape]:
    """What is left of a train that has gone, or with a tick, of one that has come."""
    outline = circle(x, y, radius * 0.92)
    if delivered is None:
        return [Path(outline, None, palette.MUTED, radius / 6)]
    tick = ((-0.45, 0.02), (-0.12, 0.38), (0.48, -0.36))
    data = polygon(*((x + dx * radius, y + dy * radius) for dx, dy in tick)).removesuffix("z")
    return [
        Path(outline, None, PAINTS[delivered].fill, radius / 6),
        Path(data, None, INK, radius / 4.5),
    ]


def _dot(colour: Colour, x: float, y: float, radius: float, outline: str) -> list[Shape]:
    return [
        Path(circle(x, y, radius), PAINTS[colour].fill, outline, radius / 9),
        _letter(colour, x, y, radius * 1.4),
    ]


def _painter(painter: Painter) -> list[Shape]:
    drop = "M0-17C5-11 12.5-5 12.5 2.5A12.5 12.5 0 0 1-12.5 2.5C-12.5-5-5-11 0-17z"
    (x1, y1), (x2, y2) = (towards(side, HALF) for side in painter.segment.sides)
    return [
        *_track(f"M{x1:g} {y1:g}L0 0L{x2:g} {y2:g}"),
        Path(drop, PAINTS[painter.colour].fill, INK, 1.5),
        _letter(painter.colour, 0, 2, 15),
    ]


def _splitter(splitter: Splitter) -> list[Shape]:
    """Drawn for a train that heads east: blue lies to its left and red to its right."""
    heading = splitter.side.opposite
    turns = turns_to(heading)
    shapes = _track("M-24 0H0M0-24V24", turns)
    halves: list[tuple[Colour, int, Side]] = [
        (Colour.BLUE, -1, heading.turned(-1)),
        (Colour.RED, 1, heading.turned(1)),
    ]
    for colour, sign, side in halves:
        half = polygon((-15, 0), (-15, 12 * sign), (0, 23 * sign), (15, 12 * sign), (15, 0))
        shapes.append(Path(half, PAINTS[colour].fill, INK, 1.5, turns=turns))
        shapes.append(_letter(colour, *towards(side, 9.5), 12))
    shapes.append(Path(polygon((-17, -7), (-6, 0), (-17, 7)), WHITE, INK, 1.5, turns=turns))
    return shapes

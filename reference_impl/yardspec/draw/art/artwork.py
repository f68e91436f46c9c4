"""What each cell and each train looks like. The origin is the middle of the cell."""

import math
from collections import Counter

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
        case Departure():
            return _departure(cell, look.spent)
        case Arrival():
            return _arrival(cell, look.spent)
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
        shapes += [Path(idle, None, palette.IDLE_RAIL, 11), Path(idle, None, palette.FLOOR, 8)]
    shapes += [_sleepers(segment, 18) for segment in live]
    shapes += _track("".join(_SEGMENT_PATHS[segment] for segment in live))
    return shapes + [_sleepers(segment, 7) for segment in live if not rails.is_crossing]


def _departure(station: Departure, sent: tuple[Colour, ...]) -> list[Shape]:
    turns = turns_to(station.side)
    trains = [(colour, index < len(sent)) for index, colour in enumerate(station.colours)]
    return [
        Path(_BODY, palette.DEPARTURE, palette.DEPARTURE, 2),
        Path(polygon((19, -12), (24, -7), (24, 7), (19, 12)), palette.DEPARTURE, turns=turns),
        Path(polygon((16.5, -5), (22.3, 0), (16.5, 5)), WHITE, turns=turns),
        *_dots(trains, WHITE, ticked=False),
    ]


def _arrival(station: Arrival, delivered: tuple[Colour, ...]) -> list[Shape]:
    shapes: list[Shape] = [Path(_BODY, WHITE, INK, 2)]
    for turns in sorted(turns_to(side) for side in station.sides):
        shapes.append(Path(polygon((24, -8), (24, 8), (15.5, 0)), INK, turns=turns))
    unplaced = Counter(delivered)
    trains = []
    for colour in station.colours:
        trains.append((colour, unplaced[colour] > 0))
        unplaced[colour] -= 1
    return shapes + _dots(trains, INK, ticked=True)


def _dots(trains: list[tuple[Colour, bool]], ink: str, ticked: bool) -> list[Shape]:
    """A station's trains in reading order, each with whether it is done."""
    if len(trains) > _MOST_DOTS:
        waiting = [train for train in trains if not train[1]]
        next_three = zip((-10, 0, 10), waiting, strict=False)
        dots = [s for x, (colour, _) in next_three for s in _dot(colour, x, -7, 4.7, ink)]
        return [*dots, Text(str(len(waiting)), 0, 7, 12 if len(waiting) < 10**4 else 8, ink, True)]
    columns = math.ceil(math.sqrt(len(trains)))
    rows = math.ceil(len(trains) / columns)
    pitch = {1: 23, 2: 15.5, 3: 10.4, 4: 7.9}[columns]
    shapes: list[Shape] = []
    for index, (colour, done) in enumerate(trains):
        row, column = divmod(index, columns)
        in_row = min(columns, len(trains) - row * columns)
        x, y = (column - (in_row - 1) / 2) * pitch, (row - (rows - 1) / 2) * pitch
        radius = pitch * 0.46
        if not done:
            shapes += _dot(colour, x, y, radius, ink)
            continue
        ring = PAINTS[colour].fill if ticked else palette.MUTED
        shapes.append(Path(circle(x, y, radius * 0.92), None, ring, radius / 6))
        if ticked:
            tick = ((-0.45, 0.02), (-0.12, 0.38), (0.48, -0.36))
            data = polygon(*((x + dx * radius, y + dy * radius) for dx, dy in tick))
            shapes.append(Path(data.removesuffix("z"), None, ink, radius / 4.5))
    return shapes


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

"""What each kind of cell does to a train, and what colours do, as one table of numbers."""

from itertools import combinations

import numpy as np

from yardspec.engines.fast import kernel
from yardspec.model import Colour, Segment, Side

SIDES = (Side.EAST, Side.NORTH, Side.SOUTH, Side.WEST)
SIDE_NUMBERS = {side: number for number, side in enumerate(SIDES)}
COLOURS = dict(enumerate(Colour, start=1))
COLOUR_NUMBERS = {colour: number for number, colour in COLOURS.items()}

# A secondary's parts, as they leave a splitter: to the left, to the right.
_PARTS = {
    Colour.PURPLE: (Colour.BLUE, Colour.RED),
    Colour.ORANGE: (Colour.YELLOW, Colour.RED),
    Colour.GREEN: (Colour.BLUE, Colour.YELLOW),
}
_LEFT_OF_ENTRANCE = {
    Side.SOUTH: Side.WEST,
    Side.WEST: Side.NORTH,
    Side.NORTH: Side.EAST,
    Side.EAST: Side.SOUTH,
}

_routes: list[int] = []


def _new_kind(ways: dict[Side, int], flags: int = 0) -> int:
    _routes.extend(ways.get(side, kernel.CRASHES) | flags for side in SIDES)
    return len(_routes) // 4 - 1


def _through(segment: Segment) -> dict[Side, int]:
    first, second = segment.sides
    return {first: SIDE_NUMBERS[second], second: SIDE_NUMBERS[first]}


def _two_segments(active: Segment, other: Segment) -> int:
    ways = _through(other) | _through(active)
    if len(ways) == 3:
        return _new_kind(ways, kernel.SWITCH)
    return _new_kind(ways, kernel.CROSSING if active.is_straight else 0)


def _mix(bits: int) -> int:
    """Bit 0 stands for no train, and is ignored."""
    present = {colour for number, colour in COLOURS.items() if bits >> number & 1}
    blends = [secondary for secondary, parts in _PARTS.items() if present == set(parts)]
    [result] = present if len(present) == 1 else blends or [Colour.BROWN]
    return COLOUR_NUMBERS[result]


def _halves(colour: Colour) -> int:
    left, right = _PARTS.get(colour, (colour, colour))
    return COLOUR_NUMBERS[left] | COLOUR_NUMBERS[right] << 4


# These come first, in pairs, so that a switch flips by the last bit of its kind.
RAILS: dict[tuple[Segment, Segment | None], int] = {
    pair: _two_segments(*pair)
    for first, second in combinations(Segment, 2)
    for pair in ((first, second), (second, first))
}
RAILS |= {(segment, None): _new_kind(_through(segment)) for segment in Segment}
CLOSED = _new_kind({})
PAINTERS = {
    (segment, colour): _new_kind(_through(segment), number << kernel.PAINT_SHIFT)
    for segment in Segment
    for number, colour in COLOURS.items()
}
SPLITTERS = {
    side: _new_kind({side: kernel.SPLITS | SIDE_NUMBERS[left]})
    for side, left in _LEFT_OF_ENTRANCE.items()
}
ARRIVALS = {
    frozenset(sides): _new_kind(dict.fromkeys(sides, kernel.ARRIVES))
    for count in range(1, 5)
    for sides in combinations(SIDES, count)
}

TABLE = np.array(
    [*map(_mix, range(256)), 0, *map(_halves, COLOURS.values()), *_routes], dtype=np.uint32
)

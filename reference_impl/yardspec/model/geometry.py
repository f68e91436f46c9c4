"""Sides, positions and rail segments. (0, 0) is the top left; turns are clockwise quarters."""

from enum import StrEnum
from typing import NamedTuple


class Side(StrEnum):
    NORTH = "north"
    EAST = "east"
    SOUTH = "south"
    WEST = "west"

    def turned(self, turns: int) -> "Side":
        return _CLOCKWISE[(_CLOCKWISE.index(self) + turns) % 4]

    @property
    def opposite(self) -> "Side":
        return _OPPOSITES[self]


_CLOCKWISE = tuple(Side)
_OPPOSITES = {side: side.turned(2) for side in Side}
_OFFSETS = {Side.NORTH: (0, -1), Side.EAST: (1, 0), Side.SOUTH: (0, 1), Side.WEST: (-1, 0)}


class Position(NamedTuple):
    x: int
    y: int

    def __str__(self) -> str:
        return f"({self.x}, {self.y})"

    def neighbour(self, side: Side) -> "Position":
        dx, dy = _OFFSETS[side]
        return Position(self.x + dx, self.y + dy)

    def shifted(self, offset: "Position") -> "Position":
        return Position(self.x + offset.x, self.y + offset.y)

    def turned(self, turns: int, width: int, height: int) -> "Position":
        """Where this cell ends up when a board of that size is turned."""
        x, y = self
        for _ in range(turns % 4):
            x, y, width, height = height - 1 - y, x, height, width
        return Position(x, y)


class Edge(NamedTuple):
    """One side of one cell."""

    position: Position
    side: Side

    @property
    def facing(self) -> "Edge":
        """The same edge, as the next cell sees it."""
        return Edge(self.position.neighbour(self.side), self.side.opposite)


class Segment(StrEnum):
    """A piece of rail between two sides of a cell. Values are as `.yard` writes them."""

    NORTH_EAST = "ne"
    NORTH_WEST = "nw"
    SOUTH_WEST = "sw"
    SOUTH_EAST = "se"
    NORTH_SOUTH = "|"
    EAST_WEST = "-"

    @staticmethod
    def joining(first: Side, second: Side) -> "Segment":
        return _SEGMENTS[frozenset((first, second))]

    @property
    def sides(self) -> tuple[Side, Side]:
        return _ENDS[self]

    @property
    def is_straight(self) -> bool:
        return self in (Segment.NORTH_SOUTH, Segment.EAST_WEST)

    def other_end(self, side: Side) -> Side:
        first, second = self.sides
        return second if side is first else first

    def turned(self, turns: int) -> "Segment":
        first, second = self.sides
        return Segment.joining(first.turned(turns), second.turned(turns))


_ENDS = {
    Segment.NORTH_EAST: (Side.NORTH, Side.EAST),
    Segment.NORTH_WEST: (Side.NORTH, Side.WEST),
    Segment.SOUTH_WEST: (Side.SOUTH, Side.WEST),
    Segment.SOUTH_EAST: (Side.SOUTH, Side.EAST),
    Segment.NORTH_SOUTH: (Side.NORTH, Side.SOUTH),
    Segment.EAST_WEST: (Side.EAST, Side.WEST),
}
_SEGMENTS = {frozenset(ends): segment for segment, ends in _ENDS.items()}

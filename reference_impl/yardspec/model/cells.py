"""What a cell can hold: a tile, rails, or nothing."""

from dataclasses import dataclass, replace
from enum import StrEnum
from typing import TypeAlias

from yardspec.model.geometry import Segment, Side
from yardspec.support.errors import InputError


class Colour(StrEnum):
    RED = "red"
    YELLOW = "yellow"
    BLUE = "blue"
    ORANGE = "orange"
    GREEN = "green"
    PURPLE = "purple"
    BROWN = "brown"


@dataclass(frozen=True)
class Rock:
    pass


@dataclass(frozen=True)
class Departure:
    """Sends its trains out of one side, in order."""

    side: Side
    colours: tuple[Colour, ...]

    def __post_init__(self) -> None:
        if not self.colours:
            raise InputError("a departure station needs at least one train")


@dataclass(frozen=True)
class Arrival:
    """Wants a train for each of its colours, in any order, through any of its sides."""

    sides: frozenset[Side]
    colours: tuple[Colour, ...]

    def __post_init__(self) -> None:
        if not self.sides or not self.colours:
            raise InputError("an arrival station needs at least one side and one colour")


@dataclass(frozen=True)
class Painter:
    segment: Segment
    colour: Colour


@dataclass(frozen=True)
class Splitter:
    """Is entered by `side`."""

    side: Side


@dataclass(frozen=True)
class Rails:
    """One or two segments. Which is `active` matters only on a switch, at the start of a run."""

    active: Segment
    other: Segment | None = None

    def __post_init__(self) -> None:
        if self.active is self.other:
            raise InputError("the two segments of a cell must differ")
        if self.is_crossing:
            # A crossing has no active segment, so both ways to write it are one value.
            object.__setattr__(self, "active", Segment.EAST_WEST)
            object.__setattr__(self, "other", Segment.NORTH_SOUTH)

    @property
    def segments(self) -> tuple[Segment, ...]:
        return (self.active,) if self.other is None else (self.active, self.other)

    @property
    def is_switch(self) -> bool:
        return self.other is not None and any(s in self.other.sides for s in self.active.sides)

    @property
    def is_crossing(self) -> bool:
        return self.other is not None and self.active.is_straight and self.other.is_straight


Tile: TypeAlias = Rock | Departure | Arrival | Painter | Splitter
Cell: TypeAlias = Tile | Rails | None
"""`None` is a free cell with no rails."""


def turned_cell(cell: Cell, turns: int) -> Cell:
    match cell:
        case Departure() | Splitter():
            return replace(cell, side=cell.side.turned(turns))
        case Arrival():
            return replace(cell, sides=frozenset(side.turned(turns) for side in cell.sides))
        case Painter():
            return replace(cell, segment=cell.segment.turned(turns))
        case Rails():
            return Rails(*(segment.turned(turns) for segment in cell.segments))
        case _:
            return cell

"""A board as numbered looks, which is quick to scan even when it has a million cells."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby
from typing import NamedTuple, TypeAlias

from yardspec.draw.scene.moments import Look
from yardspec.model import Board, Mark, Position, Rock

ROCK = 0
"""The number of rock's look in every grid."""

Rows: TypeAlias = tuple[tuple[int, ...], ...]


class Region(NamedTuple):
    """A rectangle of cells."""

    x: int
    y: int
    width: int
    height: int

    @staticmethod
    def of(mark: Mark) -> "Region":
        return Region(*mark.at, mark.width, mark.height)

    @property
    def area(self) -> int:
        return self.width * self.height

    @property
    def columns(self) -> range:
        return range(self.x, self.x + self.width)

    @property
    def rows(self) -> range:
        return range(self.y, self.y + self.height)

    def holds(self, position: tuple[int, int]) -> bool:
        return position[0] in self.columns and position[1] in self.rows

    def overlap(self, other: "Region") -> "Region | None":
        x, y = max(self.x, other.x), max(self.y, other.y)
        width = min(self.columns.stop, other.columns.stop) - x
        height = min(self.rows.stop, other.rows.stop) - y
        return Region(x, y, width, height) if width > 0 and height > 0 else None


class Grid:
    def __init__(self, board: Board, changes: Mapping[Position, Look]) -> None:
        numbers = {Look(Rock()): ROCK}
        # Like cells are mostly one object, and an identity is far cheaper to hash than a cell.
        objects = {id(cell): cell for cell in board.cells}
        by_id = {key: numbers.setdefault(Look(c), len(numbers)) for key, c in objects.items()}
        self._rows = [[by_id[id(cell)] for cell in row] for row in board.rows()]
        for (x, y), look in changes.items():
            self._rows[y][x] = numbers.setdefault(look, len(numbers))
        self.looks = list(numbers)

    def rows(self, region: Region) -> Rows:
        return tuple(tuple(self._rows[y][region.x : region.x + region.width]) for y in region.rows)

    def looks_in(self, region: Region) -> list[Look]:
        return [self.looks[number] for number in sorted(set().union(*self.rows(region)))]


def stretches(
    rows: Sequence[Sequence[int]], x: int = 0, y: int = 0
) -> Iterator[tuple[Region, int]]:
    """Each unbroken stretch of one number in a row. The rows start at `(x, y)`."""
    for down, row in enumerate(rows):
        start = x
        for number, same in groupby(row):
            length = len(list(same))
            yield Region(start, y + down, length, 1), number
            start += length

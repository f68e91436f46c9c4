"""A figure, as a tree of shapes. It is all that a writer of still pictures needs to know."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

from yardspec.draw.art.shapes import Shape


@dataclass(frozen=True)
class Group:
    """Turned clockwise by `turns` quarters, then scaled, then moved."""

    content: Sequence["Node"]
    x: float
    y: float
    scale: float = 1
    turns: float = 0


@dataclass(frozen=True)
class Stamps:
    """One drawing in many places."""

    content: Sequence["Node"]
    places: Sequence[tuple[int, int]]


@dataclass(frozen=True)
class Tiling:
    """Fills the path `data` with copies of a tile, one of which is at (x, y, width, height)."""

    data: str
    content: Sequence["Node"]
    tile: tuple[int, int, int, int]


@dataclass(frozen=True)
class Tooltip:
    """Words for whoever points inside the path `data`. On paper it is nothing."""

    data: str
    text: str


Node: TypeAlias = Shape | Group | Stamps | Tiling | Tooltip


@dataclass(frozen=True)
class Figure:
    title: str
    width: int
    height: int
    content: Sequence[Node]

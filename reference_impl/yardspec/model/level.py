"""Levels, and the words in which every engine reports a run."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

from yardspec.model.board import Board
from yardspec.model.cells import Colour, Tile
from yardspec.model.display import Pictured
from yardspec.model.geometry import Position, Side
from yardspec.support.arguments import Choices


class Rules(Choices):
    PAPER = "paper"
    GAME = "game"


class Verdict(StrEnum):
    WON = "won"
    CRASHED = "crashed"
    STALLED = "stalled"
    LOOPED = "looped"
    UNDECIDED = "undecided"


class Train(NamedTuple):
    """A train in a cell, which it entered by `side`."""

    position: Position
    side: Side
    colour: Colour


class Outcome(NamedTuple):
    verdict: Verdict
    steps: int


@dataclass(frozen=True)
class Expectation:
    verdict: Verdict
    steps: int | None = None

    def is_met_by(self, outcome: Outcome) -> bool:
        # The steps of a loop depend on how it was noticed.
        any_steps = self.steps is None or self.verdict is Verdict.LOOPED
        return outcome.verdict is self.verdict and (any_steps or outcome.steps == self.steps)


@dataclass(frozen=True)
class Mark:
    """Says that a gadget stands on a rectangle of a level. It changes no cell and no run."""

    name: str
    gadget: str
    at: Position
    width: int
    height: int
    turns: int = 0
    label: str | None = None

    def cells(self) -> Iterator[Position]:
        for y in range(self.at.y, self.at.y + self.height):
            yield from (Position(x, y) for x in range(self.at.x, self.at.x + self.width))


@dataclass(frozen=True)
class Level(Pictured):
    name: str
    board: Board
    rules: Rules = Rules.PAPER
    expect: Expectation | None = None
    title: str | None = None
    marks: tuple[Mark, ...] = ()
    rules_stated: bool = field(default=False, compare=False)
    """False when `rules` is only the default of the format that the level was read from."""
    legend: Mapping[str, Tile] = field(default_factory=dict, compare=False, repr=False)
    """The symbols that it was typed with, so that it can be printed with them."""

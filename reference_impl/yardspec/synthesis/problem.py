"""What a search is asked."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import cached_property
from typing import NamedTuple

from yardspec.model import Position, Rails
from yardspec.model.conditions import longest_ago
from yardspec.model.sketch import Sketch
from yardspec.synthesis import duties
from yardspec.synthesis.duties import Duty
from yardspec.synthesis.stock import Stock

# Steps in which trains may come in, and still leave a design its time before the horizon.
_ENTRY_STEPS = 4


class Measure(Enum):
    """Which fillings a search takes for the plainest, and tries first."""

    CELLS = auto()
    """Those with the most rock. It suits a gadget that is dense with tiles."""
    TILES = auto()
    """Those with the fewest tiles. It suits a gadget with long lanes."""


class Style(NamedTuple):
    """How a search goes about it. Each finds any filling in the end."""

    measure: Measure
    tries_own_rails: bool = False
    """Whether a counterexample's trains are also sent along the rails of every later candidate.

    One such lesson can stand for all the paths across a wide board, but it slows the solver down.
    """


@dataclass(frozen=True)
class Problem:
    sketch: Sketch
    stock: Stock
    waived: frozenset[int] = frozenset()
    """The numbers of the doubts, among the needs, that a filling may leave standing."""
    most_tiles: int | None = None
    """In the holes. Rocks do not count."""

    @cached_property
    def bans(self) -> list[Duty]:
        return duties.bans(self.sketch.gadget)

    @cached_property
    def needs(self) -> list[Duty]:
        return duties.needs(self.sketch.gadget)

    @property
    def doubts(self) -> frozenset[int]:
        """The numbers of the needs that may still be waived."""
        return frozenset(n for n, need in enumerate(self.needs) if need.is_doubt) - self.waived

    def waiving(self, doubts: Iterable[int]) -> "Problem":
        return replace(self, waived=self.waived.union(doubts))

    def with_fewer_than(self, tiles: int) -> "Problem":
        stock = self.stock if tiles > 1 else Stock(frozenset(), station_trains=1)
        return replace(self, stock=stock, most_tiles=tiles - 1)

    @cached_property
    def drawn_rails(self) -> dict[str, dict[Position, Rails]]:
        """For each design that a claim names, the rails that the sketch has drawn."""
        gadget = self.sketch.gadget
        return {
            name: {p: c for p, c in gadget.design(name).board.items() if isinstance(c, Rails)}
            for name in (claim.promise.design for claim in gadget.claims if claim.promise)
        }

    @cached_property
    def longest_ago(self) -> int:
        return longest_ago(c for duty in self.bans + self.needs for c in duty.question.conditions)

    @property
    def first_horizon(self) -> int:
        board = self.sketch.gadget.board
        return board.width + board.height + _ENTRY_STEPS + self.longest_ago

    def time_for_designs(self, horizon: int) -> int:
        return max(0, horizon - _ENTRY_STEPS)

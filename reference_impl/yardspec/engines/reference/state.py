"""Everything that changes during a run."""

from dataclasses import dataclass
from typing import NamedTuple

from yardspec.model import Colour, Position, Side, Train


class Transit(NamedTuple):
    """A train on its way across a cell. One that is departing has no `entry`."""

    position: Position
    entry: Side | None
    exit: Side
    colour: Colour


class Delivery(NamedTuple):
    station: Position
    colour: Colour


@dataclass(frozen=True)
class State:
    """The board at the start of a step. `State()` is step 0."""

    trains: frozenset[Train] = frozenset()
    flipped: frozenset[Position] = frozenset()
    """The switches whose active segment is not the one that was drawn."""
    departed: int = 0
    """How many trains each departure station has sent, if it had that many."""
    delivered: tuple[Delivery, ...] = ()
    """Sorted, so that equal states compare equal."""

"""The mirrorings and turns that leave a board's tiles where they are, whatever their colours.

Rails with the same symmetry are far fewer than all rails, and often hold the best solution.
"""

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from yardspec.model import Arrival, Board, Departure, Painter, Position, Rock, Side, Splitter


class Symmetry(NamedTuple):
    """Left and right are swapped or not, and then the board is turned."""

    mirrored: bool
    turns: int

    def side(self, side: Side) -> Side:
        swapped = self.mirrored and side in (Side.EAST, Side.WEST)
        return (side.opposite if swapped else side).turned(self.turns)

    def position(self, position: Position, corners: tuple[Position, Position]) -> Position:
        """In the rectangle that has these as its first and last cell."""
        (left, top), (right, bottom) = corners
        x, y = right - position.x if self.mirrored else position.x - left, position.y - top
        turned = Position(x, y).turned(self.turns, right - left + 1, bottom - top + 1)
        return turned.shifted(corners[0])


_HALF_TURN, _IDENTITY = Symmetry(False, 2), Symmetry(False, 0)
_EVERY = [Symmetry(*each) for each in product((False, True), range(4))]
_GROUPS = [
    [Symmetry(False, turns) for turns in range(4)],
    *([_IDENTITY, _HALF_TURN, Symmetry(True, n), Symmetry(True, n + 2)] for n in range(2)),
    *([_IDENTITY, other] for other in _EVERY if other.mirrored or other == _HALF_TURN),
]


def groups_of(board: Board, corners: tuple[Position, Position]) -> Iterator[list[Symmetry]]:
    """Each is closed under composition, and begins with the identity."""
    kept = {symmetry for symmetry in _EVERY if _is_kept(board, corners, symmetry)}
    return (group for group in _GROUPS if kept.issuperset(group))


def _is_kept(board: Board, corners: tuple[Position, Position], symmetry: Symmetry) -> bool:
    shapes = {p: _shape(board, p) for p, cell in board.items() if not isinstance(cell, Rock)}
    return shapes == {
        symmetry.position(position, corners): (kind, frozenset(map(symmetry.side, sides)))
        for position, (kind, sides) in shapes.items()
    }


def _shape(board: Board, position: Position) -> tuple[type, frozenset[Side]]:
    match cell := board[position]:
        case Departure() | Splitter():
            return type(cell), frozenset({cell.side})
        case Arrival():
            return Arrival, cell.sides
        case Painter():
            return Painter, frozenset(cell.segment.sides)
        case _:
            return type(cell), frozenset()

"""The boards that an engine can take, and how a smaller board is made one of them."""

from dataclasses import dataclass, replace
from typing import NamedTuple

from yardspec.conformance.case import Case
from yardspec.engines import reference
from yardspec.model import Arrival, Board, Cell, Departure, Position, Side
from yardspec.support.errors import InputError

_LARGEST_SIDE = 63
_MOST_DEPARTING, _MOST_WANTED = 9, 12


class Size(NamedTuple):
    width: int
    height: int

    def __str__(self) -> str:
        return f"{self.width}×{self.height}"

    @staticmethod
    def of(board: Board) -> "Size":
        return Size(board.width, board.height)

    def holds(self, board: Board) -> bool:
        return board.width <= self.width and board.height <= self.height


GAME_SIZE = Size(7, 7)


@dataclass(frozen=True)
class Frame:
    size: Size | None = None
    game_limits: bool = False

    @staticmethod
    def asked_for(size: tuple[int, int] | None, game_limits: bool) -> "Frame":
        if size is None:
            return Frame(GAME_SIZE if game_limits else None, game_limits)
        whole = isinstance(size, tuple | list) and [type(side) for side in size] == [int, int]
        if not whole or not all(1 <= side <= _LARGEST_SIDE for side in size):
            raise InputError(f"a size is a width and a height, each from 1 to {_LARGEST_SIDE}")
        return Frame(Size(*size), game_limits)

    def objection(self, board: Board) -> str | None:
        """Why the engine cannot be given this board, even with padding."""
        if self.size is not None and not self.size.holds(board):
            return f"the board is {Size.of(board)}, and does not fit in {self.size}"
        return beyond_the_game(board) if self.game_limits else None

    def padded(self, case: Case, corner: int = 0) -> Case:
        """The board in one of four corners, or against the border over which a train leaves it.

        Padding keeps the outcome, since an empty cell accepts no train either.
        """
        board = case.board
        if self.size is None or self.size == Size.of(board):
            return case
        *_, last = reference.trace(board, case.rules, case.max_steps)
        exits = {t.side.opposite for t in last.before.trains if t.position not in board}
        # Columns are added to a board that is turned so that the side to keep is the east.
        for turns, length in enumerate(self.size):
            ahead = Side.EAST.turned(-turns)
            keeps_ahead = ahead in exits or (ahead.opposite not in exits and corner >> turns & 1)
            turning = turns if keeps_ahead else turns + 2
            leaves = bool(exits & {ahead, ahead.opposite})
            board = _widened(board.turned(turning), length, leaves).turned(-turning)
        return replace(case, board=board)


def beyond_the_game(board: Board) -> str | None:
    """Why no level of the game has such stations."""
    for kind, name, most in (
        (Departure, "departure", _MOST_DEPARTING),
        (Arrival, "arrival", _MOST_WANTED),
    ):
        counts = [len(each.colours) for _, each in board.stations if isinstance(each, kind)]
        if not counts:
            return f"the game has no level without any {name} station"
        if max(counts) > most:
            return f"the game's {name} stations hold at most {most} trains"
    return None


def cropped(board: Board) -> Board:
    """Without the blank rows and columns around it."""
    used = [position for position, cell in board.items() if cell is not None] or [Position(0, 0)]
    xs, ys = zip(*used, strict=True)
    rows = list(board.rows())[min(ys) : max(ys) + 1]
    return Board.from_rows([row[min(xs) : max(xs) + 1] for row in rows])


def with_a_rim(board: Board) -> Board:
    blank = (None,) * (board.width + 2)
    return Board.from_rows([blank, *((None, *row, None) for row in board.rows()), blank])


def _widened(board: Board, width: int, leaves_east: bool) -> Board:
    """Stations that wait in the west for a train to wrap around stay on that border."""
    rows = list(board.rows())
    waiting = leaves_east and board.width > 1 and all(_faces_out(row[0]) for row in rows)
    cut, gap = int(waiting), (None,) * (width - board.width)
    return Board.from_rows([row[:cut] + gap + row[cut:] for row in rows])


def _faces_out(cell: Cell) -> bool:
    return cell is None or (isinstance(cell, Arrival) and cell.sides == {Side.WEST})

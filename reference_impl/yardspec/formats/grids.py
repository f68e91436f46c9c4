"""Walking boards of millions of cells, nearly all of which are the same few objects."""

from collections.abc import Callable, Iterator
from typing import TypeVar

from yardspec.model import Board, Cell, Gadget, Position

T = TypeVar("T")


def mapped_rows(board: Board, convert: Callable[[Cell], T]) -> list[list[T]]:
    """The rows with each cell converted. `convert` is called once an object, in reading order."""
    distinct = dict(zip(map(id, board.cells), board.cells, strict=True))
    converted = {key: convert(cell) for key, cell in distinct.items()}
    return [list(map(converted.__getitem__, map(id, row))) for row in board.rows()]


def laid_at(board: Board, corner: Position) -> Iterator[tuple[Position, Cell]]:
    """The cells of a board, each with its position on a larger one."""
    return ((position.shifted(corner), cell) for position, cell in board.items())


def default_board(gadget: Gadget) -> Board:
    """What a design has under a part unless it says otherwise: the part's first design, if any."""
    return gadget.designs[0].board if gadget.designs else gadget.board

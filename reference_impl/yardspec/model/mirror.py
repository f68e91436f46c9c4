"""Boards with left and right swapped."""

from dataclasses import replace

from yardspec.model.board import Board
from yardspec.model.cells import Arrival, Cell, Departure, Painter, Rails, Splitter
from yardspec.model.geometry import Segment, Side


def mirrored_board(board: Board) -> Board:
    return Board.from_rows([list(map(_mirrored_cell, reversed(row))) for row in board.rows()])


def mirrored_side(side: Side) -> Side:
    return side.opposite if side in (Side.EAST, Side.WEST) else side


def _mirrored_segment(segment: Segment) -> Segment:
    return Segment.joining(*map(mirrored_side, segment.sides))


def _mirrored_cell(cell: Cell) -> Cell:
    match cell:
        case Departure() | Splitter():
            return replace(cell, side=mirrored_side(cell.side))
        case Arrival():
            return replace(cell, sides=frozenset(map(mirrored_side, cell.sides)))
        case Painter():
            return replace(cell, segment=_mirrored_segment(cell.segment))
        case Rails():
            return Rails(*map(_mirrored_segment, cell.segments))
        case _:
            return cell

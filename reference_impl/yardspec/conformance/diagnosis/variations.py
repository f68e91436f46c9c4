"""Boards that differ from a failing one in one respect, to learn whether that respect matters.

The suite may have few boards like it, and what those few share may be an accident.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from itertools import islice

from yardspec.conformance.frames import with_a_rim
from yardspec.conformance.generation.pieces import DOUBLES
from yardspec.model import Arrival, Board, Cell, Colour, Departure, Painter, Position, Rails

_COLOURS = tuple(Colour)
_MOST_RAILS_CHANGED = 4


def variations(board: Board) -> Iterator[Board]:
    yield from map(board.turned, (1, 2, 3))
    yield with_a_rim(board)
    for shift in (1, 2, 4):
        shifted = _COLOURS[shift:] + _COLOURS[:shift]
        yield _recoloured(board, dict(zip(_COLOURS, shifted, strict=True)))
    yield _recoloured(board, dict.fromkeys(Colour, Colour.BLUE))
    yield _each_cell(board, _with_twice_the_trains)
    singles = ((at, c) for at, c in board.items() if isinstance(c, Rails) and c.other is None)
    for position, rails in islice(singles, _MOST_RAILS_CHANGED):
        yield from _with_more_in(board, position, rails)


def _each_cell(board: Board, change: Callable[[Cell], Cell]) -> Board:
    return replace(board, cells=tuple(map(change, board.cells)))


def _recoloured(board: Board, new: Mapping[Colour, Colour]) -> Board:
    def change(cell: Cell) -> Cell:
        if isinstance(cell, Departure | Arrival):
            return replace(cell, colours=tuple(new[colour] for colour in cell.colours))
        return replace(cell, colour=new[cell.colour]) if isinstance(cell, Painter) else cell

    return _each_cell(board, change)


def _with_twice_the_trains(cell: Cell) -> Cell:
    if isinstance(cell, Departure | Arrival):
        return replace(cell, colours=cell.colours * 2)
    return cell


def _with_more_in(board: Board, position: Position, rails: Rails) -> Iterator[Board]:
    """One of each shape of cell that sends the first train the same way."""
    shapes = {
        (each.is_switch, each.is_crossing): each for each in DOUBLES if each.active is rails.active
    }
    cells: list[Cell] = [*shapes.values(), Painter(rails.active, Colour.YELLOW)]
    for cell in cells:
        yield board.with_cells({position: cell})

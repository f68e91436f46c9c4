"""The largest levels that the solver takes on."""

from yardspec.model import Board, Rock

MOST_AREA = 250_000
MOST_CELLS = 4_096
MOST_TRAINS = 4_096


def refusal(board: Board) -> str | None:
    """Why the board is too large, if it is."""
    if len(board.cells) > MOST_AREA:
        return _too_many(len(board.cells), "cells", MOST_AREA)
    if (cells := sum(not isinstance(cell, Rock) for cell in board.cells)) > MOST_CELLS:
        return _too_many(cells, "cells that are not rock", MOST_CELLS)
    if (trains := sum(len(station.colours) for _, station in board.stations)) > MOST_TRAINS:
        return _too_many(trains, "trains in its stations", MOST_TRAINS)
    return None


def _too_many(amount: int, what: str, most: int) -> str:
    return f"the board is too large to encode: it has {amount:,} {what}, and the limit is {most:,}"

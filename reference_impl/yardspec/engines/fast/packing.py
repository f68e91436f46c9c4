"""A board as the numbers that the kernel reads."""

from typing import NamedTuple

import numpy as np

from yardspec.engines.fast import kernel, tables
from yardspec.model import Arrival, Board, Departure, Painter, Rails, Splitter

WANTS_PER_STATION = 8


class Packed(NamedTuple):
    kinds: list[int]
    """Row by row, with the border. An arrival station has its place in `wants` above its kind."""
    wants: list[int]
    """For each arrival station, how many trains it wants of each colour."""
    timetable: list[tuple[int, int, int]]
    """Step, gate and colour of each departure, in order."""
    stride: int
    """From a cell's record to that of the cell below."""


def pack(board: Board) -> Packed:
    width = board.width
    kinds = [tables.CLOSED] * ((width + 2) * (board.height + 2))
    wants: list[int] = []
    timetable: list[tuple[int, int, int]] = []
    for index, cell in enumerate(board.cells):
        if cell is None:
            continue
        place = index + 2 * (index // width) + width + 3
        if isinstance(cell, Rails):
            kinds[place] = tables.RAILS[cell.active, cell.other]
        elif isinstance(cell, Departure):
            gate = place * kernel.RECORD + tables.SIDE_NUMBERS[cell.side]
            for step, colour in enumerate(cell.colours):
                timetable.append((step, gate, tables.COLOUR_NUMBERS[colour]))
        elif isinstance(cell, Arrival):
            kinds[place] = tables.ARRIVALS[cell.sides] | len(wants) << 8
            counts = [0] * WANTS_PER_STATION
            for colour in cell.colours:
                counts[tables.COLOUR_NUMBERS[colour]] += 1
            wants += counts
        elif isinstance(cell, Painter):
            kinds[place] = tables.PAINTERS[cell.segment, cell.colour]
        elif isinstance(cell, Splitter):
            kinds[place] = tables.SPLITTERS[cell.side]
    timetable.sort()
    return Packed(kinds, wants, timetable, (width + 2) * kernel.RECORD)


def words(numbers: list[int]) -> kernel.Words:
    return np.array(numbers, dtype=np.uint32)


def timetable_words(timetable: list[tuple[int, int, int]]) -> kernel.Words:
    return np.array(timetable, dtype=np.uint32).reshape(-1, 3)


def scratch(size: int) -> tuple[kernel.Words, kernel.Words, kernel.Numbers]:
    """The cells, lists and registers for a run on `size` cells."""
    return (
        np.empty(size * kernel.RECORD, dtype=np.uint32),
        np.empty((4, size), dtype=np.uint32),
        np.zeros(kernel.REGISTERS, dtype=np.int64),
    )

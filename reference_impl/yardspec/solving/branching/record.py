"""All that the kernel knows and changes, in one record, which numba passes as one pointer.

Cells are numbered row by row, so that a set of them is the bits of one integer. A wire is
4·cell + side, or NOWHERE.
"""

from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from yardspec.solving.compiling import source_stamp

Tree: TypeAlias = Any
"""A record of `RECORD`."""
States: TypeAlias = NDArray[np.int16]
"""Each cell's, as in `choices`."""

CELLS = 64
NOWHERE = 4 * CELLS
MOST_TRAINS = 255
"""To send out, and to take in. With one on every wire besides, a count still fits its tally."""
STOCK_SLOTS = 1 << 12
SPAN_SLOTS = 1 << 17

CLOSED, FREE, ARRIVAL, PAINTER, SPLITTER = range(5)

_WIRES = NOWHERE + 1
# A cell is asked once for each approach, and each choice holds on to at most two moments.
_CHOICES = 8 * CELLS + 1
_MOMENTS = 2 * _CHOICES + 2

_PUZZLE = [
    ("merged_flip_once", "i8"),
    ("max_steps", "i8"),
    ("arrivals", "i8"),
    ("all_means", "i8"),
    ("kind", "i1", _WIRES),  # Of the cell that it enters; CLOSED if it cannot lead home.
    ("facing", "i2", _WIRES),
    ("square", "i1", _WIRES),  # The colour of its cell on a chessboard.
    ("paint", "i1", CELLS),
    ("bend", "i1", CELLS),  # A painter's exit is its entry, xor this.
    ("station", "i1", CELLS),
    ("timetable", "i2", (MOST_TRAINS + 1, 3)),  # Step, wire and colour, in order of step.
    ("waiting", "i8", (MOST_TRAINS + 1, 2)),  # Tally and phases of the timetable from there on.
]
_MAP = [
    ("width", "i8"),
    ("eastward", "i8"),  # The cells that a train can leave or enter by that side.
    ("southward", "i8"),
    ("free", "i8"),
    ("tiles", "i8"),
    ("stations", "i8"),
    ("needed", "i8"),  # The cells and tiles that some train enters in every solution.
    ("sends", "i8", CELLS),  # Tallies.
    ("takes", "i8", CELLS),
    ("means", "i8", CELLS),
    ("doors", "i8", CELLS),  # What must be joined to a tile for it to be of use.
    ("home", "i8", CELLS),  # The cell of each arrival station.
    ("starts", "i8", 4),  # By side of entry: the cells that trains depart into.
    ("entered", "i8", 4),  # By side of entry: the cells from which a way leads home.
    ("turns", "i8", 16),  # By 4·entry + way out: the cells that may yet be crossed so.
    ("tile_turns", "i8", CELLS),  # By cell: a bit for each 4·entry + way out.
    ("gathered", "i8", 4),
    ("twins", "i1", (CELLS, 4, 5)),  # Cells to get like rails, then the image of each side; or -1.
    ("orbit", "i8", CELLS),  # The cell and its twins.
    ("parts", "i8", CELLS),
    ("trail", "i8", (CELLS + 2, 3)),
    ("spans", "i8", (SPAN_SLOTS, 3)),
    ("stocks", "i8", (STOCK_SLOTS, 4)),
]
# The board at the start of a step, with the deliveries of that step made.
_MOMENT = [
    ("step", "i8", _MOMENTS),
    ("departed", "i8", _MOMENTS),
    ("flipped", "i8", _MOMENTS),
    ("wants", "i8", _MOMENTS),
    ("trains", "i8", _MOMENTS),
    ("tightness", "i8", _MOMENTS),  # Changes when there is a new reason to be cut off.
    ("wire", "i2", (_MOMENTS, _WIRES)),
    ("colour", "i1", (_MOMENTS, _WIRES)),
    ("unmet", "i8", (_MOMENTS, CELLS + 1)),
    ("entering", "i1", _WIRES + 3),  # A colour, or 0.
    ("leaving", "i1", _WIRES),
    ("exits", "i2", _WIRES),
    ("landmark", "i1", _WIRES),  # An earlier moment, to tell a loop by.
    ("landmark_trains", "i8"),
    ("landmark_flipped", "i8"),
    ("landmark_wants", "i8"),
]
_DESCENT = [
    ("state", "i2", CELLS),
    ("used", "i8"),  # The cells that have rails, or are sure to get some.
    ("doubles", "i8"),
    ("span", "i8"),  # Cells that would join up all stations, with few that are not in `used`.
    ("choices", "i8", (_CHOICES, 10)),
    ("depth", "i8"),
    ("shuffle", "i8"),  # Decides the order in which ways are tried.
    ("least_cells", "i8"),  # Wins with fewer are passed over.
    ("most_cells", "i8"),
    ("most_doubles", "i8"),  # With `most_cells`. With fewer, any number.
    ("met_the_limit", "i8"),
    ("met_the_cap", "i8"),
    ("work", "i8"),  # About the number of trains moved so far.
]
RECORD = np.dtype(
    [*_PUZZLE, *_MAP, *_MOMENT, *_DESCENT, source_stamp(Path(__file__).parent)], align=True
)

"""Codes straight into the kernel's arrays, in compiled code.

It accepts the codes that `boards.py` accepts, and leaves the words for a bad one to that reader.
Numba renews its cache only when this file changes, so tables from elsewhere come as arguments.
"""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from yardspec.engines.fast.compiler import compiled, inlined
from yardspec.engines.fast.kernel import (
    CELLS_AT,
    GAME_RULES,
    RECORD,
    STRIDE,
    TIMETABLE_AT,
    TOTAL_WANTED,
    WANTS_AT,
    Numbers,
    Words,
    wide,
)

Bytes: TypeAlias = NDArray[np.uint8]

# The rows of the table, each indexed by a character. What may not stand there is `NONE`.
# SKIPS has the cells that a digit skips. PAIRS has two colours, in three bits each. DEPARTURES has
# the side above the number of trains. PAINTERS is a row for each colour, and the others hold kinds.
VALUES, SKIPS, RAILS, SPLITTERS, ARRIVALS, DEPARTURES, PAIRS, PAINTERS = range(8)
ROWS = PAINTERS + 7
NONE = -1
# These stand above the kind of a cell that accepts nothing, to tell why a train crashed in it.
ON_ROCK, ON_DEPARTURE, OFF_BOARD = 1 << 8, 2 << 8, 3 << 8

BAD, NO_STATION, SOUND = range(3)

# The most that one board takes.
MOST_CELLS, MOST_WANTS, MOST_DEPARTURES = 65 * 65, 63 * 63 * 8, 63 * 63 * 9

_END, _JOIN, _ROCK, _SPLITTER, _PAINTER, _DEPARTURE, _ARRIVAL = b"\n_RSPOG"


@compiled
def decode(
    table: Numbers,
    free: int,
    text: Bytes,
    offset: int,
    game_rules: bool,
    boards: Numbers,
    kinds: Words,
    wants: Words,
    timetable: Words,
    stations: Numbers,
    marks: Bytes,
) -> tuple[int, int]:
    """Pack the codes from `offset`, each ended by a newline, while the arrays have room.

    `free` is the kind of an empty cell, and `stations` is scratch. Each code gets one of `marks`,
    and a bad one is packed as no cells. Gives the number of codes, and the offset of the next.
    """
    count = cells_at = wants_at = timetable_at = 0
    while True:
        board = boards[count]
        board[CELLS_AT], board[WANTS_AT], board[TIMETABLE_AT] = cells_at, wants_at, timetable_at
        board[STRIDE], board[TOTAL_WANTED], board[GAME_RULES] = 0, 0, game_rules
        if (
            count == len(marks)
            or cells_at + MOST_CELLS > len(kinds)
            or wants_at + MOST_WANTS > len(wants)
            or timetable_at + MOST_DEPARTURES > len(timetable)
        ):
            return count, offset
        width = table[VALUES, text[offset]]
        height = table[VALUES, text[offset + 1]] if width > 0 else NONE
        end = departing = wanting = wanted = NONE
        if height > 0:
            cells = kinds[cells_at:]
            _clear(cells, width, height, free)
            end, departing, wanting, wanted = _lay_tiles(
                table, free, text, offset + 2, width, height, cells, wants[wants_at:], stations
            )
            if end != NONE and text[end] == _JOIN:
                end = _lay_rails(table, free, text, end + 1, width, height, cells)
        if end == NONE:
            marks[count] = BAD
            while text[offset] != _END:
                offset += 1
        else:
            marks[count] = SOUND if departing + wanting else NO_STATION
            board[STRIDE], board[TOTAL_WANTED] = (width + 2) * RECORD, wanted
            cells_at += (width + 2) * (height + 2)
            wants_at += wanting
            timetable_at += _schedule(table, text, stations, departing, timetable[timetable_at:])
            offset = end
        offset += 1
        count += 1


@inlined
def _clear(cells: Words, width: int, height: int, free: int) -> None:
    for index in range((width + 2) * (height + 2)):
        cells[index] = free
    for x in range(width + 2):
        cells[x] = cells[(width + 2) * (height + 1) + x] = free | OFF_BOARD
    for y in range(1, height + 1):
        cells[y * (width + 2)] = cells[y * (width + 2) + width + 1] = free | OFF_BOARD


@inlined
def _place(index: int, width: int) -> int:
    """Where a cell is among those with the border."""
    return index + 2 * wide(np.uint32(index) // np.uint32(width)) + width + 3


@inlined
def _lay_tiles(
    table: Numbers,
    free: int,
    text: Bytes,
    at: int,
    width: int,
    height: int,
    cells: Words,
    wants: Words,
    stations: Numbers,
) -> tuple[int, int, int, int]:
    """Gives where the puzzle ends, the departure stations, the words in `wants`, and their sum."""
    index = departing = wanting = wanted = 0
    while text[at] != _END and text[at] != _JOIN:
        letter = text[at]
        at += 1
        skipped = table[SKIPS, letter]
        index += 1 if skipped == NONE else skipped
        if index > width * height:
            return NONE, 0, 0, 0
        if skipped != NONE:
            continue
        place = _place(index - 1, width)
        kind, trains = NONE, 0
        # A newline has no value in any row, so no token is read past the end of its code.
        if letter == _ROCK:
            kind = free | ON_ROCK
        elif letter == _SPLITTER:
            kind = table[SPLITTERS, text[at]]
            at += 1
        elif letter == _PAINTER and 0 <= table[VALUES, text[at]] < ROWS - PAINTERS:
            kind = table[PAINTERS + table[VALUES, text[at]], text[at + 1]]
            at += 2
        elif letter == _DEPARTURE and table[DEPARTURES, text[at]] != NONE:
            side, trains = divmod(table[DEPARTURES, text[at]], 16)
            kind = free | ON_DEPARTURE
            at += 1
            stations[departing, 0], stations[departing, 1] = place * RECORD + side, trains
            stations[departing, 2] = at
            departing += 1
        elif letter == _ARRIVAL and table[ARRIVALS, text[at]] != NONE:
            trains = table[VALUES, text[at + 1]] + 1
            kind = table[ARRIVALS, text[at]] | wanting << 8 if trains else NONE
            at += 2
        if kind == NONE:
            return NONE, 0, 0, 0
        cells[place] = kind
        for pair in range((trains + 1) >> 1):
            if table[PAIRS, text[at + pair]] == NONE:
                return NONE, 0, 0, 0
        if letter == _ARRIVAL:
            for colour in range(8):
                wants[wanting + colour] = 0
            for train in range(trains):
                wants[wanting + _colour(table, text, at, train)] += 1
            wanting, wanted = wanting + 8, wanted + trains
        at += (trains + 1) >> 1
    return at, departing, wanting, wanted


@inlined
def _colour(table: Numbers, text: Bytes, at: int, train: int) -> int:
    return wide(table[PAIRS, text[at + (train >> 1)]]) >> 3 * (train & 1) & 7


@inlined
def _lay_rails(
    table: Numbers, free: int, text: Bytes, at: int, width: int, height: int, cells: Words
) -> int:
    """Gives where the code ends."""
    index = 0
    while text[at] != _END:
        skipped, kind = table[SKIPS, text[at]], table[RAILS, text[at]]
        at += 1
        index += 1 if skipped == NONE else skipped
        if index > width * height or (skipped == NONE and kind == NONE):
            return NONE
        if skipped == NONE and kind != free:
            place = _place(index - 1, width)
            if cells[place] != free:
                return NONE
            cells[place] = kind
    return at


@inlined
def _schedule(table: Numbers, text: Bytes, stations: Numbers, count: int, timetable: Words) -> int:
    """List the departures in the order of their steps. Gives how many there are."""
    rows, step, before = 0, 0, NONE
    while rows != before:
        before = rows
        for station in range(count):
            if step < stations[station, 1]:
                timetable[rows, 0], timetable[rows, 1] = step, stations[station, 0]
                timetable[rows, 2] = _colour(table, text, stations[station, 2], step)
                rows += 1
        step += 1
    return rows

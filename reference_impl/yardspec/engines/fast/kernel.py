"""The compiled step. It visits only the cells that hold trains, each once.

A cell is a record of four words, and a border of cells that accept nothing surrounds the board.
A *gate* is the index of a record plus a side. The trains in a cell are one word, with a colour
(1 to 7, or 0 for no train) in four bits for each side. There is such a word for even steps and
one for odd steps, so a train that moves is never taken for one that is yet to move.

Numba renews its cache only when this file changes, so tables from elsewhere come as arguments.
"""

from collections.abc import Callable
from typing import Any, TypeAlias, cast

import numpy as np
from numpy.typing import NDArray

from yardspec.engines.fast.compiler import compiled, inlined

Words: TypeAlias = NDArray[np.uint32]
Numbers: TypeAlias = NDArray[np.int64]

# Arithmetic is done in signed 64 bits: numba takes a mix of signed and unsigned for a float.
wide = cast(Callable[[Any], int], np.int64)

# A cell's record. TRAINS and the word after it are for even and odd steps. DETAIL says where an
# arrival station's wants are, or in which epoch a switch came to differ from the landmark.
KIND, TRAINS, DETAIL, RECORD = 0, 1, 3, 4

# The table: 256 colour sets' mixes, 8 colours' halves, and then four routes for each kind.
MIXES, HALVES, ROUTES = 0, 256, 264
# A route: the way out (for a splitter, to the left) in two bits, paint in three, and these flags.
PAINT_SHIFT, SWITCH, CROSSING, SPLITS, ARRIVES, CRASHES = 2, 32, 64, 128, 256, 512

# What lasts from one call of `advance` to the next. The last four serve to notice loops.
STEP, OCCUPIED, DEPARTED, WANTED, EPOCH, DIFFERING, LANDMARK_SIZE, LANDMARK_TODO = range(8)
REGISTERS = 8

# A board's row in a batch: where its parts start, then what it is. The next row has their ends.
CELLS_AT, WANTS_AT, TIMETABLE_AT, STRIDE, TOTAL_WANTED, GAME_RULES = range(6)

# A crashed train in one number, in the order of trains. Below its colour are three bits that say
# what the kind does not, and the kind. x and y count the border, and y must be under 256.
COLOUR_SHIFT, SIDE_SHIFT, Y_SHIFT, X_SHIFT = 11, 14, 16, 24
CIRCUMSTANCE = (1 << Y_SHIFT) - 1

RUNNING, WON, CRASHED, STALLED, LOOPED = range(5)


@compiled
def advance(
    table: Words,
    cells: Words,
    wants: Words,
    timetable: Words,
    lists: Words,
    registers: Numbers,
    stride: int,
    game_rules: bool,
    last_step: int,
    work: int,
) -> int:
    """Take steps until the run ends, `last_step` is taken, or `work` cells have been visited.

    `timetable` holds step, gate and colour of each departure. `lists` has four rows: a gate of
    each occupied cell in even and in odd steps, and the landmark's records and trains.
    After a crash, only the trains that crashed are left in that step's words.
    """
    step, occupied = registers[STEP], registers[OCCUPIED]
    departed, wanted = registers[DEPARTED], registers[WANTED]
    epoch, differing = registers[EPOCH], registers[DIFFERING]
    verdict = RUNNING
    while step <= last_step and work > 0:
        now, later = TRAINS + (step & 1), TRAINS + (~step & 1)
        gates, next_gates = lists[step & 1], lists[~step & 1]

        # Brent's method. What is left to do only shrinks, so one number stands for all stations.
        todo = wanted - departed
        if (
            differing == 0
            and occupied == registers[LANDMARK_SIZE]
            and todo == registers[LANDMARK_TODO]
            and epoch > 0
            and _at_landmark(cells, lists, occupied, now)
        ):
            verdict = LOOPED
            break
        if step & (step - 1) == 0 and step > 0:
            _set_landmark(cells, lists, gates, occupied, now)
            registers[LANDMARK_SIZE], registers[LANDMARK_TODO] = occupied, todo
            epoch, differing = epoch + 1, 0

        count = 0
        for index in range(occupied):
            gate = wide(gates[index])
            cell, side = gate & ~3, gate & 3
            trains, kind = wide(cells[cell + now]), wide(cells[cell + KIND])
            cells[cell + now] = 0
            route = wide(table[ROUTES + 4 * kind + side])
            colour = trains >> 4 * side & 7
            if route < SPLITS and trains == colour << 4 * side:
                paint = route >> PAINT_SHIFT & 7
                colour = paint if paint else colour
                count = _send(
                    table, cells, next_gates, count, later, stride, cell, route & 3, colour
                )
                flips = 1
            else:
                leaving, crashed, arrived, routed = _visit(table, cells, wants, cell, trains)
                wanted -= arrived
                if crashed:
                    cells[cell + now] = crashed
                    verdict = CRASHED
                sent = 0
                for way_out in range(4):
                    colours = leaving >> 8 * way_out & 255
                    if colours:
                        merged = wide(table[MIXES + colours])
                        count = _send(
                            table, cells, next_gates, count, later, stride, cell, way_out, merged
                        )
                        sent += 1
                flips = routed if game_rules else sent
            if route & SWITCH and flips & 1:
                differing += _flip(cells, cell, epoch)

        while departed < len(timetable) and timetable[departed, 0] == step:
            gate, colour = wide(timetable[departed, 1]), wide(timetable[departed, 2])
            count = _send(
                table, cells, next_gates, count, later, stride, gate & ~3, gate & 3, colour
            )
            departed += 1

        if verdict == CRASHED:
            break
        work -= count
        occupied = count
        if count == 0:
            verdict = WON if wanted == 0 else STALLED
            break
        step += 1

    registers[STEP], registers[OCCUPIED] = step, occupied
    registers[DEPARTED], registers[WANTED] = departed, wanted
    registers[EPOCH], registers[DIFFERING] = epoch, differing
    return verdict


@inlined
def _visit(
    table: Words, cells: Words, wants: Words, cell: int, trains: int
) -> tuple[int, int, int, int]:
    """Any cell with any trains.

    Gives the set of colours that leave by each side (a byte each), the trains that crash, how many
    arrive, and how many run through.
    """
    routes = ROUTES + 4 * wide(cells[cell + KIND])
    leaving = crashed = arrived = routed = 0
    for side in range(4):
        colour = trains >> 4 * side & 7
        if colour == 0:
            continue
        route = wide(table[routes + side])
        way_out = route & 3
        if route < SPLITS:
            paint = route >> PAINT_SHIFT & 7
            if paint:
                colour = paint
            elif route & CROSSING:
                everyone = 1 << (trains & 7) | 1 << (trains >> 4 & 7)
                everyone |= 1 << (trains >> 8 & 7) | 1 << (trains >> 12)
                colour = wide(table[MIXES + everyone])
            elif table[routes + way_out] & 3 == side:
                oncoming = trains >> 4 * way_out & 7
                colour = wide(table[MIXES + (1 << colour | 1 << oncoming)])
            leaving |= 1 << colour << 8 * way_out
            routed += 1
        elif route & SPLITS:
            halves = wide(table[HALVES + colour])
            leaving |= 1 << (halves & 7) << 8 * way_out | 1 << (halves >> 4) << 8 * (way_out ^ 3)
        elif route & ARRIVES and wants[cells[cell + DETAIL] + colour] > 0:
            wants[cells[cell + DETAIL] + colour] -= 1
            arrived += 1
        else:
            crashed |= colour << 4 * side
    return leaving, crashed, arrived, routed


@inlined
def _send(
    table: Words,
    cells: Words,
    gates: Words,
    count: int,
    later: int,
    stride: int,
    cell: int,
    side: int,
    colour: int,
) -> int:
    """Move a train out of a cell. Gives the new count of occupied cells."""
    # Of two that pass head-on, the second to move finds the first just inside its own cell.
    entering = wide(cells[cell + later])
    oncoming = entering >> 4 * side & 7
    if oncoming:
        colour = wide(table[MIXES + (1 << colour | 1 << oncoming)])
        cells[cell + later] = entering ^ (oncoming ^ colour) << 4 * side
    # Sides are east, north, south and west, so `side ^ 3` is the opposite one.
    distance = stride if (side + 1) & 2 else RECORD
    target = np.uint32(cell - distance if side & 1 else cell + distance)
    there = wide(cells[target + later])
    cells[target + later] = there | colour << 4 * (side ^ 3)
    gates[np.uint32(count)] = target + (side ^ 3)
    return count + (there == 0)


@inlined
def _flip(cells: Words, cell: int, epoch: int) -> int:
    """Gives the change in the number of switches that differ from the landmark."""
    cells[cell + KIND] ^= 1
    differed = cells[cell + DETAIL] == epoch
    cells[cell + DETAIL] = 0 if differed else epoch
    return -1 if differed else 1


@inlined
def _set_landmark(cells: Words, lists: Words, gates: Words, occupied: int, now: int) -> None:
    for index in range(occupied):
        cell = gates[index] & ~3
        lists[2, index], lists[3, index] = cell, cells[cell + now]


@inlined
def _at_landmark(cells: Words, lists: Words, occupied: int, now: int) -> bool:
    index = 0
    while index < occupied and cells[lists[2, index] + now] == lists[3, index]:
        index += 1
    return index == occupied


@compiled
def run_many(
    table: Words,
    boards: Numbers,
    kinds: Words,
    all_wants: Words,
    timetables: Words,
    cells: Words,
    wants: Words,
    lists: Words,
    registers: Numbers,
    last_step: int,
    work: int,
    results: Numbers,
    wrecks: Numbers,
) -> None:
    """Run each board in the same scratch arrays, and put its verdict and steps in `results`.

    If `wrecks` has rows, that of a crash gets the number of its trains, and as many as fit.
    """
    for number in range(len(results)):
        board, following = boards[number], boards[number + 1]
        set_up(kinds[board[CELLS_AT] : following[CELLS_AT]], cells)
        for index in range(following[WANTS_AT] - board[WANTS_AT]):
            wants[index] = all_wants[board[WANTS_AT] + index]
        for index in range(REGISTERS):
            registers[index] = 0
        registers[WANTED] = board[TOTAL_WANTED]
        timetable = timetables[board[TIMETABLE_AT] : following[TIMETABLE_AT]]
        stride, game_rules = board[STRIDE], board[GAME_RULES] == 1
        results[number, 0] = advance(
            table, cells, wants, timetable, lists, registers, stride, game_rules, last_step, work
        )
        results[number, 1] = registers[STEP]
        if len(wrecks) and results[number, 0] == CRASHED:
            first_wants = all_wants[board[WANTS_AT] :]
            _list_wreck(table, cells, first_wants, lists, registers, stride, wrecks[number])


@inlined
def _list_wreck(
    table: Words,
    cells: Words,
    first_wants: Words,
    lists: Words,
    registers: Numbers,
    stride: int,
    wreck: Numbers,
) -> None:
    count, parity = 0, registers[STEP] & 1
    for index in range(registers[OCCUPIED]):
        cell = wide(lists[parity, index]) & ~3
        kind, detail = wide(cells[cell + KIND]), wide(cells[cell + DETAIL])
        for side in range(4):
            colour = wide(cells[cell + TRAINS + parity]) >> 4 * side & 7
            if colour == 0:
                continue
            count += 1
            route = table[ROUTES + 4 * kind + side]
            if route & ARRIVES:
                why = wide(first_wants[detail + colour] > 0)
            else:
                why = 0 if route & SWITCH else detail & 7
            if count < len(wreck):
                place = cell % stride // RECORD << X_SHIFT | cell // stride << Y_SHIFT
                train = side << SIDE_SHIFT | colour << COLOUR_SHIFT
                wreck[count] = place | train | why << 8 | kind
    wreck[0] = count


@compiled
def set_up(kinds: Words, cells: Words) -> None:
    """Make the records of step 0 from words that hold a kind in a byte, and the detail above."""
    for index in range(len(kinds)):
        cell = RECORD * index
        cells[cell + KIND], cells[cell + DETAIL] = kinds[index] & 255, kinds[index] >> 8
        cells[cell + TRAINS] = cells[cell + TRAINS + 1] = 0

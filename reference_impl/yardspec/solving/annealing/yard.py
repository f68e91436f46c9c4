"""All that the kernel knows and changes, in one record, which numba passes as one pointer.

Cells that are not rock are numbered from 1, and cell 0 is every rock and the outside. A wire is
4·cell + side.
"""

from pathlib import Path
from typing import Any, TypeAlias

import numpy as np

from yardspec.model import (
    Arrival,
    Board,
    Departure,
    Edge,
    Painter,
    Position,
    Rails,
    Rock,
    Rules,
    Splitter,
)
from yardspec.solving.annealing.settings import Settings
from yardspec.solving.annealing.tables import rails_of, state_of
from yardspec.solving.capacity import MOST_CELLS, MOST_TRAINS
from yardspec.solving.colours import COLOURS, SIDES, bit_of
from yardspec.solving.compiling import source_stamp
from yardspec.solving.obstacles import available_colours
from yardspec.solving.routes import Routes
from yardspec.solving.tasks import Task

Yard: TypeAlias = Any
"""A record of `_RECORD`."""

CLOSED, FREE, ARRIVAL, PAINTER, SPLITTER = range(5)
OUTCOMES = 1 << 16
WIRE, COLOUR, STEP, OUT = range(4)
"""Of a passage. OUT is the cell and the side by which the train left, or -1."""
PASSAGES, LOSSES = 1 << 14, 16
"""No more are recorded."""
NODES, STEPS = 1024, 64
"""The most that the search for a route looks at, and for how long it knows the traffic."""
FAR = 30_000
WANTS = 32
"""If a level has more, some share a number."""
UNBEATEN = MOST_CELLS + 1
"""The best number of cells before there is a solution."""

# A little more than is needed, so that the arrays do not all start in one line of the cache.
_CELLS = MOST_CELLS + 40
_WIRES = 4 * _CELLS

_PUZZLE = [
    ("cells", "i8"),
    ("stations", "i8"),
    ("departures", "i8"),
    ("merged_flip_once", "i8"),
    ("max_steps", "i8"),
    ("x", "i4", _CELLS),
    ("y", "i4", _CELLS),
    ("kept", "i1", _CELLS),
    ("paint", "i1", _CELLS),
    ("bend", "i1", _CELLS),  # A painter's exit is its entry, xor this.
    ("station", "i2", _CELLS),
    ("wanted", "i2", (_CELLS, 8)),  # By station and colour.
    ("kind", "i1", _WIRES),  # Of the cell that it enters; CLOSED if it cannot lead home.
    ("facing", "i2", _WIRES),
    ("wires", "i8"),
    ("homeward", "i2", _WIRES),  # The wires that lead home, nearest first.
    ("steps_home", "i2", _WIRES),
    ("partners", "i8"),  # The colours that a train may meet.
    ("wants", "i8"),
    ("want", "i1", (_CELLS, 8)),  # By station and colour: the number of the want, or -1.
    ("needed", "i2", WANTS),  # The trains for each.
    ("distance", "i2", (_WIRES, 8, WANTS)),  # By wire, colour and want.
    ("timetable", "i2", (MOST_TRAINS, 3)),  # Step, wire and colour, in order of step.
]
_TRIAL = [
    ("trial", "i1", _CELLS),
    ("live", "i1", _CELLS),  # The trial's rails, with switches as they stand in its run.
    ("seen", "u1", _CELLS),
    ("entering", "i1", _WIRES),  # A colour, or 0.
    ("leaving", "i1", _WIRES),
    ("entries", "i2", _WIRES),  # The wires that have a colour in `entering`.
    ("exits", "i2", _WIRES),
    ("flips", "i2", _WIRES),
    ("unmet", "i2", (_CELLS, 8)),
    ("refused", "i4", _CELLS),
    ("surplus", "i4", 8),  # By colour: trains lost, and later less those still wanted.
    ("pending", "i2", WANTS),
    ("missing", "i8"),  # A bit for each want that was not met.
    ("whim", "i8"),  # Decides which wants the trains make for.
    ("passages", "i2", (2, PASSAGES + 1, 4)),  # By run: the current rails' and the trial's.
    ("passage_count", "i8", 2),
    ("losses", "i4", (2, LOSSES)),  # By run: the last passages of lost trains.
    ("odds", "f8", 4),
    ("lost", "i8"),
    ("delivered", "i8"),
    ("won", "i8"),
    ("outcome", "i8"),
    ("trial_cells", "i8"),
    ("trial_doubles", "i8"),
]
_WALK = [
    ("current", "i1", _CELLS),
    ("current_cost", "f8"),
    ("current_outcome", "i8"),
    ("current_missing", "i8"),
    ("current_run", "i8"),
    ("current_lost", "i8"),
    ("grudges", "f8", WANTS),
    ("trials", "i8"),
    ("laid", "i2", _CELLS),  # The cells that have rails in `current`.
    ("laid_count", "i8"),
    ("best", "i1", _CELLS),
    ("best_cells", "i8"),
    ("best_doubles", "i8"),
    ("visits", "f4", OUTCOMES),
    ("work", "i8"),  # About the number of trains moved so far.
    ("dice", "u8"),
]
_ROUTING = [
    ("traffic", "i1", (_WIRES, STEPS)),  # The colour that enters, by steps from the route's start.
    ("visited", "i2", (_WIRES, 8)),  # By wire and colour: 256·the last step + how often.
    ("nodes", "i2", (NODES, 4)),
    ("paid", "f4", NODES),
    ("guess", "f4", NODES),  # What the whole route may cost.
    ("node_count", "i8"),
    ("heap", "i2", NODES),
    ("queued", "i8"),
]
_STAMP = source_stamp(Path(__file__).parent)
_RECORD = np.dtype(
    [*((name, "f8") for name in Settings._fields), *_PUZZLE, *_TRIAL, *_WALK, *_ROUTING, _STAMP],
    align=True,
)


def pack(task: Task, routes: Routes) -> Yard:
    yard = np.zeros(1, _RECORD)[0]
    numbers = _numbers(task.board)

    def wire(edge: Edge) -> int:
        return 4 * numbers.get(edge.position, 0) + SIDES.index(edge.side)

    yard["cells"] = len(numbers) + 1
    yard["merged_flip_once"] = task.rules is Rules.PAPER
    yard["max_steps"] = min(task.max_steps, np.iinfo(np.int64).max)
    timetable = []
    for position, number in numbers.items():
        yard["x"][number], yard["y"][number] = position
        kind = FREE
        match cell := task.board[position]:
            case Rails():
                yard["kept"][number] = state_of(cell)
            case Painter():
                kind, (first, second) = PAINTER, map(SIDES.index, cell.segment.sides)
                yard["paint"][number], yard["bend"][number] = bit_of(cell.colour), first ^ second
            case Splitter():
                kind = SPLITTER
            case Arrival():
                kind, yard["station"][number] = ARRIVAL, yard["stations"]
                yard["wanted"][yard["stations"], :7] = [cell.colours.count(c) for c in COLOURS]
                yard["stations"] += 1
            case Departure():
                way_out = wire(Edge(position, cell.side))
                timetable += [(step, way_out, bit_of(c)) for step, c in enumerate(cell.colours)]
        for edge in (Edge(position, side) for side in SIDES):
            yard["facing"][wire(edge)] = wire(edge.facing)
            if edge in routes.steps_home:
                yard["kind"][wire(edge)] = kind
    homeward = [*map(wire, routes.steps_home)]
    yard["wires"], yard["homeward"][: len(homeward)] = len(homeward), homeward
    yard["steps_home"][homeward] = list(routes.steps_home.values())
    yard["partners"] = sum(map(bit_of, available_colours(routes)))
    yard["want"] = -1
    for number, place in enumerate(map(tuple, np.argwhere(yard["wanted"]))):
        yard["want"][place], yard["wants"] = number % WANTS, min(number + 1, WANTS)
        yard["needed"][number % WANTS] += yard["wanted"][place]
    yard["departures"] = len(timetable)
    yard["timetable"][: len(timetable)] = np.reshape(sorted(timetable), (-1, 3))
    return yard


def best_board(yard: Yard, puzzle: Board) -> Board:
    return puzzle.with_cells(
        {
            position: rails
            for position, number in _numbers(puzzle).items()
            if (rails := rails_of(int(yard["best"][number])))
        }
    )


def set_best(yard: Yard, solution: Board) -> None:
    for position, number in _numbers(solution).items():
        cell = solution[position]
        yard["best"][number] = state_of(cell if isinstance(cell, Rails) else None)
    yard["best_cells"], yard["best_doubles"] = solution.track_count()


def _numbers(board: Board) -> dict[Position, int]:
    positions = (position for position, cell in board.items() if not isinstance(cell, Rock))
    return {position: number for number, position in enumerate(positions, 1)}

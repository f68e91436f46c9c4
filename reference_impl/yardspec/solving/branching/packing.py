"""A task as the kernel's record, and the kernel's rails as a board."""

from collections.abc import Iterable, Sequence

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
    Side,
    Splitter,
)
from yardspec.solving.branching import record
from yardspec.solving.branching.choices import COUNT, TURNS, rails_of, state_of
from yardspec.solving.branching.record import NOWHERE, States, Tree
from yardspec.solving.branching.spanning import find_needed
from yardspec.solving.branching.stock import FIRST_PHASE, ONE, PAINTS, SPLITS, tally_of
from yardspec.solving.branching.symmetry import Symmetry, groups_of
from yardspec.solving.colours import SIDES, bit_of
from yardspec.solving.routes import Routes
from yardspec.solving.tasks import Task

_BITS = 1 << np.arange(record.CELLS)


class Packing:
    """The cells of the smallest rectangle that holds all but rocks."""

    def __init__(self, board: Board) -> None:
        self._board = board
        places = [position for position, cell in board.items() if not isinstance(cell, Rock)]
        xs, ys = zip(*places or [Position(0, 0)], strict=True)
        left, top, self._width = min(xs), min(ys), max(xs) - min(xs) + 1
        self._corners = Position(left, top), Position(max(xs), max(ys))
        self.numbers = {p: (p.y - top) * self._width + p.x - left for p in places}

    @property
    def fits(self) -> bool:
        stations = self._board.stations
        sent = sum(len(s.colours) for _, s in stations if isinstance(s, Departure))
        wanted = sum(len(s.colours) for _, s in stations) - sent
        last = max(self.numbers.values(), default=0)
        # A shift by a whole word is not defined.
        return max(last, self._width) < record.CELLS and max(sent, wanted) <= record.MOST_TRAINS

    @property
    def symmetries(self) -> list[list[Symmetry]]:
        return [] if self._board.track_count()[0] else list(groups_of(self._board, self._corners))

    def pack(self, task: Task, routes: Routes, group: Sequence[Symmetry] = ()) -> Tree:
        """With a group, for the rails that have its symmetries."""
        tree = np.zeros(1, record.RECORD)[0]
        tree["merged_flip_once"] = task.rules is Rules.PAPER
        tree["max_steps"] = min(task.max_steps, np.iinfo(np.int64).max)
        for position in self.numbers:
            self._pack_cell(tree, position, routes)
        self._pack_timetable(tree)
        self._pack_map(tree, routes)
        self._pack_twins(tree, group or [Symmetry(False, 0)])
        tree["wants"][0] = tree["takes"].sum()
        tree["all_means"] = np.bitwise_or.reduce(tree["means"]) & (PAINTS | SPLITS)
        find_needed(tree)
        return tree

    def states_of(self, board: Board) -> States:
        states = np.full(record.CELLS, state_of(None), np.int16)
        for position, number in self.numbers.items():
            if isinstance(cell := board[position], Rails):
                states[number] = state_of(cell)
        return states

    def rewind(self, tree: Tree, kept: States) -> None:
        """To before the first choice, with these rails kept."""
        tree["state"] = kept
        turns = np.where(tree["free"] & _BITS, TURNS[kept], tree["tile_turns"])
        tree["turns"] = (turns >> np.arange(16)[:, None] & 1) @ _BITS
        sure = (tree["needed"] & tree["free"] & _BITS) != 0
        tree["used"] = (COUNT[kept] > 0) @ _BITS | np.bitwise_or.reduce(tree["orbit"][sure])
        tree["doubles"], tree["span"] = (COUNT[kept] == 2).sum(), tree["free"]
        tree["depth"], tree["met_the_limit"], tree["met_the_cap"] = -1, 0, 0

    def board_of(self, states: States) -> Board:
        laid = {p: rails_of(int(states[number])) for p, number in self.numbers.items()}
        return self._board.with_cells({p: rails for p, rails in laid.items() if rails})

    def _pack_cell(self, tree: Tree, position: Position, routes: Routes) -> None:
        number, kind, doors = self.numbers[position], record.FREE, []
        match cell := self._board[position]:
            case Painter():
                kind, doors = record.PAINTER, list(cell.segment.sides)
                tree["paint"][number] = tree["means"][number] = bit_of(cell.colour)
                tree["bend"][number] = SIDES.index(doors[0]) ^ SIDES.index(doors[1])
            case Splitter():
                kind, doors = record.SPLITTER, [s for s in SIDES if s is not cell.side.opposite]
                tree["means"][number] = SPLITS
            case Arrival():
                kind, tree["station"][number] = record.ARRIVAL, tree["arrivals"]
                tree["takes"][number] = tree["unmet"][0, tree["arrivals"]] = tally_of(cell.colours)
                tree["home"][tree["arrivals"]] = number
                tree["arrivals"] += 1
            case Departure():
                tree["sends"][number] = tally_of(cell.colours)
        edges = [Edge(position, side) for side in SIDES]
        for edge in edges:
            tree["facing"][self._wire(edge)] = self._wire(edge.facing)
            tree["square"][self._wire(edge)] = sum(position) % 2
            tree["kind"][self._wire(edge)] = kind if edge in routes.steps_home else record.CLOSED
        if any(edge in routes.steps_home for edge in edges):
            tree["doors"][number] = self._set_of(map(position.neighbour, doors))
        else:
            tree["means"][number] = 0

    def _pack_timetable(self, tree: Tree) -> None:
        timetable = sorted(
            (step, self._wire(Edge(position, station.side)), bit_of(colour))
            for position, station in self._board.departures
            for step, colour in enumerate(station.colours)
        )
        tree["timetable"][: len(timetable) + 1] = [*timetable, (-1, 0, 0)]
        for index, (step, wire, colour) in reversed(list(enumerate(timetable))):
            phase = FIRST_PHASE << (int(tree["square"][wire]) + step) % 2
            tree["means"][wire >> 2] |= phase
            tally, phases = tree["waiting"][index + 1]
            tree["waiting"][index] = tally + ONE[colour], phases | phase

    def _pack_map(self, tree: Tree, routes: Routes) -> None:
        borders = [edge for wire in routes.steps_home for edge in (wire, wire.facing)]
        borders = [e for e in borders if {e.position, e.facing.position} <= self.numbers.keys()]
        free = [p for p, cell in self._board.items() if cell is None or isinstance(cell, Rails)]
        tree["width"] = self._width
        tree["eastward"] = self._set_of(e.position for e in borders if e.side is Side.EAST)
        tree["southward"] = self._set_of(e.position for e in borders if e.side is Side.SOUTH)
        tree["free"] = self._set_of(free)
        tree["tiles"] = self._set_of(self.numbers.keys() - free)
        tree["stations"] = self._set_of(position for position, _ in self._board.stations)
        for number, side in enumerate(SIDES):
            wires = [wire for wire in routes.steps_home if wire.side is side]
            tree["entered"][number] = self._set_of(wire.position for wire in wires)
            tree["starts"][number] = self._set_of(w.position for w in wires if w in routes.starts)
        for wire, aheads in routes.onward.items():
            for ahead in aheads:
                turn = 4 * SIDES.index(wire.side) + SIDES.index(ahead.side.opposite)
                tree["tile_turns"][self.numbers[wire.position]] |= 1 << turn

    def _pack_twins(self, tree: Tree, group: Sequence[Symmetry]) -> None:
        """A cell on an axis is its own image, and is left free to break the symmetry."""
        tree["twins"] = -1
        for position in self.numbers:
            images = {each.position(position, self._corners): each for each in reversed(group)}
            if position != min(images):
                continue
            for image, onto in images.items():
                number = self.numbers[image]
                sides = [next(s for s in SIDES if onto.side(s) is side) for side in SIDES]
                tree["orbit"][number] = self._set_of(images)
                for index, twin in enumerate(sorted(images, key=lambda other: other != image)):
                    seen = [SIDES.index(images[twin].side(side)) for side in sides]
                    tree["twins"][number, index] = [self.numbers[twin], *seen]

    def _wire(self, edge: Edge) -> int:
        number = self.numbers.get(edge.position)
        return NOWHERE if number is None else 4 * number + SIDES.index(edge.side)

    def _set_of(self, positions: Iterable[Position]) -> np.int64:
        bits = sum(1 << self.numbers[position] for position in set(positions))
        return np.uint64(bits).astype(np.int64)

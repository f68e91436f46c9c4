"""A reduced level taken apart, so that a page can lay the rails of any assignment."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from yardspec.formats.instances.formula import Formula
from yardspec.formats.library import shipped_gadget
from yardspec.model import Board, Cell, Edge, Level, Mark, Part, Position, Rails, Segment
from yardspec.reduction import building
from yardspec.reduction.plan import ROW_ENTRANCE, Plan
from yardspec.reduction.reading_back import entrances

_SATISFY = "cross_satisfy"


@dataclass(frozen=True)
class Kit:
    """The rails of an assignment are `common`, a path to each row, and the copying crossings.

    `building.routing_for` says which rows the stations serve and which crossings copy. The i-th
    station serves the i-th lowest of those rows, and the i-th copy the i-th lowest of the others.
    """

    level: Level
    plan: Plan

    @property
    def formula(self) -> Formula:
        return self.plan.formula

    @property
    def stations(self) -> int:
        return self.plan.stations

    @cached_property
    def common(self) -> Board:
        """The rails that every assignment has: the lanes, and each gadget's first design."""
        board = self._board(building.Routing(range(self.stations), ()))
        return board.with_cells(dict.fromkeys(self.plan.green.cells() if self.plan.green else ()))

    def station_path(self, number: int, row: int) -> list[tuple[int, int]]:
        """The corners of a path. Its first and last cells get no rail, and paths only cross."""
        return building.station_corners(self.plan, number, row)

    def copy_path(self, number: int, row: int) -> list[tuple[int, int]]:
        return building.copy_corners(self.plan, number, row)

    def copying(self, row: int, column: int) -> dict[Position, Cell]:
        """The cells that differ from `common` when that crossing sends a copy up."""
        part = self._crossings[row, column]
        plain, copy = part.gadget.designs[0].board, part.gadget.design(building.COPY).board
        return {at.shifted(part.at): cell for at, cell in copy.items() if cell != plain[at]}

    @cached_property
    def true_rows(self) -> tuple[int, ...] | None:
        """An assignment whose rails the level has. None for no rails, or for somebody's own."""
        variables, clauses = self.formula.variables, self.formula.clauses
        served = [row for row in range(self.plan.rows) if self._is_served(row)]
        # A spare station's row is one that lets a column of its own go by below the copy.
        spare = set()
        for column, clause in enumerate(clauses):
            for row in (row for row in served if variables[row] in clause):
                if all(self.level.board[at] == c for at, c in self.copying(row, column).items()):
                    break
                spare.add(row)
        rows = tuple(row for row in served if row not in spare)
        routing = building.routing_for(self.plan, {variables[row] for row in rows})
        return rows if self._board(routing) == self.level.board else None

    @property
    def rows(self) -> Sequence[Edge]:
        """Where a train enters each row."""
        return list(entrances(self.level)[1].values())

    @property
    def columns(self) -> Sequence[Edge]:
        """Where a train is that has just left the top of each column."""
        top = shipped_gadget(_SATISFY).port("top")
        crossings = [self._crossings[self.plan.rows - 1, c] for c in range(self._column_count)]
        return [Edge(top.position.shifted(part.at), top.side).facing for part in crossings]

    @property
    def replicator(self) -> Edge:
        return entrances(self.level)[0]

    @property
    def ands(self) -> Sequence[Mark | None]:
        """The link of the AND chain that waits for each column. One clause needs none."""
        marks = {mark.name: mark for mark in self.level.marks}
        return [marks.get(f"and_{max(2, column + 1)}") for column in range(self._column_count)]

    @property
    def _column_count(self) -> int:
        return len(self.formula.clauses)

    @cached_property
    def _crossings(self) -> dict[tuple[int, int], Part]:
        return {item.crossing: item.part for item in self.plan.gadgets() if item.crossing}

    def _is_served(self, row: int) -> bool:
        """Whether a station's path turns into that row."""
        y = self.plan.row_start(row).y
        cells = (self.level.board[self.plan.station(n).x, y] for n in range(self.stations))
        return Rails(Segment.SOUTH_EAST) in cells

    def _board(self, routing: building.Routing) -> Board:
        return building.build_board(self.plan, list(self.plan.gadgets()), routing)


def kit_of(level: Level) -> Kit | None:
    """None unless the level, but for its rails, is one that `reduce` builds, with a variable."""
    formula = _formula_in(level)
    if formula is None:
        return None
    stations = sum(mark.name.startswith("station_") for mark in level.marks)
    plan = Plan(formula, min(stations, len(formula.variables)))
    if (plan.width, plan.height) != (level.board.width, level.board.height):
        return None
    puzzle = building.reduce(formula, plan.stations)
    if puzzle.marks != level.marks or puzzle.board != level.board.without_rails():
        return None
    return Kit(level, plan)


def _formula_in(level: Level) -> Formula | None:
    """What the marks say, which may be anything."""
    variables = tuple(mark.label or "" for mark in level.marks if mark.gadget == ROW_ENTRANCE)
    if not variables or len(set(variables)) < len(variables):
        return None
    crossings = [mark.gadget for mark in level.marks if mark.name.startswith("cross_")]
    columns = len(crossings) // len(variables)
    clauses = tuple(
        frozenset(v for row, v in enumerate(variables) if crossings[row * columns + c] == _SATISFY)
        for c in range(columns)
    )
    is_graph = columns == len(variables) and (level.title or "").startswith("Dominating Set")
    return Formula(variables, clauses, is_graph)

"""Where each gadget and lane of the paper's level stands. The gadgets come from the library.

        ┌──────────────── return lane ────────────────┐
Replicator                     ┌── link ── link ──────┘
┌────────────┐                 │    │       │
│ green area ├─ One-Time-Pass ─┼────┼───────┼─ Terminus      a row for each variable
│            ├─ One-Time-Pass ─┼────┼───────┼─ Terminus
└────────────┘                a column for each clause
 stations
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from yardspec.formats.instances.formula import Formula
from yardspec.formats.library import shipped_gadget
from yardspec.model import Gadget, Mark, Part, Position
from yardspec.reduction.timing import detour_columns

GREEN_AREA = "green_area"
ROW_ENTRANCE = "one_time_pass"
REPLICATOR_ENTRANCE = "replicator_1"

STATION_PITCH = 2
"""Stations stand two apart, which gives their trains one phase."""
_RETURN_Y = 0
_CHAIN_Y = 2


class Placed(NamedTuple):
    part: Part
    label: str | None = None
    crossing: tuple[int, int] | None = None
    """The row and column, for a gadget of the matrix."""


@dataclass(frozen=True)
class Plan:
    formula: Formula
    stations: int
    """k, but no more than there are rows."""

    @property
    def rows(self) -> int:
        return len(self.formula.variables)

    @property
    def copies(self) -> int:
        return self.rows - self.stations

    @property
    def width(self) -> int:
        return self._column_x(max(1, len(self.formula.clauses))) + 1

    @property
    def height(self) -> int:
        return self._bottom_y + 1

    @property
    def green(self) -> Mark | None:
        if not self.rows:
            return None
        corner, height = Position(0, self._top_y), self._bottom_y - self._top_y
        return Mark("green", GREEN_AREA, corner, self._green_width, height, label="green area")

    @property
    def detour_x(self) -> int:
        """From here eastwards the green area is kept clear for detours."""
        return self._stage_x(0)

    def row_start(self, row: int) -> Position:
        """The lane just outside the green area. Row 0 is the lowest."""
        y = self._crossing_y(row) + self._crossing.port("left").position.y
        return Position(self._green_width, y)

    def station(self, number: int) -> Position:
        return Position(STATION_PITCH * number, self._bottom_y)

    def copy_outlet(self, number: int) -> Position:
        return self._stage(number).locate(shipped_gadget("fork").port("copy").position)

    def gadgets(self) -> Iterator[Placed]:
        source = shipped_gadget("source")
        for number in range(self.stations):
            yield Placed(
                Part(f"station_{number + 1}", source, self.station(number)), str(number + 1)
            )
        for row in range(self.rows):
            yield from self._row(row)
        for column in range(1, len(self.formula.clauses)):
            at = Position(self._column_x(column), _CHAIN_Y)
            yield Placed(Part(f"and_{column + 1}", self._link, at), f"and C{column + 1}")
        if not self.formula.clauses:
            # An AND of nothing is true: a station stands in for its output.
            yield Placed(Part("no_clause", source, Position(self._column_x(0), self._bottom_y)))
        yield from (Placed(self._stage(number), "copy") for number in range(self.copies))
        terminus = shipped_gadget("terminus")
        at = Position(self._stage_x(self.copies) - terminus.board.width, self._replicator_y)
        yield Placed(Part(f"replicator_{self.copies + 1}", terminus, at, turns=2))

    def lanes(self) -> Iterator[list[Position]]:
        """Each lane's cells, between the cell that it comes from and the one that it leads to."""
        for row in range(self.rows):
            y = self.row_start(row).y
            yield path_through((self._green_width - 1, y), (self._green_width + 1, y))
            yield path_through((self._matrix_x - 2, y), (self._matrix_x, y))
        columns = len(self.formula.clauses)
        first_x, last_x = self._column_x(0), self._column_x(max(1, columns))
        from_first = [(first_x, self._top_y if columns else self._bottom_y), (first_x, _CHAIN_Y)]
        down_x = self.detour_x + 1
        back = [(last_x, _CHAIN_Y), (last_x, _RETURN_Y), (down_x, _RETURN_Y)]
        back += [(down_x, self._replicator_y), (self.detour_x - 1, self._replicator_y)]
        # With clauses but no row, nothing could ever come up the first column.
        first_is_fed = self.rows or not columns
        if columns > 1:
            yield path_through((last_x - 1, _CHAIN_Y), *back)
        if first_is_fed:
            onward = [(self._column_x(1), _CHAIN_Y)] if columns > 1 else back
            yield path_through(*from_first, *onward)

    def _row(self, row: int) -> Iterator[Placed]:
        variable, (x, y) = self.formula.variables[row], self.row_start(row)
        entrance = shipped_gadget(ROW_ENTRANCE)
        at = Position(x + 1, y - entrance.port("entry").position.y)
        yield Placed(Part(f"row_{row + 1}", entrance, at), variable)
        ignore, pitch = shipped_gadget("cross_ignore_padded"), self._crossing.board.width
        for column, clause in enumerate(self.formula.clauses):
            gadget = self._crossing if variable in clause else ignore
            at = Position(self._matrix_x + pitch * column, self._crossing_y(row))
            label = f"{variable} {'∈' if variable in clause else '∉'} C{column + 1}"
            yield Placed(Part(f"cross_{row + 1}_{column + 1}", gadget, at), label, (row, column))
        at = Position(self._matrix_x + pitch * len(self.formula.clauses), y)
        yield Placed(Part(f"end_{row + 1}", shipped_gadget("terminus"), at), variable)

    def _stage(self, number: int) -> Part:
        fork = shipped_gadget("fork")
        at = Position(self._stage_x(number + 1), self._top_y - fork.board.height)
        return Part(f"replicator_{number + 1}", fork, at)

    def _stage_x(self, passed: int) -> int:
        """How far west the Replicator's train is after that many stages."""
        start = STATION_PITCH * self.stations + shipped_gadget("terminus").board.width
        return start + shipped_gadget("fork").board.width * (self.copies - passed)

    def _column_x(self, column: int) -> int:
        crossing = self._crossing
        return self._matrix_x + crossing.board.width * column + crossing.port("top").position.x

    def _crossing_y(self, row: int) -> int:
        return self._bottom_y - self._crossing.board.height * (row + 1)

    @cached_property
    def _crossing(self) -> Gadget:
        return shipped_gadget("cross_satisfy")

    @cached_property
    def _link(self) -> Gadget:
        return shipped_gadget("and_link")

    @cached_property
    def _green_width(self) -> int:
        # An odd width gives the station that stands in for no clause the phase of the others.
        return (self.detour_x + detour_columns(self.rows, self.stations, STATION_PITCH)) | 1

    @cached_property
    def _matrix_x(self) -> int:
        return self._green_width + 1 + shipped_gadget(ROW_ENTRANCE).board.width + 1

    @property
    def _top_y(self) -> int:
        return _CHAIN_Y + self._link.board.height

    @property
    def _bottom_y(self) -> int:
        return self._top_y + self._crossing.board.height * self.rows

    @property
    def _replicator_y(self) -> int:
        fork = shipped_gadget("fork")
        return self._top_y - fork.board.height + fork.port("entry").position.y


def path_through(*corners: tuple[int, int]) -> list[Position]:
    """The cells along straight lines from each corner to the next."""
    path = [Position(*corners[0])]
    for (x, y), (to_x, to_y) in pairwise(corners):
        dx, dy = (to_x > x) - (to_x < x), (to_y > y) - (to_y < y)
        length = abs(to_x - x) + abs(to_y - y)
        path += [Position(x + dx * step, y + dy * step) for step in range(1, length + 1)]
    return path

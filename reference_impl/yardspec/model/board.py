"""A rectangle of cells."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import ClassVar

from yardspec.model.cells import Arrival, Cell, Departure, Rails, turned_cell
from yardspec.model.display import Pictured
from yardspec.model.geometry import Position
from yardspec.support.errors import InputError


@dataclass(frozen=True)
class Board(Pictured):
    width: int
    height: int
    cells: tuple[Cell, ...] = field(repr=False)
    """Row by row from the top left."""
    deferred_code: ClassVar[str | None] = None
    """What a `deferred` board was read from."""

    def __post_init__(self) -> None:
        if self.width < 1 or self.height < 1:
            raise InputError("a board needs at least one row and one column")
        if len(self.cells) != self.width * self.height:
            raise InputError(
                f"a board of {self.width}×{self.height} has {self.width * self.height} cells, "
                f"not {len(self.cells)}"
            )

    @staticmethod
    def from_rows(rows: Sequence[Sequence[Cell]]) -> "Board":
        width = len(rows[0]) if rows else 0
        if any(len(row) != width for row in rows):
            raise InputError("the rows of a board must be of one length")
        return Board(width, len(rows), tuple(cell for row in rows for cell in row))

    @staticmethod
    def filled(width: int, height: int, cell: Cell = None) -> "Board":
        return Board(width, height, (cell,) * (width * height))

    @staticmethod
    def deferred(width: int, height: int, code: str, read: Callable[[str], "Board"]) -> "Board":
        """A board whose cells are read from a code when they are first needed."""
        board = object.__new__(Board)
        state = board.__dict__
        state["width"], state["height"] = width, height
        state["deferred_code"], state["_read"] = code, read
        return board

    def __contains__(self, position: tuple[int, int]) -> bool:
        return 0 <= position[0] < self.width and 0 <= position[1] < self.height

    def __getitem__(self, position: tuple[int, int]) -> Cell:
        return self.cells[self._index(position)]

    def rows(self) -> Iterator[tuple[Cell, ...]]:
        return (self.cells[y * self.width : (y + 1) * self.width] for y in range(self.height))

    def items(self) -> Iterator[tuple[Position, Cell]]:
        for y, row in enumerate(self.rows()):
            for x, cell in enumerate(row):
                yield Position(x, y), cell

    @cached_property
    def stations(self) -> tuple[tuple[Position, Departure | Arrival], ...]:
        return tuple(
            (Position(index % self.width, index // self.width), cell)
            for index, cell in enumerate(self.cells)
            if isinstance(cell, (Departure, Arrival))
        )

    @cached_property
    def departures(self) -> tuple[tuple[Position, Departure], ...]:
        return tuple((p, station) for p, station in self.stations if isinstance(station, Departure))

    def with_cells(self, changes: Mapping[Position, Cell]) -> "Board":
        cells = list(self.cells)
        for position, cell in changes.items():
            cells[self._index(position)] = cell
        return Board(self.width, self.height, tuple(cells))

    def without_rails(self) -> "Board":
        cells = tuple(None if isinstance(cell, Rails) else cell for cell in self.cells)
        return Board(self.width, self.height, cells)

    def turned(self, turns: int) -> "Board":
        """The board after that many quarter turns clockwise."""
        rows: Sequence[Sequence[Cell]] = list(self.rows())
        for _ in range(turns % 4):
            rows = list(zip(*reversed(rows), strict=True))
        return Board.from_rows([[turned_cell(cell, turns) for cell in row] for row in rows])

    def track_count(self) -> tuple[int, int]:
        """The players' measure: cells with rails, then cells with two segments."""
        rails = [cell for cell in self.cells if isinstance(cell, Rails)]
        return len(rails), sum(cell.other is not None for cell in rails)

    def _index(self, position: tuple[int, int]) -> int:
        if position not in self:
            raise IndexError(f"{position} is off the board")
        return position[1] * self.width + position[0]


class _DeferredCells:
    """Consulted only for a board that has no cells of its own yet."""

    def __get__(self, board: Board | None, _owner: type) -> object:
        if board is None:
            return self
        state = board.__dict__
        return state.setdefault("cells", state["_read"](board.deferred_code).cells)


Board.cells = _DeferredCells()  # type: ignore[assignment]

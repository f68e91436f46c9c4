"""The cells of a `board` or a `design`, as they are typed."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import TypeAlias

from yardspec.formats.yard.drawing import INDENT, aligned
from yardspec.formats.yard.grid import lines_of
from yardspec.model import Position, Side, Tile

Written: TypeAlias = str | Tile
"""A cell's spelling, or a tile that has no symbol yet."""


@dataclass
class _Line:
    lead: str
    cells: list[Written]
    comment: str = ""


class Rows:
    """A comment stays with its row, wherever the row moves."""

    def __init__(self, typed: str, indentation: str) -> None:
        """`typed` is all between the braces, and `indentation` that of the opening line."""
        self._indentation = indentation
        self._lines = [
            _Line(text[: len(text) - len(text.lstrip())], [*text.split()], comment)
            for _, text, comment in lines_of(typed)
        ]
        self._rows = [line for line in self._lines if line.cells]
        self.is_changed = False

    @property
    def width(self) -> int:
        return max((len(row.cells) for row in self._rows), default=0)

    @property
    def height(self) -> int:
        return len(self._rows)

    def __contains__(self, position: Position) -> bool:
        return 0 <= position.y < self.height and 0 <= position.x < len(self._rows[position.y].cells)

    def __getitem__(self, position: Position) -> Written:
        return self._rows[position.y].cells[position.x]

    def __setitem__(self, position: Position, cell: Written) -> None:
        self.is_changed |= self[position] != cell
        self._rows[position.y].cells[position.x] = cell

    def cells(self) -> Iterator[Written]:
        return (cell for row in self._rows for cell in row.cells)

    def table(self) -> list[list[Written]]:
        return [list(row.cells) for row in self._rows]

    def grow(self, side: Side, cell: Written) -> None:
        self.is_changed = True
        if side in (Side.WEST, Side.EAST):
            for row in self._rows:
                row.cells.insert(0 if side is Side.WEST else len(row.cells), cell)
            return
        self._clear_the_braces()
        beside = self._rows[0 if side is Side.NORTH else -1]
        index = next(i for i, line in enumerate(self._lines) if line is beside)
        self._lines.insert(index + (side is Side.SOUTH), _Line(beside.lead, [cell] * self.width))
        self._rows = [line for line in self._lines if line.cells]

    def shrink(self, side: Side) -> None:
        self.is_changed = True
        end = 0 if side in (Side.NORTH, Side.WEST) else -1
        if side in (Side.WEST, Side.EAST):
            for row in self._rows:
                del row.cells[end]
            return
        self._clear_the_braces()
        gone = self._rows.pop(end)
        gone.cells = []
        self._lines = [line for line in self._lines if line is not gone or line.comment]

    def text(self, spell: Callable[[Written], str]) -> str:
        drawn = iter(aligned([list(map(spell, row.cells)) for row in self._rows]))
        lines = [
            line.lead + (f"{next(drawn)}  {line.comment}".rstrip() if line.cells else line.comment)
            for line in self._lines
        ]
        return "\n".join(lines) + (" " if self._lines[-1].cells else "")

    def _clear_the_braces(self) -> None:
        """A row that shares a line with a brace gets a line of its own."""
        if self._lines[0].cells:
            self._lines[0].lead = self._indentation + INDENT
            self._lines.insert(0, _Line("", []))
        if self._lines[-1].cells:
            self._lines.append(_Line(self._indentation, []))

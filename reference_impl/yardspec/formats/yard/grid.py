"""Reading the rows of a board. This is the hot path for large files, so it works by whole rows."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import chain, islice
from typing import NamedTuple

from yardspec.formats.document import Detail
from yardspec.formats.mistakes import closest, shown
from yardspec.formats.yard import words
from yardspec.formats.yard.legend import Legend
from yardspec.formats.yard.source import Node, Source, pieces, start_of
from yardspec.model import Board, Cell, Position
from yardspec.support import limits
from yardspec.support.errors import Place
from yardspec.support.text import plural

HOLE = "?"

_INVISIBLE = re.compile("[\u200b\u2060\ufeff]")
_AFTER_BOARD = {"expect", "mark", "place", "input", "output", "assume", "claim", "rules", "title"}
_MARKS = {words.UNDER_PART, HOLE}
_THREE_WAY = set("┬┴├┤┳┻┣┫╦╩╠╣")


class Row(NamedTuple):
    offset: int
    text: str
    comment: str

    def offset_of(self, x: int) -> int:
        """Where a cell starts, or where the row ends if it has no such cell."""
        cell = next(islice(re.finditer(r"\S+", self.text), x, None), None)
        return self.offset + (cell.start() if cell else len(self.text.rstrip()))


def lines_of(rows: str, offset: int = 0) -> Iterator[Row]:
    """Each line of a ROWS token, blank ones too."""
    for line in rows.split("\n"):
        text, slashes, comment = line.partition("//")
        yield Row(offset, text if text.isascii() else _INVISIBLE.sub(" ", text), slashes + comment)
        offset += len(line) + 1


class Grid:
    """The cells of a `board` or a `design`.

    A `*` is read as a free cell, and listed in `stars`. So is a sketch's `?`, in `holes`.
    """

    def __init__(self, source: Source, node: Node, legend: Legend) -> None:
        [token] = pieces(node)
        self.source = source
        self.legend = legend
        self.start = start_of(token) - 1
        self.rows = [row for row in lines_of(token, start_of(token)) if row.text.strip()]
        self.stars: set[Position] = set()
        self.holes: set[Position] = set()
        self._meanings: dict[str, Cell] = {words.UNDER_PART: None}
        self._run_together: set[str] = set()
        self.board = self._read()

    def offset_of(self, position: Position) -> int:
        return self.rows[position.y].offset_of(position.x)

    def place(self, detail: Detail) -> Place:
        return self.source.place(
            self.offset_of(detail) if isinstance(detail, Position) else self.start
        )

    def _read(self) -> Board | None:
        if not self.rows:
            self.source.complain(self.start, "the board is empty: it needs at least one row")
            return None
        cells: list[list[Cell]] = []
        room = limits.BOARD_AREA.most
        # The first row tells of a board that is too large before any time is spent on it.
        is_too_large = len(self.rows) * len(self.rows[0].text.split(None, room)) > room
        for y, row in enumerate(self.rows):
            spellings = row.text.split(None, room)
            room -= len(spellings)
            if room < 0 or is_too_large:
                self.source.complain(self.start, limits.BOARD_AREA.refusal)
                return None
            cells.append(self._read_row(y, spellings))
        if self._is_ragged([len(row) for row in cells]):
            return None
        return Board(len(cells[0]), len(cells), tuple(chain.from_iterable(cells)))

    def _read_row(self, y: int, spellings: list[str]) -> list[Cell]:
        distinct = set(spellings)
        if not distinct <= self._meanings.keys():
            for x, spelling in enumerate(spellings):
                if spelling not in self._meanings:
                    self._meanings[spelling] = self._meaning(spelling, Position(x, y))
        for mark, marked in ((words.UNDER_PART, self.stars), (HOLE, self.holes)):
            if mark in distinct and mark not in self.legend.tiles:
                marked.update(Position(x, y) for x, cell in enumerate(spellings) if cell == mark)
        return list(map(self._meanings.__getitem__, spellings))

    def _meaning(self, spelling: str, at: Position) -> Cell:
        if spelling in self.legend.tiles:
            self.legend.unused.pop(spelling, None)
            return self.legend.tiles[spelling]
        if usual := words.usual_spelling(spelling):
            return words.CELLS[usual]
        if spelling != HOLE:
            cause = f"unknown symbol {shown(spelling)}; {self._advice(spelling)}"
        elif self.source.holes is None:
            cause = "`?` is a hole, and only `yardspec synth` takes a gadget with holes"
        else:
            return None
        self.source.complain(self.offset_of(at), cause, missing=spelling)
        return None

    def _advice(self, spelling: str) -> str:
        tiles = self.legend.tiles
        segments = [words.SEGMENTS.get(piece) for piece in spelling.lower().split("/", 3)]
        if all(segments):
            return "a cell holds at most two segments, and they must differ"
        if spelling in _AFTER_BOARD:
            return "is the `}` that ends the board missing?"
        if spelling in _THREE_WAY:
            return "it does not say which branch is active: write a switch as in `ne/se`"
        if "/" in spelling:
            return "two segments are written `active/other`, each one of - | ne nw se sw"
        if all(c in tiles or words.usual_spelling(c) or c in _MARKS for c in spelling):
            self._run_together.add(spelling)
            return "put spaces between cells"
        if guess := closest(spelling, tiles):
            return f"did you mean {shown(guess)}?"
        return "a cell is `.`, `#`, rails, or a symbol that the legend defines"

    def _is_ragged(self, widths: list[int]) -> bool:
        if len(set(widths)) == 1:
            return False
        # A row whose cells are run together has had its complaint, and its width means nothing.
        rows = {
            row: width
            for row, width in zip(self.rows, widths, strict=True)
            if self._run_together.isdisjoint(row.text.split())
        }
        [(usual, _)] = Counter(rows.values() or widths).most_common(1)
        model = self.source.place(self.rows[widths.index(usual)].offset).line
        for row, width in rows.items():
            if width != usual:
                cause = (
                    f"the board is ragged: this row has {plural(width, 'cell')}, "
                    f"but the row on line {model} has {usual:,}"
                )
                self.source.complain(row.offset_of(usual), cause)
        return True

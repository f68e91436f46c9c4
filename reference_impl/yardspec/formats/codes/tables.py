"""A table of codes whose columns are known."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import chain, islice

from yardspec.formats.codes.boards import read_code
from yardspec.formats.codes.entries import Stretch, has_station, read_chosen
from yardspec.formats.codes.rows import Row, row_at
from yardspec.formats.links import refuse_link
from yardspec.model import Level, Rules
from yardspec.support import limits
from yardspec.support.errors import InputError, Place, warn

_ROWS_PER_STRETCH = 4096
# How databases, data frames and people write an empty cell. Most of these would spell rails.
_MISSING = re.compile(
    r"(?i:null|nil|none|nan|<?na>?|#?n/a|no|false|tbd|todo|missing|pending|unknown|unsolved"
    r"|unsolvable|impossible)|\\N|[-–—?]+"
)


@dataclass(frozen=True)
class Table:
    """Columns count from 0."""

    file: str
    delimiter: str
    heading: Row | None
    above: int
    """How many lines stand above the first row."""
    width: int
    code: int
    solution: int | None
    name: int | None
    _told_of: list[int] = field(default_factory=list, init=False)
    """A long table is read twice, and gets one note."""

    def stretches(self, blocks: Iterable[str]) -> Iterator[Stretch]:
        numbered = enumerate(chain.from_iterable(block.split("\n") for block in blocks), 1)
        entries = self._entries(islice(numbered, self.above, None))
        while some := list(islice(entries, _ROWS_PER_STRETCH)):
            names, codes, numbers, rows = zip(*some, strict=True)
            yield Stretch(names, codes, numbers, partial(self._read, numbers, rows))

    def _entries(
        self, lines: Iterator[tuple[int, str]]
    ) -> Iterator[tuple[str, str, int, Row | str]]:
        """A row as most are written is cut only if its code turns out doubtful."""
        match_usual = self._usual_row().fullmatch
        for number, line in lines:
            if len(line) <= limits.LISTED_LINE.most and (usual := match_usual(line)):
                name, puzzle, solution = usual.group("name", "code", "solution")
                code = f"{puzzle}_{solution}" if solution else puzzle
                yield name or code, code, number, line
            elif row := row_at(number, line, self.delimiter, lines):
                code = "" if self._fault(row) else with_solution(*self._halves(row))
                yield self._name(row, code), code, number, row
            elif not self._told_of and self._may_be_row(line):
                self._told_of.append(number)
                advice = "if such a line is a row, put its first cell in quotes"
                warn(f"{self.file}: note: line {number} is taken for a comment; {advice}")

    def _may_be_row(self, comment: str) -> bool:
        cells = comment.split(self.delimiter)
        return "//" not in cells[0] and any(map(has_station, cells[self.code : self.code + 1]))

    def _usual_row(self) -> re.Pattern[str]:
        if self.delimiter not in ",;|\t":
            return re.compile("(?!)")  # It matches nothing.
        read = {
            "name": (self.name, r"\w[\w.'-]*+(?: [\w.'-]++)*+|"),
            "code": (self.code, r"[\w-]++"),
            "solution": (self.solution, rf"(?!(?:{_MISSING.pattern})\b)[a-zA-Z\d]*+"),
        }
        cells = [rf'(?:"(?:[^"]|"")*+"|[^"{self.delimiter}]*+)'] * self.width
        absent = ""
        for group, (column, content) in read.items():
            if column is None:
                absent += f"(?P<{group}>)"
            else:
                cells[column] = f'(?P<{group}_quote>"?)(?P<{group}>{content})(?P={group}_quote)'
        return re.compile(r"(?!\s*[#/%-])" + re.escape(self.delimiter).join(cells) + absent)

    def _read(self, numbers: Sequence[int], rows: Sequence[Row | str], index: int) -> Level | None:
        given = rows[index]
        row = row_at(numbers[index], given, self.delimiter) if isinstance(given, str) else given
        # Files that were joined repeat the heading.
        if row is None or (self.heading and row.line == self.heading.line):
            return None
        if fault := self._fault(row):
            raise InputError(fault, Place(self.file, row.number, 1, row.line))
        puzzle, solution = self._halves(row)
        board = read_chosen(puzzle, row.cells, self._place(row, puzzle))
        code = with_solution(puzzle, solution)
        if code != puzzle:
            place = self._place(row, solution, len(code) - len(solution))
            refuse_link(solution, self._place(row, solution))
            if any(board.track_count()):
                cause = "the code has a solution of its own, and this one differs"
                raise InputError(cause, self._place(row, solution))
            board = read_code(code, place)
        return Level(self._name(row, code), board, Rules.GAME)

    def _fault(self, row: Row) -> str:
        if row.fault:
            return row.fault
        count = len(row.cells)
        # Spaces cannot show an empty cell, so those after it move to the left.
        may_have_moved = self.delimiter.isspace() and self.delimiter != "\t" and count < self.width
        if count > self.width or (may_have_moved and cell_at(row, self.solution)):
            return (
                f"this row has {count} cells, and the table has {self.width} columns; "
                "put quotes around a cell that is empty or holds the separator"
            )
        if not cell_at(row, self.code):
            return f"this row has no code in column {self.code + 1}"
        return ""

    def _halves(self, row: Row) -> tuple[str, str]:
        return row.cells[self.code], cell_at(row, self.solution)

    def _name(self, row: Row, code: str) -> str:
        # A level may well be called "None".
        if self.name is None or self.name >= len(row.cells):
            return code
        return " ".join(row.cells[self.name].split()) or code

    def _place(self, row: Row, cell: str, before: int = 0) -> Place:
        """Of a code whose first `before` characters stand in another cell."""
        if cell not in row.line:
            return Place(self.file, row.number)
        return Place(self.file, row.number, row.line.rindex(cell) + 1 - before, row.line)


def cell_at(row: Row, column: int | None) -> str:
    cell = row.cells[column] if column is not None and column < len(row.cells) else ""
    return "" if _MISSING.fullmatch(cell) else cell


def with_solution(puzzle: str, solution: str) -> str:
    """A solution's column may hold the rails alone, or the whole code."""
    if not solution or puzzle.endswith(f"_{solution}"):
        return puzzle
    if solution.partition("_")[0] == puzzle.partition("_")[0] and has_station(solution):
        return solution
    return f"{puzzle.removesuffix('_')}_{solution.removeprefix('_')}"

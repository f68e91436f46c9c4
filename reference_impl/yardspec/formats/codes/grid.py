"""The first lines of a table: what parts their cells, and which of them is the heading."""

import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache
from itertools import takewhile

from yardspec.formats.codes.entries import board_or_none, has_station
from yardspec.formats.codes.headings import CODE_HEADINGS, Holds, holds
from yardspec.formats.codes.lines import last_field
from yardspec.formats.codes.rows import DELIMITERS, Row, row_at, rows_of
from yardspec.formats.codes.tables import cell_at
from yardspec.formats.mistakes import shown

MOST_ABOVE = 30
NUMBER = re.compile(r"[-+#]?[\d.,/: +-]*\d[.)%]?")
_STARTS_AS_CODE = re.compile(r"[\w-]{2}[\dRSPOG]\S*")


@dataclass(frozen=True)
class Grid:
    """The first lines, cut at one delimiter."""

    delimiter: str
    rows: list[Row]
    coded: Counter[int]
    """For each column, how many of its cells are codes with a station."""
    heading: Row | None = None
    above: int = 0
    """How many lines stand above the first row: the heading, and any title."""

    @property
    def score(self) -> int:
        return max(self.coded.values(), default=0)

    @property
    def width(self) -> int:
        if self.heading is None:
            return max(len(row.cells) for row in self.rows)
        line = "" if " " in self.delimiter else self.heading.line.replace('""', "")
        unheaded = len(line) - len(line.rstrip(self.delimiter))
        return len(self.heading.cells) + unheaded

    def column(self, index: int) -> list[str]:
        return [cell for row in self.rows if (cell := cell_at(row, index))]

    def title(self, index: int) -> str:
        return cell_at(self.heading, index) if self.heading else ""

    def headed(self, *kinds: Holds) -> list[int]:
        """The columns with such headings, best kind first."""
        return [i for kind in kinds for i in range(self.width) if holds(self.title(i)) is kind]

    def called(self, index: int) -> str:
        return f"column {index + 1}" + (f" ({shown(self.title(index))})" * bool(self.title(index)))


def grid_of(lines: list[str]) -> Grid:
    """The delimiter is the one that leaves most codes in one column."""
    is_code = cache(has_station)
    grids = []
    for delimiter in DELIMITERS:
        rows = list(rows_of(lines, delimiter))
        coded = Counter(i for row in rows for i, cell in enumerate(row.cells) if is_code(cell))
        grids.append(_with_heading(Grid(delimiter, rows, coded), is_code))
    if any(grid.score for grid in grids):
        return max(grids, key=lambda grid: (grid.score, grid.heading is not None))
    return max(grids, key=lambda grid: grid.width if grid.heading else 0)


def _with_heading(grid: Grid, is_code: Callable[[str], bool]) -> Grid:
    """The heading is above the first code. Whatever is above the heading is a title."""

    def has_no_code(row: Row) -> bool:
        return not any(map(is_code, [*row.cells, last_field(row.line)]))

    above = list(takewhile(has_no_code, grid.rows))
    below = grid.rows[len(above) :]
    candidates = []
    for index, row in enumerate(above[:MOST_ABOVE]):
        if below and row is above[-1] and _lacks_index_heading(row, below, grid):
            row = row._replace(cells=["", *row.cells])
        if rank := _rank_as_heading(row, grid):
            candidates.append((rank, index, row))
    if not candidates:
        return grid
    _, index, heading = max(candidates)
    return replace(grid, heading=heading, above=heading.number, rows=grid.rows[index + 1 :])


def _lacks_index_heading(row: Row, below: list[Row], grid: Grid) -> bool:
    """R, and pandas on the screen, write no cell above the rows' numbers."""
    named = {i for i, cell in enumerate(row.cells) if holds(cell) in CODE_HEADINGS}
    is_longer = max(len(each.cells) for each in below) == len(row.cells) + 1
    if grid.delimiter == " " and not all(each.cells[0].isdigit() for each in below if each.cells):
        return False
    return is_longer and any(i + 1 in grid.coded and i not in grid.coded for i in named)


def _rank_as_heading(row: Row, grid: Grid) -> int:
    """0 for a row that may be a level with a mistake in it, and must not be passed over."""
    kinds = list(map(holds, row.cells))
    if not grid.coded:
        is_terse = all(len(cell.split()) < 3 for cell in row.cells)
        is_known = bool({*kinds} & {*CODE_HEADINGS}) and 3 * kinds.count(None) <= len(kinds)
        return int(is_known and is_terse and board_or_none(last_field(row.line)) is None)
    [(column, _)] = grid.coded.most_common(1)
    # Between spaces, a name takes as many columns as it has words.
    is_pair = grid.delimiter == " " and len(kinds) == 2 and kinds[1] in CODE_HEADINGS
    above_codes = cell_at(row, 1 if is_pair and kinds[0] else column)
    if holds(above_codes) and not re.search(r"\d", above_codes) and len(above_codes.split()) < 4:
        return 2 + sum(map(bool, kinds))
    if _numbers_its_columns(row) and grid.delimiter != " ":
        return 1
    is_word = bool(above_codes) and not _STARTS_AS_CODE.fullmatch(above_codes)
    is_word = is_word and board_or_none(above_codes) is None and "/" not in above_codes
    return int(is_word and grid.delimiter != " " and _differs_from_rows(row, above_codes, grid))


def _numbers_its_columns(row: Row) -> bool:
    """As data frames do: `0, 1, 2` or `V1, V2, V3`."""
    cells = list(filter(None, row.cells))
    stem = "".join(cells[:1]).rstrip("0123456789")
    counted = ([f"{stem}{first + i}" for i in range(len(cells))] for first in (0, 1))
    return len(cells) > 1 and cells in counted


def _differs_from_rows(row: Row, above_codes: str, grid: Grid) -> bool:
    """Whether something besides its want of a code shows that it is a heading."""
    if any(holds(cell) and not re.search(r"\d", cell) for cell in row.cells):
        return True
    below = replace(grid, rows=[each for each in grid.rows if each.number > row.number])
    is_above_numbers = any(
        cell_at(row, i)
        and not NUMBER.fullmatch(cell)
        and all(map(NUMBER.fullmatch, below.column(i) or [""]))
        for i, cell in enumerate(row.cells)
    )
    return is_above_numbers or (not above_codes.isascii() and not re.search(r"\d", above_codes))


def with_comment_as_heading(grid: Grid, lines: list[str]) -> Grid:
    """NumPy and gnuplot write the heading as a comment."""
    for number, line in reversed(list(enumerate(lines[: grid.rows[0].number - 1], 1))):
        row = row_at(number, line.lstrip("#/% "), grid.delimiter)
        if row and len(row.cells) == grid.width and _rank_as_heading(row, grid) > 1:
            return replace(grid, heading=row, above=number)
    return grid


def without_title(grid: Grid) -> Grid:
    """With no heading under it, a title shows as words in one cell, where rows have more."""

    def is_title(row: Row) -> bool:
        *words, last = cell_at(row, 0).split() or [""]
        may_be_code = _STARTS_AS_CODE.fullmatch(last) and not last.isdigit()
        return len(row.cells) == 1 and bool(words) and not may_be_code and "/" not in last

    title = list(takewhile(is_title, grid.rows[:MOST_ABOVE]))
    if not title or grid.width < 2:
        return grid
    return replace(grid, above=title[-1].number, rows=grid.rows[len(title) :])

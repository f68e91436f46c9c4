"""Telling a table from a plain list, and choosing its columns, once, from its first lines."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import takewhile

from yardspec.formats.codes.entries import Layout, board_or_none, has_station
from yardspec.formats.codes.headings import Holds, holds
from yardspec.formats.codes.lines import PlainList, last_field, read_line, usual_code
from yardspec.formats.codes.rows import DELIMITERS, Row, rows_of
from yardspec.formats.codes.tables import Table, cell_at, with_solution
from yardspec.formats.mistakes import shown
from yardspec.model import Board, Edge, Rails, Rock
from yardspec.support.errors import InputError, Place, warn

_SAMPLE_LINES = 200
_SAMPLE_CHARACTERS = 200_000
_MOST_ABOVE = 30
_CODE_HEADINGS = (Holds.CODE, Holds.PUZZLE)
_NUMBER = re.compile(r"[-+#]?[\d.,/: +-]*\d[.)%]?")
_WORD = re.compile(r"[A-Z]?[a-z]+\d*|[A-Z]{3,}|[A-Z]\d+")
_TALLY = re.compile(r"[1-9]\d*|0|yes|no|true|false", re.IGNORECASE)
_STARTS_AS_CODE = re.compile(r"[\w-]{2}[\dRSPOG]\S*")


@dataclass(frozen=True)
class _Grid:
    """The first lines, cut at one delimiter."""

    delimiter: str
    rows: list[Row]
    coded: Counter[int]
    """For each column, how many of its cells are codes with a station."""
    heading: Row | None = None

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


def is_table(text: str) -> bool:
    """Whether it has codes with stations: under a heading, or on most of its first lines."""
    lines = _sample(text)
    if 2 * _ending_in_code(lines[:_MOST_ABOVE]) > len(lines[:_MOST_ABOVE]):
        return True
    grid = _grid_of(lines)
    coded = max(grid.score, _ending_in_code(lines))
    return coded > 0 and (grid.heading is not None or 2 * coded > len(grid.rows))


def choose_layout(text: str, file: str) -> Layout:
    """`text` is the file, or its start. Columns that can be taken two ways are refused."""
    if has_station(usual_code(text[:_SAMPLE_CHARACTERS].partition("\n")[0])):
        return PlainList(file)
    lines = _sample(text)
    grid = _grid_of(lines)
    count = _count_plainly(lines)
    # A heading that starts with `#` is a comment in a plain list. Any other would be a level.
    if count is not None and (
        grid.score < count or (grid.heading and last_field(grid.heading.line))
    ):
        return PlainList(file)
    if grid.heading is None:
        return _without_heading(grid, lines, file)
    is_pair = grid.width == 2 and grid.headed(*_CODE_HEADINGS) == [1]
    if grid.delimiter == " " and is_pair and not grid.headed(Holds.SOLUTION):
        # Its names may hold spaces.
        return PlainList(file, grid.heading.number)
    code = _code_column(grid, file)
    solution = _solution_column(grid, code, file)
    name = _name_column(grid, {code, solution})
    return Table(file, grid.delimiter, grid.heading, grid.width, code, solution, name)


def _sample(text: str) -> list[str]:
    return text[:_SAMPLE_CHARACTERS].split("\n", _SAMPLE_LINES)[:_SAMPLE_LINES]


def _count_plainly(lines: list[str]) -> int | None:
    """The levels that they are as a plain list, or `None` if they are not one."""
    try:
        return sum(read_line(line, "", 0) is not None for line in lines)
    except InputError:
        return None


def _grid_of(lines: list[str]) -> _Grid:
    """The delimiter is the one that leaves most codes in one column."""
    is_code = cache(has_station)
    grids = []
    for delimiter in DELIMITERS:
        rows = list(rows_of(lines, delimiter))
        coded = Counter(i for row in rows for i, cell in enumerate(row.cells) if is_code(cell))
        grids.append(_with_heading(_Grid(delimiter, rows, coded), is_code))
    if any(grid.score for grid in grids):
        return max(grids, key=lambda grid: (grid.score, grid.heading is not None))
    return max(grids, key=lambda grid: grid.width if grid.heading else 0)


def _with_heading(grid: _Grid, is_code: Callable[[str], bool]) -> _Grid:
    """The heading is above the first code. Whatever is above the heading is a title."""

    def has_no_code(row: Row) -> bool:
        return not any(map(is_code, [*row.cells, last_field(row.line)]))

    above = list(takewhile(has_no_code, grid.rows))
    below = grid.rows[len(above) :]
    candidates = []
    for index, row in enumerate(above[:_MOST_ABOVE]):
        if below and row is above[-1] and _lacks_index_heading(row, below, grid):
            row = row._replace(cells=["", *row.cells])
        if rank := _rank_as_heading(row, grid):
            candidates.append((rank, index, row))
    if not candidates:
        return grid
    _, index, heading = max(candidates)
    return replace(grid, heading=heading, rows=grid.rows[index + 1 :])


def _lacks_index_heading(row: Row, below: list[Row], grid: _Grid) -> bool:
    """R, and pandas on the screen, write no cell above the rows' numbers."""
    named = {i for i, cell in enumerate(row.cells) if holds(cell) in _CODE_HEADINGS}
    is_longer = max(len(each.cells) for each in below) == len(row.cells) + 1
    if grid.delimiter == " " and not all(each.cells[0].isdigit() for each in below if each.cells):
        return False
    return is_longer and any(i + 1 in grid.coded and i not in grid.coded for i in named)


def _rank_as_heading(row: Row, grid: _Grid) -> int:
    """0 for a row that may be a level with a mistake in it, and must not be passed over."""
    kinds = list(map(holds, row.cells))
    if not grid.coded:
        is_terse = all(len(cell.split()) < 3 for cell in row.cells)
        is_known = any(kind in _CODE_HEADINGS for kind in kinds) and all(kinds) and is_terse
        return int(is_known and board_or_none(last_field(row.line)) is None)
    [(column, _)] = grid.coded.most_common(1)
    # Between spaces, a name takes as many columns as it has words.
    is_pair = grid.delimiter == " " and len(kinds) == 2 and kinds[1] in _CODE_HEADINGS
    above_codes = cell_at(row, 1 if is_pair and kinds[0] else column)
    if holds(above_codes) and not re.search(r"\d", above_codes) and len(above_codes.split()) < 4:
        return 2 + sum(map(bool, kinds))
    is_word = bool(above_codes) and not _STARTS_AS_CODE.fullmatch(above_codes)
    is_word = is_word and board_or_none(above_codes) is None and "/" not in above_codes
    names_another = any(holds(cell) and not re.search(r"\d", cell) for cell in row.cells)
    return int(is_word and names_another and grid.delimiter != " ")


def _ending_in_code(lines: list[str]) -> int:
    return sum(has_station(last_field(line)) for line in lines)


def _without_heading(grid: _Grid, lines: list[str], file: str) -> Layout:
    ending_in_code = _ending_in_code(lines)
    if not grid.score or ending_in_code > grid.score:
        return PlainList(file)
    is_last = ending_in_code == grid.score and "|" not in grid.delimiter
    code = max(i for i in grid.coded if grid.coded[i] == grid.score)
    if is_last and grid.width < 3:
        return PlainList(file)
    code = code if is_last else _code_column(grid, file)
    solution = _solution_column(grid, code, file)
    name = _name_column(grid, {code, solution})
    unread = [i for i in range(grid.width) if i not in (code, solution, name) and grid.column(i)]
    only_numbers = all(_NUMBER.fullmatch(cell) for i in unread for cell in grid.column(i))
    if is_last and solution is None and not (unread and only_numbers and grid.delimiter != " "):
        # All that stands before the code is its name.
        return PlainList(file)
    if unread or solution is not None:
        parts = {"names": name, "codes": code, "solutions": solution}
        taken = [f"{part} from column {i + 1}" for part, i in parts.items() if i is not None]
        warn(f"{file}: note: this table has no heading; reading {', '.join(taken)}")
    return Table(file, grid.delimiter, None, grid.width, code, solution, name)


def _code_column(grid: _Grid, file: str) -> int:
    if not grid.coded:
        return grid.headed(*_CODE_HEADINGS)[0]
    found = sorted(grid.coded)
    # A solution's column may hold whole codes, and a level may be called by its code.
    for passed_over in (grid.headed(Holds.SOLUTION), grid.headed(Holds.NAME, Holds.ID)):
        found = [i for i in found if i not in passed_over] or found
    found = [i for i in found if i in grid.headed(*_CODE_HEADINGS)] or found
    # A word may be a code by chance.
    found = [i for i in found if 2 * grid.coded[i] > max(grid.coded[j] for j in found)]
    for index in found:
        if all(_extends(grid, index, other) for other in found):
            return index
    raise _two_readings(grid, found, "the codes", "code", file)


def _extends(grid: _Grid, whole: int, part: int) -> bool:
    """Whether one column has the other's puzzles, and all that it has of their solutions."""
    pairs = [(cell_at(row, whole), cell_at(row, part)) for row in grid.rows]
    return all(first == second or first.startswith(f"{second}_") for first, second in pairs)


def _solution_column(grid: _Grid, code: int, file: str) -> int | None:
    found = [i for i in grid.headed(Holds.SOLUTION) if i != code and not _is_tally(grid.column(i))]
    if not found:
        unnamed = {*range(grid.width)} - {code, *grid.headed(Holds.NAME, Holds.LEVEL, Holds.ID)}
        found = [i for i in sorted(unnamed) if _holds_solutions(grid, code, i, file)]
        if len(found) == 1 and grid.heading:
            warn(f"{file}: note: reading solutions from {grid.called(found[0])}")
    if len(found) > 1:
        raise _two_readings(grid, found, "the solutions", "solution", file)
    return found[0] if found else None


def _is_tally(cells: list[str]) -> bool:
    """A column headed `solution` may only say whether there is one, or how many."""
    return bool(cells) and all(map(_TALLY.fullmatch, cells))


def _holds_solutions(grid: _Grid, code: int, index: int, file: str) -> bool:
    """Many words spell rails too. A solution's join up."""
    pairs = [(cell_at(row, code), cell_at(row, index)) for row in grid.rows]
    pairs = [(puzzle, cell) for puzzle, cell in pairs if cell]
    laid = [
        (cell, board)
        for puzzle, cell in pairs
        if (board := board_or_none(with_solution(puzzle, cell))) and any(board.track_count())
    ]
    if laid and 2 * sum(_is_joined_up(board) for _, board in laid) >= len(pairs):
        return True
    doubtful = [cell for cell, _ in laid if not _WORD.fullmatch(cell)]
    if grid.heading is None and index > code and 2 * len(doubtful) > len(pairs):
        raise InputError(
            f"{grid.called(index)}, with {shown(doubtful[0])}, can be read as solutions or as "
            "other text; add a heading that calls it `solution`, `name` or `notes`",
            Place(file, grid.rows[0].number),
        )
    return False


def _is_joined_up(board: Board) -> bool:
    """Whether its rails reach a tile, and three in four of their ends lead somewhere."""
    ends = {
        Edge(position, side)
        for position, cell in board.items()
        if isinstance(cell, Rails)
        for segment in cell.segments
        for side in segment.sides
    }
    beyond = [end.facing for end in ends if end.facing.position in board]
    at_tiles = sum(not isinstance(board[edge.position], Rails | Rock | None) for edge in beyond)
    return at_tiles > 0 and 4 * (at_tiles + len(ends.intersection(beyond))) >= 3 * len(ends)


def _name_column(grid: _Grid, taken: set[int | None]) -> int | None:
    filled = [i for i in range(grid.width) if i not in taken and grid.column(i)]
    worded = [i for i in filled if not all(map(_NUMBER.fullmatch, grid.column(i)))]
    unknown = [i for i in worded if holds(grid.title(i)) is None]
    if grid.heading is None:
        choices = unknown + [i for i in filled if i == 0]
    else:
        named = grid.headed(Holds.NAME)
        labels = grid.headed(Holds.LEVEL, Holds.PUZZLE, Holds.ID)
        choices = named + [i for i in labels if i in worded] + unknown[:1] + labels
    return next((i for i in choices if i not in taken), None)


def _two_readings(grid: _Grid, found: Sequence[int], what: str, word: str, file: str) -> InputError:
    first, second, *_ = map(grid.called, found)
    advice = f"head one of them `{word}`, and the other something else"
    line = (grid.heading or grid.rows[0]).number
    return InputError(f"{what} can be those of {first} or of {second}; {advice}", Place(file, line))

"""Telling a table from a plain list, once, by its first lines."""

from yardspec.formats.codes.columns import code_column, name_column, solution_column
from yardspec.formats.codes.entries import Layout, has_station
from yardspec.formats.codes.grid import (
    MOST_ABOVE,
    NUMBER,
    Grid,
    grid_of,
    with_comment_as_heading,
    without_title,
)
from yardspec.formats.codes.headings import CODE_HEADINGS, Holds
from yardspec.formats.codes.lines import (
    PlainList,
    last_field,
    read_line,
    refuse_link_in,
    refuse_several_codes,
    usual_code,
)
from yardspec.formats.codes.tables import Table
from yardspec.support.errors import InputError, warn

_SAMPLE_LINES = 200
_SAMPLE_CHARACTERS = 200_000


def is_table(text: str) -> bool:
    """Whether it has codes with stations: under a heading, or on most of its first lines."""
    lines = _sample(text)
    if 2 * _ending_in_code(lines[:MOST_ABOVE]) > len(lines[:MOST_ABOVE]):
        return True
    grid = grid_of(lines)
    coded = max(grid.score, _ending_in_code(lines))
    return coded > 0 and (grid.heading is not None or 2 * coded > len(grid.rows))


def choose_layout(text: str, file: str) -> Layout:
    """`text` is the file, or its start. Columns that can be taken two ways are refused."""
    first_line = text[:_SAMPLE_CHARACTERS].partition("\n")[0]
    if has_station(usual_code(first_line)):
        refuse_several_codes(first_line, file, 1)
        return PlainList(file)
    lines = _sample(text)
    grid = grid_of(lines)
    count = _count_plainly(lines)
    # A heading that starts with `#` is a comment in a plain list. Any other would be a level.
    if count is not None and (
        grid.score < count or (grid.heading and last_field(grid.heading.line))
    ):
        return PlainList(file)
    if count is None and grid.heading is None:
        grid = _looked_at_again(grid, lines, file)
    if grid.heading is None:
        return _without_heading(grid, lines, file)
    is_pair = grid.width == 2 and grid.headed(*CODE_HEADINGS) == [1]
    if grid.delimiter == " " and is_pair and not grid.headed(Holds.SOLUTION):
        # Its names may hold spaces.
        return PlainList(file, grid.above)
    if not grid.headed(*Holds):
        warn(f"{file}: note: line {grid.above} is taken for the heading")
    code = code_column(grid, file)
    solution = solution_column(grid, code, file)
    name = name_column(grid, {code, solution})
    return Table(file, grid.delimiter, grid.heading, grid.above, grid.width, code, solution, name)


def _looked_at_again(grid: Grid, lines: list[str], file: str) -> Grid:
    """Lines that are no plain list, and have no heading of the usual kind."""
    if not grid.score:
        for number, line in enumerate(lines, 1):
            refuse_link_in(line, file, number)
        return grid
    grid = with_comment_as_heading(grid, lines)
    if grid.heading:
        return grid
    if (grid := without_title(grid)).above:
        warn(f"{file}: note: line {grid.above} is taken for a title")
    first = grid.rows[0]
    is_wordy = all(cell.isalpha() and not has_station(cell) for cell in first.cells)
    if grid.delimiter != " " and len(first.cells) > 1 and is_wordy:
        warn(f"{file}: note: if line {first.number} is a heading, call the column of codes `code`")
    return grid


def _sample(text: str) -> list[str]:
    return text[:_SAMPLE_CHARACTERS].split("\n", _SAMPLE_LINES)[:_SAMPLE_LINES]


def _count_plainly(lines: list[str]) -> int | None:
    """The levels that they are as a plain list, or `None` if they are not one."""
    try:
        return sum(read_line(line, "", 0) is not None for line in lines)
    except InputError:
        return None


def _ending_in_code(lines: list[str]) -> int:
    return sum(has_station(last_field(line)) for line in lines)


def _without_heading(grid: Grid, lines: list[str], file: str) -> Layout:
    ending_in_code = _ending_in_code(lines)
    if not grid.score or ending_in_code > grid.score:
        return PlainList(file, grid.above)
    refuse_several_codes(grid.rows[0].line, file, grid.rows[0].number)
    is_last = ending_in_code == grid.score and "|" not in grid.delimiter
    code = max(i for i in grid.coded if grid.coded[i] == grid.score)
    if is_last and grid.width < 3:
        return PlainList(file, grid.above)
    code = code if is_last else code_column(grid, file)
    solution = solution_column(grid, code, file)
    name = name_column(grid, {code, solution})
    unread = [i for i in range(grid.width) if i not in (code, solution, name) and grid.column(i)]
    only_numbers = all(NUMBER.fullmatch(cell) for i in unread for cell in grid.column(i))
    if is_last and solution is None and not (unread and only_numbers and grid.delimiter != " "):
        # All that stands before the code is its name.
        return PlainList(file, grid.above)
    if unread or solution is not None:
        parts = {"names": name, "codes": code, "solutions": solution}
        taken = [f"{part} from column {i + 1}" for part, i in parts.items() if i is not None]
        warn(f"{file}: note: this table has no heading; reading {', '.join(taken)}")
    return Table(file, grid.delimiter, None, grid.above, grid.width, code, solution, name)

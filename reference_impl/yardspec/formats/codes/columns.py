"""Choosing the columns of a table that hold the codes, the solutions and the names."""

import re
from collections.abc import Sequence

from yardspec.formats.codes.entries import board_or_none
from yardspec.formats.codes.grid import NUMBER, Grid
from yardspec.formats.codes.headings import CODE_HEADINGS, Holds, holds
from yardspec.formats.codes.tables import cell_at, with_solution
from yardspec.formats.mistakes import shown
from yardspec.model import Board, Edge, Rails, Rock
from yardspec.support.errors import InputError, Place, warn

_WORD = re.compile(r"[A-Z]?[a-z]+\d*|[A-Z]{3,}|[A-Z]\d+")
_TALLY = re.compile(r"[1-9]\d*|0|yes|no|y|n|true|false|(?:un)?solved", re.IGNORECASE)


def code_column(grid: Grid, file: str) -> int:
    if not grid.coded:
        return grid.headed(*CODE_HEADINGS)[0]
    found = sorted(grid.coded)
    # A solution's column may hold whole codes, and a level may be called by its code.
    for passed_over in (grid.headed(Holds.SOLUTION), grid.headed(Holds.NAME, Holds.ID)):
        found = [i for i in found if i not in passed_over] or found
    found = [i for i in found if i in grid.headed(*CODE_HEADINGS)] or found
    # A word may be a code by chance.
    found = [i for i in found if 2 * grid.coded[i] > max(grid.coded[j] for j in found)]
    for index in found:
        if all(_extends(grid, index, other) for other in found):
            return index
    raise _two_readings(grid, found, "the codes", "code", file)


def _extends(grid: Grid, whole: int, part: int) -> bool:
    """Whether one column has the other's puzzles, and all that it has of their solutions."""
    pairs = [(cell_at(row, whole), cell_at(row, part)) for row in grid.rows]
    return all(first == second or first.startswith(f"{second}_") for first, second in pairs)


def solution_column(grid: Grid, code: int, file: str) -> int | None:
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


def _holds_solutions(grid: Grid, code: int, index: int, file: str) -> bool:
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
    if 2 * len(doubtful) <= len(pairs):
        return False
    if holds(grid.title(index)) is Holds.RAILS:
        return True
    if grid.heading is None and index > code:
        raise InputError(
            f"{grid.called(index)}, with {shown(doubtful[0])}, can be read as solutions or as "
            "other text; add a heading that calls it `solution`, `name` or `notes`",
            Place(file, grid.rows[0].number),
        )
    if holds(grid.title(index)) is None:
        advice = "if it holds rails, head it `solution`"
        warn(f"{file}: note: {grid.called(index)} is not read; {advice}")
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


def name_column(grid: Grid, taken: set[int | None]) -> int | None:
    filled = [i for i in range(grid.width) if i not in taken and grid.column(i)]
    worded = [i for i in filled if not all(map(NUMBER.fullmatch, grid.column(i)))]
    unknown = [i for i in worded if holds(grid.title(i)) is None]
    if grid.heading is None:
        choices = unknown + [i for i in filled if i == 0]
    else:
        named = grid.headed(Holds.NAME)
        labels = grid.headed(Holds.LEVEL, Holds.PUZZLE, Holds.ID)
        choices = named + [i for i in labels if i in worded] + unknown[:1] + labels
    return next((i for i in choices if i not in taken), None)


def _two_readings(grid: Grid, found: Sequence[int], what: str, word: str, file: str) -> InputError:
    first, second, *_ = map(grid.called, found)
    advice = f"head one of them `{word}`, and the other something else"
    line = (grid.heading or grid.rows[0]).number
    return InputError(f"{what} can be those of {first} or of {second}; {advice}", Place(file, line))

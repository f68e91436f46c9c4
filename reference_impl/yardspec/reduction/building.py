"""The paper's level for a formula, and the winning rails for an assignment."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache

from yardspec.formats.library import shipped_gadget
from yardspec.model import (
    Board,
    Cell,
    Expectation,
    Level,
    Position,
    Rails,
    Rock,
    Rules,
    Segment,
    Side,
    Verdict,
)
from yardspec.reduction.formula import Formula, check_k
from yardspec.reduction.plan import Placed, Plan, path_through
from yardspec.reduction.reading_back import Progress, follow
from yardspec.reduction.timing import detour_heights
from yardspec.support import limits
from yardspec.support.errors import InputError
from yardspec.support.text import plural

_LONGEST_TITLE = 100
_SIDE_TOWARDS = {tuple(Position(0, 0).neighbour(side)): side for side in Side}


def reduce(
    formula: Formula,
    k: int,
    *,
    assignment: Collection[str] | None = None,
    rules: Rules = Rules.PAPER,
    progress: Progress | None = None,
) -> Level:
    """A level that can be won exactly if at most `k` true variables satisfy the formula.

    With an `assignment`, the names of the true variables, it comes with its winning rails.
    """
    plan = plan_for(formula, k)
    placed = list(plan.gadgets())
    marks = [*filter(None, [plan.green]), *(item.part.mark(item.label) for item in placed)]
    true_rows = None if assignment is None else _true_rows(formula, k, assignment)
    board = _board(plan, placed, true_rows)
    level = Level("reduction", board, Rules(rules), None, _title(formula, k), tuple(marks), True)
    if true_rows is None:
        return level
    outcome, _ = follow(level, progress)
    if outcome.verdict is not Verdict.WON:
        raise AssertionError(f"the rails that were laid do not win: {outcome}")
    return replace(level, expect=Expectation(*outcome))


def plan_for(formula: Formula, k: int) -> Plan:
    check_k(k)
    plan = Plan(formula, min(k, len(formula.variables)))
    if plan.width * plan.height > limits.BOARD_AREA.most:
        size = f"{plan.width:,}×{plan.height:,}"
        raise InputError(f"the level would be {size}, with {limits.BOARD_AREA.refusal}")
    return plan


def _true_rows(formula: Formula, k: int, assignment: Collection[str]) -> list[int]:
    """Every station's train needs a row, so an assignment with fewer than k gets more."""
    true = formula.named(assignment)
    if fault := next(formula.faults_of(true, k), None):
        raise InputError(f"that assignment is no answer: {fault}")
    by_need = sorted(range(len(formula.variables)), key=lambda r: formula.variables[r] not in true)
    return sorted(by_need[:k])


def _board(plan: Plan, placed: Sequence[Placed], true_rows: list[int] | None) -> Board:
    width = plan.width
    cells: list[Cell] = [Rock()] * (width * plan.height)

    def stamp(board: Board, at: Position) -> None:
        for y, row in enumerate(board.rows(), start=at.y):
            cells[y * width + at.x : y * width + at.x + board.width] = row

    if green := plan.green:
        stamp(Board.filled(green.width, green.height), green.at)
    designs = {} if true_rows is None else _copying_crossings(plan.formula, true_rows)
    for part, _, crossing in placed:
        design = None if true_rows is None else designs.get(crossing, part.gadget.designs[0].name)
        stamp(_turned(part.gadget.name, design, part.turns), part.at)
    paths = list(plan.lanes())
    for x, y in (cell for lane in paths for cell in lane[1:-1]):
        cells[y * width + x] = None
    if true_rows is not None:
        for path in (*paths, *_green_paths(plan, true_rows)):
            for (x, y), segment in _segments_along(path):
                there = cells[y * width + x]
                crossed = there.segments if isinstance(there, Rails) else ()
                cells[y * width + x] = _rails(*crossed, segment)
    return Board(width, plan.height, tuple(cells))


def _copying_crossings(formula: Formula, true_rows: list[int]) -> Mapping[object, str]:
    """In each column, the lowest true variable of the clause sends a copy up."""
    return {
        (next(row for row in true_rows if formula.variables[row] in clause), column): "copy"
        for column, clause in enumerate(formula.clauses)
    }


def _green_paths(plan: Plan, true_rows: list[int]) -> Iterator[list[Position]]:
    """Each train has a column of its own up or down to its row, so paths only ever cross."""
    for number, row in enumerate(true_rows):
        station, end = plan.station(number), plan.row_start(row)
        corners: list[tuple[int, int]] = [station, (station.x, end.y)]
        for bump, height in enumerate(detour_heights(row, station.x)):
            x = plan.detour_x + 2 * bump
            corners += [(x, end.y), (x, end.y - height), (x + 1, end.y - height), (x + 1, end.y)]
        yield path_through(*corners, end)
    for number, row in enumerate(sorted(set(range(plan.rows)) - set(true_rows))):
        outlet, end = plan.copy_outlet(number), plan.row_start(row)
        yield path_through(outlet, (outlet.x, end.y), end)


def _segments_along(path: Sequence[Position]) -> Iterator[tuple[Position, Segment]]:
    for before, here, after in zip(path, path[1:], path[2:], strict=False):
        sides = (_SIDE_TOWARDS[cell.x - here.x, cell.y - here.y] for cell in (before, after))
        yield here, Segment.joining(*sides)


_rails = cache(Rails)


@cache
def _turned(name: str, design: str | None, turns: int) -> Board:
    gadget = shipped_gadget(name)
    return (gadget.board if design is None else gadget.design(design).board).turned(turns)


def _title(formula: Formula, k: int) -> str:
    if formula.is_graph:
        return f"Dominating Set, order {len(formula.variables)}, k = {k}"
    text = str(formula)
    if len(text) > _LONGEST_TITLE:
        variables = plural(len(formula.variables), "variable")
        text = f"{variables}, {plural(len(formula.clauses), 'clause')}"
    return f"{text}, k = {k}"

"""The paper's level for a formula, and the rails for an assignment."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from yardspec.formats.instances.formula import Formula, as_formula, check_k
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
from yardspec.reduction.plan import Placed, Plan, path_through
from yardspec.reduction.replay import Progress, replay
from yardspec.reduction.timing import detour_heights
from yardspec.support import limits
from yardspec.support.errors import InputError
from yardspec.support.text import plural

COPY = "copy"
"""The design of a Cross-Satisfy that sends a copy up its column."""
_LONGEST_TITLE = 100
_SIDE_TOWARDS = {tuple(Position(0, 0).neighbour(side)): side for side in Side}


class Routing(NamedTuple):
    """All that the rails of one assignment have to themselves."""

    served: Sequence[int]
    """The rows that the stations' trains go to, lowest first."""
    copying: Collection[tuple[int, int]]
    """The row and column of each crossing that sends a copy up."""


def reduce(
    formula: Formula,
    k: int,
    *,
    assignment: Collection[str] | None = None,
    rules: Rules = Rules.PAPER,
    progress: Progress | None = None,
    allow_losing: bool = False,
) -> Level:
    """A level that can be won exactly if at most `k` true variables satisfy the formula.

    With an `assignment`, the names of the true variables, it comes with its winning rails. With
    `allow_losing`, they may leave a clause unsatisfied, and the level expects the loss.
    """
    formula = as_formula(formula)
    plan = plan_for(formula, k)
    true = None if assignment is None else formula.named(assignment)
    fault = None if true is None else next(formula.faults_of(true, k), None)
    if fault and not (allow_losing and len(true or ()) <= k):
        raise InputError(f"that assignment is no answer: {fault}")
    placed = list(plan.gadgets())
    marks = [*filter(None, [plan.green]), *(item.part.mark(item.label) for item in placed)]
    board = build_board(plan, placed, None if true is None else routing_for(plan, true))
    level = Level("reduction", board, Rules(rules), None, _title(formula, k), tuple(marks), True)
    if true is None:
        return level
    outcome, _ = replay(board, level.rules, progress=progress)
    if (outcome.verdict is Verdict.WON) != (fault is None):
        raise AssertionError(f"the rails that were laid end otherwise than they should: {outcome}")
    return replace(level, expect=Expectation(*outcome))


def plan_for(formula: Formula, k: int) -> Plan:
    check_k(k)
    plan = Plan(formula, min(k, len(formula.variables)))
    if plan.width * plan.height > limits.BOARD_AREA.most:
        size = f"{plan.width:,}×{plan.height:,}"
        raise InputError(f"the level would be {size}, with {limits.BOARD_AREA.refusal}")
    return plan


def check_size(formula: Formula) -> None:
    """Refuse a formula whose level is too large for every k. The narrowest has k = 0 or k = n."""
    plan_for(formula, min(0, len(formula.variables), key=lambda k: Plan(formula, k).width))


def routing_for(plan: Plan, true: Collection[str]) -> Routing:
    """In each column, the lowest true variable of the clause sends a copy up.

    Every station's train needs a row, so spare ones go to the lowest false rows. These count as
    true, unless that might hide a loss.
    """
    variables, clauses = plan.formula.variables, plan.formula.clauses
    by_need = sorted(range(plan.rows), key=lambda row: variables[row] not in true)
    served = sorted(by_need[: plan.stations])
    loses = any(clause.isdisjoint(true) for clause in clauses)
    senders = [row for row in served if variables[row] in true or not loses]
    lowest = (next((r for r in senders if variables[r] in clause), None) for clause in clauses)
    return Routing(served, {(row, column) for column, row in enumerate(lowest) if row is not None})


def build_board(plan: Plan, placed: Sequence[Placed], routing: Routing | None) -> Board:
    """The puzzle, with the rails of a routing if there is one."""
    width = plan.width
    cells: list[Cell] = [Rock()] * (width * plan.height)

    def stamp(rows: Sequence[Sequence[Cell]], at: Position) -> None:
        start = at.y * width + at.x
        for row in rows:
            cells[start : start + len(row)] = row
            start += width

    if green := plan.green:
        stamp([[None] * green.width] * green.height, green.at)
    for part, _, crossing in placed:
        design = None
        if routing is not None:
            design = COPY if crossing in routing.copying else part.gadget.designs[0].name
        stamp(_turned(part.gadget.name, design, part.turns), part.at)
    paths = list(plan.lanes())
    for x, y in (cell for lane in paths for cell in lane[1:-1]):
        cells[y * width + x] = None
    if routing is not None:
        for path in (*paths, *_green_paths(plan, routing.served)):
            for (x, y), segment in _segments_along(path):
                there = cells[y * width + x]
                crossed = there.segments if isinstance(there, Rails) else ()
                cells[y * width + x] = _rails(*crossed, segment)
    return Board(width, plan.height, tuple(cells))


def station_corners(plan: Plan, number: int, row: int) -> list[tuple[int, int]]:
    """The way of a station's train to a row, with the detours that put it on time."""
    station, end = plan.station(number), plan.row_start(row)
    corners: list[tuple[int, int]] = [station, (station.x, end.y)]
    for bump, height in enumerate(detour_heights(row, station.x)):
        x = plan.detour_x + 2 * bump
        corners += [(x, end.y), (x, end.y - height), (x + 1, end.y - height), (x + 1, end.y)]
    return [*corners, end]


def copy_corners(plan: Plan, number: int, row: int) -> list[tuple[int, int]]:
    """The way of one of the Replicator's copies to a row."""
    outlet, end = plan.copy_outlet(number), plan.row_start(row)
    return [outlet, (outlet.x, end.y), end]


def _green_paths(plan: Plan, served: Sequence[int]) -> Iterator[list[Position]]:
    """Each train has a column of its own up or down to its row, so paths only ever cross."""
    for number, row in enumerate(served):
        yield path_through(*station_corners(plan, number, row))
    for number, row in enumerate(sorted(set(range(plan.rows)) - set(served))):
        yield path_through(*copy_corners(plan, number, row))


def _segments_along(path: Sequence[Position]) -> Iterator[tuple[Position, Segment]]:
    for before, here, after in zip(path, path[1:], path[2:], strict=False):
        x, y = here
        yield here, _segment_towards((before.x - x, before.y - y), (after.x - x, after.y - y))


@cache
def _segment_towards(*offsets: tuple[int, int]) -> Segment:
    return Segment.joining(*(_SIDE_TOWARDS[offset] for offset in offsets))


_rails = cache(Rails)


@cache
def _turned(name: str, design: str | None, turns: int) -> list[tuple[Cell, ...]]:
    gadget = shipped_gadget(name)
    board = gadget.board if design is None else gadget.design(design).board
    return list(board.turned(turns).rows())


def _title(formula: Formula, k: int) -> str:
    if formula.is_graph:
        return f"Dominating Set, order {len(formula.variables)}, k = {k}"
    text = str(formula)
    if len(text) > _LONGEST_TITLE:
        variables = plural(len(formula.variables), "variable")
        text = f"{variables}, {plural(len(formula.clauses), 'clause')}"
    return f"{text}, k = {k}"

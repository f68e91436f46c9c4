"""Running a reduced level, in which millions of moves are the same few hundred situations.

What happens in a cell depends only on the cell, its past, and the trains that enter it. So the
reference is asked once for each such situation, on a board of that one cell. It also takes the
first steps and the last on the whole board, and the whole run if trains meet between two cells,
crash or go on too long.
"""

from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, field, replace
from typing import NamedTuple, TypeAlias

from yardspec.engines import reference
from yardspec.engines.reference.state import Delivery
from yardspec.model import Board, Cell, Colour, Edge, Outcome, Position, Rules, Side, Train, Verdict

Progress: TypeAlias = Callable[[int], None]
_Entering: TypeAlias = tuple[tuple[Side, Colour], ...]

_HERE = Position(0, 0)
_STEPS_A_REPORT = 64


class Replay(NamedTuple):
    outcome: Outcome
    first_entered: dict[Edge, int]
    """For each watched edge that a train came in by, the first step at which one did."""


def replay(
    board: Board, rules: Rules, watched: Collection[Edge] = (), progress: Progress | None = None
) -> Replay:
    report = progress or (lambda _: None)
    return cell_by_cell(board, rules, watched, report) or whole(board, rules, watched, report)


def whole(board: Board, rules: Rules, watched: Collection[Edge], report: Progress) -> Replay:
    first_entered: dict[Edge, int] = {}
    edges = set(watched)
    for number, taken in enumerate(reference.trace(board, rules)):
        for edge in edges.intersection(Edge(*train[:2]) for train in taken.before.trains):
            first_entered.setdefault(edge, number)
        if number % _STEPS_A_REPORT == 0:
            report(number)
    assert taken.verdict is not None
    return Replay(Outcome(taken.verdict, number), first_entered)


def cell_by_cell(
    board: Board, rules: Rules, watched: Collection[Edge], report: Progress
) -> Replay | None:
    """None for a run that must be left to `whole`."""
    if any(len(station.colours) > 1 for _, station in board.departures):
        return None
    start = reference.step(board, rules, reference.State()).after
    if any(train.position not in board for train in start.trains):
        return None
    yard = _Yard(board, rules)
    trains: dict[int, _Entering] = {}
    for position, side, colour in start.trains:
        trains[yard.index(position)] = (*trains.get(yard.index(position), ()), (side, colour))
    indices = {yard.index(edge.position): edge.position for edge in watched}
    first_entered: dict[Edge, int] = {}
    number = 0
    while trains:
        number += 1
        for index in trains.keys() & indices.keys():
            for side, _ in trains[index]:
                if (edge := Edge(indices[index], side)) in watched:
                    first_entered.setdefault(edge, number)
        moved = yard.advance(trains)
        if moved is None or number > len(board.cells):
            return None
        trains = moved
        if number % _STEPS_A_REPORT == 0:
            report(number)
    still = replace(start, trains=frozenset(), delivered=tuple(sorted(yard.deliveries())))
    verdict = reference.step(board, rules, still).verdict
    assert verdict is not None
    return Replay(Outcome(verdict, number), first_entered)


@dataclass(eq=False)
class _Situation:
    """A cell with its past, and what the reference has said of trains that enter it."""

    cell: Cell
    past: reference.State
    answers: dict[_Entering, "_Answer"] = field(default_factory=dict)


class _Exit(NamedTuple):
    offset: int
    dx: int
    side: Side
    """The side by which the train leaves."""
    entering: _Entering


_Answer: TypeAlias = tuple[_Situation, tuple[_Exit, ...]]


class _Yard:
    def __init__(self, board: Board, rules: Rules) -> None:
        self._board, self._rules = board, rules
        self._situations: dict[tuple[Cell, reference.State], _Situation] = {}
        self._untouched: dict[int, _Situation] = {}
        self._visited: dict[int, _Situation] = {}

    def index(self, position: Position) -> int:
        return position.y * self._board.width + position.x

    def advance(self, trains: dict[int, _Entering]) -> dict[int, _Entering] | None:
        """One step. None if a train crashes, leaves the board or meets another."""
        cells, width, visited = self._board.cells, self._board.width, self._visited
        moved: dict[int, _Entering] = {}
        for index, entering in trains.items():
            now = visited.get(index) or self._untouched.get(id(cells[index])) or self._new(index)
            if (answer := now.answers.get(entering) or self._ask(now, entering)) is None:
                return None
            visited[index], exits = answer
            for offset, dx, side, arriving in exits:
                onward = index + offset
                if not (0 <= index % width + dx < width and 0 <= onward < len(cells)):
                    return None
                if index in moved and any(side is other for other, _ in moved[index]):
                    return None
                moved[onward] = moved[onward] + arriving if onward in moved else arriving
        return moved

    def deliveries(self) -> Iterator[Delivery]:
        for index, situation in self._visited.items():
            for _, colour in situation.past.delivered:
                y, x = divmod(index, self._board.width)
                yield Delivery(Position(x, y), colour)

    def _new(self, index: int) -> _Situation:
        cell = self._board.cells[index]
        self._untouched[id(cell)] = self._situation(cell, reference.State())
        return self._untouched[id(cell)]

    def _situation(self, cell: Cell, past: reference.State) -> _Situation:
        return self._situations.setdefault((cell, past), _Situation(cell, past))

    def _ask(self, now: _Situation, entering: _Entering) -> _Answer | None:
        state = replace(now.past, trains=frozenset(Train(_HERE, *train) for train in entering))
        taken = reference.step(Board(1, 1, (now.cell,)), self._rules, state)
        if taken.verdict is Verdict.CRASHED:
            return None
        exits = tuple(
            _Exit(self.index(position), position.x, side.opposite, ((side, colour),))
            for position, side, colour in taken.after.trains
        )
        after = self._situation(now.cell, replace(taken.after, trains=frozenset()))
        now.answers[entering] = after, exits
        return after, exits

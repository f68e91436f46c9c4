"""Drawing a shipped case again in less room, so that it still tests the same thing."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache

from yardspec.conformance.case import Case, case_of
from yardspec.conformance.catalogue.bench import EAST, NORTH, SOUTH, Trial, board_of, straight
from yardspec.conformance.catalogue.drawn import stand_ins
from yardspec.conformance.frames import Size
from yardspec.engines import reference
from yardspec.engines.reference.events import Crashed, Flipped, Merged, Met, Painted, Split, Touched
from yardspec.model import Board, Departure, Position, Rails, Rules, Segment, Verdict


def redrawn(case: Case, size: Size) -> Case:
    """The case as it was, if it fits or cannot be made to."""
    if size.holds(case.board):
        return case
    if (trial := _stand_ins(case.rules).get(case.name)) is not None:
        fits = size.holds(trial.board)
        return replace(case, board=trial.board, expected=trial.outcome) if fits else case
    plot, board = _plot(case.board, case), case.board
    while not size.holds(board):
        smaller = next((b for b in _smaller(board, size) if _plot(b, case) == plot), None)
        if smaller is None:
            return case
        board = smaller
    return replace(case_of(case.name, board, case.rules, case.max_steps), rule=case.rule)


@cache
def _stand_ins(rules: Rules) -> dict[str, Trial]:
    return dict(stand_ins(rules))


def _plot(board: Board, case: Case) -> tuple[Verdict | None, list[object]]:
    """What happens in a run, whenever and wherever, but for plain travel."""
    plot: list[object] = []
    for step in reference.trace(board, case.rules, case.max_steps):
        for event in step.events:
            if isinstance(event, Touched | Merged | Met):
                plot.append((event.rule, event.colours))
            elif isinstance(event, Painted | Split | Crashed):
                plot.append((event.rule, event.train.side, event.train.colour))
            elif isinstance(event, Flipped):
                plot.append(event.times)
    return step.verdict, plot


def _smaller(board: Board, size: Size) -> Iterator[Board]:
    """Each with a line less, where there are too many. The edits are written for columns."""
    turns = 0 if board.width > size.width else 1
    most_rows = max(size.height, board.height) if turns == 0 else size.width
    for edit in (_with_a_bent_feeder, _without_a_column):
        for turning in (turns, turns + 2):
            edited = edit(board.turned(turning))
            yield from (each.turned(-turning) for each in edited if each.height <= most_rows)


def _with_a_bent_feeder(board: Board) -> Iterator[Board]:
    """A departure station that is alone in the first column moves beside the rail before it."""
    cells = {position: cell for position, cell in board.items() if cell is not None}
    first, *others = [position for position in cells if position.x == 0] or [Position(0, 0)]
    station, rail = cells.pop(first, None), first.neighbour(EAST)
    if others or not isinstance(station, Departure) or cells.get(rail) != straight(EAST):
        return
    for side in (NORTH, SOUTH):
        if rail.neighbour(side) not in cells:
            bend = Rails(Segment.joining(side, EAST))
            moved = replace(station, side=side.opposite)
            yield board_of(cells | {rail: bend, rail.neighbour(side): moved})


def _without_a_column(board: Board) -> Iterator[Board]:
    """Not a blank one: a case that has one is about the size of the board."""
    rows = list(board.rows())
    for x in range(board.width):
        if any(row[x] for row in rows):
            yield Board.from_rows([row[:x] + row[x + 1 :] for row in rows])

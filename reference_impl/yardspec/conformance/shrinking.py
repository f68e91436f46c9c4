"""Making a board on which an engine fails small enough to read.

Almost any cut breaks a win, and a broken win shows nothing. So each cut is tried twice: as it is,
and with arrival stations put wherever the trains now end up.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from itertools import product

from yardspec.conformance.frames import cropped
from yardspec.engines import reference
from yardspec.engines.reference.events import Arrived
from yardspec.model import (
    Arrival,
    Board,
    Cell,
    Colour,
    Departure,
    Painter,
    Position,
    Rails,
    Rules,
    Side,
    Train,
)

_COLOURS = tuple(Colour)
_TAKES_ANYTHING = Arrival(frozenset(Side), _COLOURS * 9)
_LONGEST_RUN = 100


def cells_in_use(board: Board) -> int:
    return sum(cell is not None for cell in board.cells)


def shrink(board: Board, rules: Rules, fails: Callable[[Board], bool]) -> None:
    """Try ever simpler boards. The last on which `fails` held is the simplest."""
    tried = {board}
    while True:
        for candidate in _candidates(board, rules):
            if candidate not in tried and complexity(candidate) < complexity(board):
                tried.add(candidate)
                if fails(candidate):
                    board = candidate
                    break
        else:
            return


def complexity(board: Board) -> tuple[int, ...]:
    colours = [colour for _, station in board.stations for colour in station.colours]
    sides = sum(len(station.sides) for _, station in board.stations if isinstance(station, Arrival))
    rails, doubles = board.track_count()
    hues = sum(map(_COLOURS.index, colours))
    return cells_in_use(board), len(board.cells), len(colours), doubles, -rails, sides, hues


def _candidates(board: Board, rules: Rules) -> Iterator[Board]:
    def run(board: Board) -> Iterator[reference.Step]:
        return reference.trace(board, rules, _LONGEST_RUN)

    yield cropped(board)
    yield cropped(refitted(board, run))
    for edit in (_later_starts, _without_lines, _with_simpler_cells, _with_plainer_colours):
        for edited in edit(board, rules):
            yield edited
            yield refitted(edited, run)


def refitted(board: Board, run: Callable[[Board], Iterable[reference.Step]]) -> Board:
    """With stations that want what reaches them or an empty cell, and nothing that is unused."""
    cells = [_TAKES_ANYTHING if c is None or isinstance(c, Arrival) else c for c in board.cells]
    arrived: defaultdict[Position, list[Train]] = defaultdict(list)
    visited = set()
    for step in run(replace(board, cells=tuple(cells))):
        visited |= {train.position for train in step.before.trains}
        for event in step.events:
            if isinstance(event, Arrived):
                arrived[event.train.position].append(event.train)

    def fitted(position: Position, cell: Cell) -> Cell:
        if trains := arrived[position]:
            return Arrival(frozenset(t.side for t in trains), tuple(t.colour for t in trains))
        used = isinstance(cell, Departure) or position in visited
        return cell if used and not isinstance(cell, Arrival) else None

    return replace(board, cells=tuple(fitted(*item) for item in board.items()))


def _later_starts(board: Board, rules: Rules) -> Iterator[Board]:
    """The run from a later step on, with a departure station behind each train."""
    states = [step.before for step in reference.trace(board, rules, _LONGEST_RUN)]
    for state in reversed(states[2:]):
        changes: dict[Position, Cell] = {}
        for position, cell in board.items():
            if isinstance(cell, Departure):
                changes[position] = None
            elif isinstance(cell, Rails) and position in state.flipped:
                changes[position] = Rails(*reversed(cell.segments))
        for position, side, colour in sorted(state.trains):
            behind = position.neighbour(side)
            old = board[behind]
            waiting = old.colours[state.departed :] if isinstance(old, Departure) else ()
            changes[behind] = Departure(side.opposite, (colour, *waiting))
        yield board.with_cells(changes)


def _without_lines(board: Board, _rules: Rules) -> Iterator[Board]:
    """Without a row, a column, or one of each, which can keep two trains in step."""
    columns = [None, *range(board.width)] if board.width > 1 else [None]
    rows = [None, *range(board.height)] if board.height > 1 else [None]
    cuts = [(x, y) for x, y in product(columns, rows) if (x, y) != (None, None)]
    for x, y in sorted(cuts, key=lambda cut: None not in cut)[:150]:
        kept = [row for number, row in enumerate(board.rows()) if number != y]
        yield Board.from_rows([[c for number, c in enumerate(row) if number != x] for row in kept])


def _with_simpler_cells(board: Board, _rules: Rules) -> Iterator[Board]:
    for position, cell in board.items():
        if cell is None:
            continue
        for simpler in (None, *_simpler(cell)):
            yield board.with_cells({position: simpler})
        if isinstance(cell, Departure) and (ahead := position.neighbour(cell.side)) in board:
            for side in Side:
                yield board.with_cells({position: None, ahead: replace(cell, side=side)})


def _simpler(cell: Cell) -> Iterator[Cell]:
    if isinstance(cell, Rails) and cell.other is not None:
        yield from map(Rails, cell.segments)
    if isinstance(cell, Painter):
        yield Rails(cell.segment)
    if isinstance(cell, Departure | Arrival) and len(cell.colours) > 1:
        for index in range(len(cell.colours)):
            yield replace(cell, colours=cell.colours[:index] + cell.colours[index + 1 :])
    if isinstance(cell, Arrival) and len(cell.sides) > 1:
        yield from (replace(cell, sides=cell.sides - {side}) for side in sorted(cell.sides))


def _with_plainer_colours(board: Board, _rules: Rules) -> Iterator[Board]:
    used = {colour for _, station in board.stations for colour in station.colours}
    for old, new in product(sorted(used), _COLOURS[:3]):
        if _COLOURS.index(new) < _COLOURS.index(old):
            changes: dict[Position, Cell] = {
                position: replace(s, colours=tuple(new if c is old else c for c in s.colours))
                for position, s in board.stations
            }
            yield board.with_cells(changes)

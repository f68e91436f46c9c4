"""The wrong things that an engine might do with a train that should crash, and which would win.

A board that is lost says nothing about an engine, unless the engine's mistake would win it.
"""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from yardspec.engines import reference
from yardspec.engines.reference.colours import split_colour
from yardspec.engines.reference.events import Crashed
from yardspec.engines.reference.state import Delivery
from yardspec.model import Arrival, Board, Painter, Position, Rules, Splitter, Train, Verdict

_STEPS_AFTER_THE_CRASH = 30


class _Fate(NamedTuple):
    now: tuple[Train, ...] = ()
    next: tuple[Train, ...] = ()
    delivered: tuple[Delivery, ...] = ()


class Pardon(NamedTuple):
    sort: str
    words: str
    fate: Callable[[Board, reference.State, Train], _Fate | None]


def winning_pardons(
    board: Board, rules: Rules, wreck: reference.Step
) -> Iterator[tuple[Pardon, int]]:
    """Each that wins from a step with a crash, and how many steps later."""
    for pardon in _PARDONS:
        step = wreck
        for later in range(_STEPS_AFTER_THE_CRASH):
            verdict, state = _pardoned(board, rules, step, pardon)
            if verdict is Verdict.WON:
                yield pardon, later
            if verdict is not None:
                break
            step = reference.step(board, rules, state)


def _pardoned(
    board: Board, rules: Rules, step: reference.Step, pardon: Pardon
) -> tuple[Verdict | None, reference.State]:
    if step.verdict is not Verdict.CRASHED:
        return step.verdict, step.after
    state, onward = step.before, set[Train]()
    for train in (event.train for event in step.events if isinstance(event, Crashed)):
        if (fate := pardon.fate(board, state, train)) is None:
            return Verdict.CRASHED, state
        delivered = tuple(sorted(state.delivered + fate.delivered))
        state = replace(state, trains=state.trains - {train} | {*fate.now}, delivered=delivered)
        onward.update(fate.next)
    step = reference.step(board, rules, state)
    if onward and step.verdict is not Verdict.CRASHED:
        return None, replace(step.after, trains=step.after.trains | onward)
    return step.verdict, step.after


def _passing(turns: int, board: Board, _state: reference.State, train: Train) -> _Fate | None:
    if train.position not in board:
        return None
    cell, way = board[train.position], train.side.opposite.turned(turns)
    colour = cell.colour if isinstance(cell, Painter) else train.colour
    return _Fate(next=(Train(train.position.neighbour(way), way.opposite, colour),))


def _bouncing(board: Board, _state: reference.State, train: Train) -> _Fate | None:
    """At the border there is no cell to turn round in, so it is back a step sooner."""
    back = Train(train.position.neighbour(train.side), train.side.opposite, train.colour)
    return None if train.position in board else _Fate(now=(back,))


def _splitting(board: Board, _state: reference.State, train: Train) -> _Fate | None:
    if train.position not in board or not isinstance(board[train.position], Splitter):
        return None
    halves = zip(
        (train.side.turned(1), train.side.turned(-1)), split_colour(train.colour), strict=True
    )
    return _Fate(next=tuple(Train(train.position.neighbour(w), w.opposite, c) for w, c in halves))


def _delivering(board: Board, state: reference.State, train: Train) -> _Fate | None:
    if train.position not in board or not isinstance(station := board[train.position], Arrival):
        return None
    left = Counter(station.colours) - Counter(
        c for at, c in state.delivered if at == train.position
    )
    others = Counter(t.colour for t in state.trains - {train} if t.position == train.position)
    places = sorted(left - others, key=lambda colour: colour is not train.colour)
    return _Fate(delivered=tuple(Delivery(train.position, colour) for colour in places[:1]))


def _wrapping(shifts: bool, board: Board, _state: reference.State, train: Train) -> _Fate | None:
    if train.position in board:
        return None
    laps, x = divmod(train.position.x, board.width)
    y = train.position.y + laps if shifts else train.position.y % board.height
    return _Fate(now=(train._replace(position=Position(x, y)),))


_PARDONS = (
    Pardon("drops", "drops the train, and goes on", lambda *_: _Fate()),
    Pardon("takes", "counts the train as delivered", _delivering),
    Pardon("passes", "lets the train go straight through", partial(_passing, 0)),
    Pardon("passes", "lets the train through, to its left", partial(_passing, -1)),
    Pardon("passes", "lets the train through, to its right", partial(_passing, 1)),
    Pardon("passes", "sends the train back", partial(_passing, 2)),
    Pardon("passes", "sends the train back at the border", _bouncing),
    Pardon("splits", "splits the train all the same", _splitting),
    Pardon("wraps", "brings the train back on the opposite side", partial(_wrapping, False)),
    Pardon("wraps", "brings the train back on a neighbouring row", partial(_wrapping, True)),
)

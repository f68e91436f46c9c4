"""Whole runs: steps until one ends the run, a state repeats, or the limit is reached."""

from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count

from yardspec.engines.reference.events import Ended
from yardspec.engines.reference.ports import let_in, let_out
from yardspec.engines.reference.state import State
from yardspec.engines.reference.step import Step, step
from yardspec.model import Board, Outcome, Passage, Port, Rules, Verdict


def trace(
    board: Board,
    rules: Rules,
    max_steps: int | None = None,
    ports: Sequence[Port] = (),
    entries: Sequence[Passage] = (),
) -> Iterator[Step]:
    """Steps 0, 1, 2 and so on. The last has the verdict, and its number is the run's `steps`.

    A gadget has `ports`, and `entries` that come in through them. It may stand empty in between:
    until the last has come, only a crash ends its run.
    """
    last_entry = max((entry.step or 0 for entry in entries), default=0)
    state = State()
    landmark: State | None = None
    for number in count():
        state = let_in(state, ports, [entry for entry in entries if entry.step == number])
        if state == landmark:
            yield loop(state)
            return
        # Brent's method: one remembered state, renewed ever more rarely, finds any loop.
        if number > last_entry and (number - last_entry).bit_count() == 1:
            landmark = state
        taken = let_out(step(board, rules, state), ports, number)
        if number < last_entry and taken.verdict in (Verdict.WON, Verdict.STALLED):
            events = tuple(event for event in taken.events if not isinstance(event, Ended))
            taken = replace(taken, events=events, verdict=None)
        if taken.verdict is None and number == max_steps:
            taken = replace(taken, verdict=Verdict.UNDECIDED)
        yield taken
        if taken.verdict is not None:
            return
        state = taken.after


def loop(state: State) -> Step:
    """A run in which a whole state repeats never ends."""
    return Step(state, (Ended("loop", Verdict.LOOPED),), state, Verdict.LOOPED)


def run(board: Board, rules: Rules, max_steps: int | None = None) -> Outcome:
    [(number, last)] = deque(enumerate(trace(board, rules, max_steps)), maxlen=1)
    assert last.verdict is not None
    return Outcome(last.verdict, number)

"""Running a level on either engine."""

import sys
import time
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import count
from typing import Any, NamedTuple, TypeAlias

from yardspec.engines import reference
from yardspec.engines.reference.events import Crashed, Event
from yardspec.engines.reference.state import Delivery
from yardspec.model import Board, Expectation, Level, Outcome, Rules, Train, Verdict
from yardspec.model.arguments import as_level, as_levels
from yardspec.model.display import notebook_svg
from yardspec.running.engine import Engine
from yardspec.support.arguments import several
from yardspec.support.errors import InputError

Progress: TypeAlias = Callable[[int], None]
_Ending: TypeAlias = tuple[Outcome, tuple[Crashed, ...]]

# Seconds on the reference after which loading the fast engine is worth its cost.
_PATIENCE = 0.25
# How far the other rule set is followed to see whether it wins.
_OTHER_RULES_STEPS = 10_000_000
# Pictures of runs come from the reference.
_MOST_PICTURED_STEPS = 20_000


@dataclass(frozen=True)
class RunResult:
    name: str
    rules: Rules
    verdict: Verdict
    steps: int
    expect: Expectation | None = None
    crashes: tuple[Crashed, ...] = ()
    """Every train that crashed in the last step: which, where and why."""
    wins_under: Rules | None = None
    """The other rule set, if the level lost under a mere default and wins under that one."""
    level: Level | None = field(default=None, compare=False, repr=False)

    @property
    def outcome(self) -> Outcome:
        return Outcome(self.verdict, self.steps)

    @property
    def as_expected(self) -> bool | None:
        """Whether `expect` is met or, without one, the level is won. `None` if it is not known."""
        expect = self.expect or Expectation(Verdict.WON)
        if expect.is_met_by(self.outcome):
            return True
        overdue = expect.steps is not None and expect.steps <= self.steps
        if self.verdict is Verdict.UNDECIDED and (expect.verdict is Verdict.LOOPED or not overdue):
            return None
        return False

    def _repr_svg_(self) -> str | None:
        """The board as the run left it or, after a very long run, as it began."""
        if self.level is None:
            return None
        step = self.steps if self.steps <= _MOST_PICTURED_STEPS else None
        return notebook_svg(self.level, step=step, rules=self.rules)


class TraceStep(NamedTuple):
    """The trains at the start of a step, and what then happens. Only the reference has events."""

    number: int
    trains: tuple[Train, ...]
    events: tuple[Event, ...] = ()


def run(
    level: Level,
    rules: Rules | None = None,
    *,
    engine: Engine | None = None,
    max_steps: int | None = None,
    progress: Progress | None = None,
) -> RunResult:
    """Run a level to its end, or to `max_steps`. `progress` is told the step count now and then.

    With no `engine`, a run begins on the reference and moves to the fast engine if it is long.
    """
    level = as_level(level)
    _check_limit(max_steps)
    chosen = Rules(rules or level.rules)
    outcome, crashes = _run(level.board, chosen, engine and Engine(engine), max_steps, progress)
    wins_under = None
    lost = outcome.verdict not in (Verdict.WON, Verdict.UNDECIDED)
    if lost and rules is None and not level.rules_stated:
        other = Rules.GAME if chosen is Rules.PAPER else Rules.PAPER
        limit = _OTHER_RULES_STEPS if max_steps is None else min(max_steps, _OTHER_RULES_STEPS)
        if _run(level.board, other, None, limit, None)[0].verdict is Verdict.WON:
            wins_under = other
    return RunResult(level.name, chosen, *outcome, level.expect, crashes, wins_under, level)


def run_batch(
    levels: Iterable[Level] | Iterable[str],
    rules: Rules | None = None,
    *,
    max_steps: int | None = None,
    jobs: int | None = None,
) -> list[Outcome]:
    """The outcomes of many levels or codes, from the fast engine on `jobs` cores (by default, all).

    Codes are the quickest: they go straight into the kernel, under the `game` rules by default.
    """
    from yardspec.engines import fast
    from yardspec.running.codes import outcomes_of_codes

    given: list[Any] = several(levels) if isinstance(levels, Iterable) else [levels]
    if set(map(type, given)) == {str}:
        return outcomes_of_codes(given, Rules(rules or Rules.GAME), max_steps, jobs)
    found = as_levels(given)
    codes = [level.board.deferred_code or "" for level in found]
    chosen = {Rules(rules)} if rules else {level.rules for level in found}
    if len(chosen) == 1 and all(codes):
        return outcomes_of_codes(codes, Rules(*chosen), max_steps, jobs)
    return fast.Batch((level.board, rules or level.rules) for level in found).run(max_steps, jobs)


def trace(
    level: Level,
    rules: Rules | None = None,
    *,
    engine: Engine | None = None,
    max_steps: int | None = None,
) -> Iterator[TraceStep]:
    """A run step by step, from step 0 to the one in which it ends."""
    level = as_level(level)
    _check_limit(max_steps)
    chosen = Rules(rules or level.rules)
    if engine and Engine(engine) is Engine.FAST:
        return _trace_fast(level.board, chosen, max_steps)
    return numbered(reference.trace(level.board, chosen, max_steps))


def numbered(steps: Iterator[reference.Step]) -> Iterator[TraceStep]:
    for number, step in enumerate(steps):
        yield TraceStep(number, tuple(sorted(step.before.trains)), step.events)


def describe(train: Train) -> str:
    return f"{train.colour} at {train.position} from the {train.side}"


def _check_limit(max_steps: int | None) -> None:
    if max_steps is not None and max_steps < 0:
        raise InputError("the step limit must be 0 or more")


def _run(
    board: Board,
    rules: Rules,
    engine: Engine | None,
    max_steps: int | None,
    progress: Progress | None,
) -> _Ending:
    if engine is Engine.FAST or (engine is None and "yardspec.engines.fast" in sys.modules):
        return _run_fast(board, rules, max_steps, progress)
    deadline = time.monotonic() + _PATIENCE
    for number, step in enumerate(reference.trace(board, rules, max_steps)):
        if step.verdict is not None:
            return Outcome(step.verdict, number), _crashes(step)
        if engine is None and time.monotonic() > deadline:
            break
        if progress is not None and number % 256 == 255:
            progress(number)
    return _run_fast(board, rules, max_steps, progress)


def _run_fast(
    board: Board, rules: Rules, max_steps: int | None, progress: Progress | None
) -> _Ending:
    from yardspec.engines import fast

    simulation = fast.Simulation(board, rules)
    outcome = simulation.finish(max_steps, progress)
    if outcome.verdict is not Verdict.CRASHED:
        return outcome, ()
    # The kernel knows which trains crashed. The reference has the words for why.
    delivered = tuple(sorted(Delivery(*each) for each in simulation.delivered().elements()))
    wreck = reference.State(simulation.trains(), delivered=delivered)
    return outcome, _crashes(reference.step(board, rules, wreck))


def _crashes(step: reference.Step) -> tuple[Crashed, ...]:
    return tuple(event for event in step.events if isinstance(event, Crashed))


def _trace_fast(board: Board, rules: Rules, max_steps: int | None) -> Iterator[TraceStep]:
    from yardspec.engines import fast

    simulation = fast.Simulation(board, rules)
    for number in count():
        yield TraceStep(number, tuple(sorted(simulation.trains())))
        simulation.step()
        if simulation.verdict is not None or number == max_steps:
            return

"""Solving one level, or many."""

import math
import os
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import closing
from dataclasses import dataclass, replace
from time import monotonic

from yardspec.model import Level, Rules
from yardspec.model.arguments import as_level, as_levels
from yardspec.solving.capacity import refusal
from yardspec.solving.cluster import run_on_cluster
from yardspec.solving.journal import Journal
from yardspec.solving.news import Ended, Paused, Resumed, Started
from yardspec.solving.pool import Event, Events, Job, run_locally
from yardspec.solving.results import SolveResult, SolveStatus, result_of
from yardspec.solving.tasks import MAX_STEPS, Goal, Knowledge, Task
from yardspec.support.errors import InputError, warn

INTERRUPTED = "the search was interrupted"


@dataclass(frozen=True)
class SolveOptions:
    timeout: float = 60.0
    """Seconds for each level."""
    minimize: bool = False
    limit: int | None = None
    """List the smallest solutions, up to this many."""
    keep_rails: bool = False
    rules: Rules | None = None
    """In place of each level's own."""
    seed: int = 0
    max_steps: int = MAX_STEPS
    """Rails whose run is longer count neither as winning nor as losing."""

    def __post_init__(self) -> None:
        if not (math.isfinite(self.timeout) and self.timeout > 0):
            raise InputError("the time limit must be a number of seconds above 0")
        if self.limit is not None and self.limit < 1:
            raise InputError("the limit on solutions must be 1 or more")
        if self.max_steps < 0:
            raise InputError("the cap on steps must be 0 or more")
        if self.limit is not None and self.minimize:
            raise InputError("ask for the smallest solution or for a list of them, not for both")

    @property
    def goal(self) -> Goal:
        return Goal.SMALLEST if self.minimize else Goal.ANY if self.limit is None else Goal.ALL


def solve(
    level: Level,
    *,
    timeout: float = 60.0,
    minimize: bool = False,
    limit: int | None = None,
    keep_rails: bool = False,
    rules: Rules | None = None,
    seed: int = 0,
    max_steps: int = MAX_STEPS,
) -> SolveResult:
    """Find rails for a level, in a process of its own. A `limit` lists up to so many solutions."""
    [result] = solve_pack(
        [as_level(level)],
        timeout=timeout,
        minimize=minimize,
        limit=limit,
        keep_rails=keep_rails,
        rules=rules,
        seed=seed,
        max_steps=max_steps,
    )
    return result


def solve_pack(
    levels: Iterable[Level],
    *,
    timeout: float = 60.0,
    minimize: bool = False,
    limit: int | None = None,
    keep_rails: bool = False,
    rules: Rules | None = None,
    seed: int = 0,
    max_steps: int = MAX_STEPS,
    jobs: int = 1,
    scheduler: str | None = None,
    results: str | os.PathLike[str] | None = None,
) -> Generator[SolveResult, None, None]:
    """`solve` for each level, in order, from `jobs` processes or from a Dask cluster.

    Each result is added to the file `results` as soon as it is known, and is not sought again while
    it is there. Closing the generator stops the work.
    """
    options = SolveOptions(timeout, minimize, limit, keep_rails, rules, seed, max_steps)
    pack = Pack(as_levels(levels), options, results)
    try:
        yield from pack.run(jobs, scheduler)
    finally:
        pack.cut_short()


class Pack:
    """Levels and what is known of them, which outlasts an interruption of `run`."""

    def __init__(
        self, levels: Iterable[Level], options: SolveOptions, results: str | os.PathLike[str] | None
    ) -> None:
        self._options = options
        self._puzzles = [replace(each, rules=Rules(options.rules or each.rules)) for each in levels]
        self._journal = None if results is None else Journal(results)
        self._open: dict[int, Knowledge] = {}
        self._started: dict[int, float] = {}
        self._finished: dict[int, SolveResult] = {}
        self._handed_out = 0
        self._notices: set[str | None] = {None}
        for number, puzzle in enumerate(self._puzzles):
            self._admit(number, puzzle)

    def run(
        self, jobs: int, scheduler: str | None, on_progress: Callable[[], None] = lambda: None
    ) -> Generator[SolveResult, None, None]:
        if jobs < 1:
            raise InputError("the number of jobs must be 1 or more")
        with closing(self._events(jobs, scheduler)) as events:
            for event in events:
                if event is not None:
                    self._take(event)
                yield from self._ready()
                on_progress()
        yield from self._ready()

    def cut_short(self) -> list[SolveResult]:
        """All results that `run` has not given: the best so far, for levels that are open."""
        for number in list(self._open):
            self._finish(number, self._elapsed(number), INTERRUPTED)
        return list(self._ready())

    def progress(self) -> tuple[int, list[SolveResult]]:
        """How many levels are finished, and how those in hand stand."""
        return len(self._finished), [
            result_of(self._puzzles[number], self._open[number], self._elapsed(number))
            for number in self._started
        ]

    def _elapsed(self, number: int) -> float:
        return monotonic() - self._started[number] if number in self._started else 0.0

    def _admit(self, number: int, puzzle: Level) -> None:
        options = self._options
        if reason := refusal(puzzle.board):
            self._finished[number] = SolveResult(puzzle, SolveStatus.UNKNOWN, reason=reason)
            return
        board = puzzle.board if options.keep_rails else puzzle.board.without_rails()
        task = Task(
            board, puzzle.rules, options.goal, options.limit or 1, options.seed, options.max_steps
        )
        entry = self._journal.entry(task) if self._journal else None
        if entry and (entry.knowledge.settled or entry.searched >= options.timeout):
            self._finished[number] = result_of(puzzle, entry.knowledge, entry.seconds)
        else:
            self._open[number] = entry.knowledge if entry else Knowledge(task)

    def _events(self, processes: int, scheduler: str | None) -> Events:
        jobs = [
            Job(number, knowledge.task, self._options.timeout, tuple(knowledge.solutions))
            for number, knowledge in self._open.items()
        ]
        return (
            run_locally(jobs, processes) if scheduler is None else run_on_cluster(jobs, scheduler)
        )

    def _take(self, event: Event) -> None:
        number, news = event
        match news:
            case Started():
                self._started.setdefault(number, monotonic())
            case Paused(notice):
                if notice not in self._notices:
                    self._notices.add(notice)
                    warn(f"{notice}; the time limit does not count this")
            case Resumed():
                self._started[number] = self._started.get(number, monotonic()) + news.after
            case Ended():
                self._finish(number, news.seconds or self._elapsed(number), news.trouble)
            case _:
                self._open[number].add(news)

    def _finish(self, number: int, seconds: float, trouble: str | None) -> None:
        knowledge = self._open[number]
        result = self._finished[number] = result_of(
            self._puzzles[number], knowledge, seconds, trouble
        )
        del self._open[number]
        if self._started.pop(number, None) is not None and self._journal:
            self._journal.append(knowledge, result, 0.0 if trouble else self._options.timeout)

    def _ready(self) -> Iterator[SolveResult]:
        while self._handed_out in self._finished:
            self._handed_out += 1
            yield self._finished[self._handed_out - 1]

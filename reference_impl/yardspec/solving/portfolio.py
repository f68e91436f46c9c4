"""The work on one level: the searches take turns on one core. This runs in a worker process."""

import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from yardspec.solving import kernels
from yardspec.solving.exact.search import exact_search
from yardspec.solving.news import Paused, Resumed
from yardspec.solving.obstacles import obstacle
from yardspec.solving.routes import Routes
from yardspec.solving.tasks import Finding, Knowledge, NothingLeft, Solution, Task

_ANNEALING_SHARE = 0.7
# With no more free cells than this, the exact search is usually done sooner than numba loads.
_SMALL_BOARD = 16
_HEAD_START_SECONDS = 0.5

Clock = Callable[[], float]


@dataclass
class _Search:
    turns: Iterator[Finding | None]
    share: float
    seconds: float = 0.0


def findings(
    task: Task, known: Sequence[Solution], deadline: float, clock: Clock = time.monotonic
) -> Iterator[Finding | Paused | Resumed]:
    """What is new, until the task is settled or the clock passes the deadline."""
    routes = Routes(task.board)
    if reason := obstacle(routes):
        yield NothingLeft(reason)
        return
    knowledge = Knowledge(task, list(known))
    exact = _Search(exact_search(knowledge, routes), 1 - _ANNEALING_SHARE)
    if not kernels.are_loaded():
        if len(routes.segments) <= _SMALL_BOARD:
            until = min(deadline, clock() + _HEAD_START_SECONDS)
            yield from _take_turns([exact], knowledge, until, clock)
        if knowledge.settled or (since := clock()) >= deadline:
            return
        yield from kernels.load()
        yield Resumed(waited := clock() - since)
        deadline += waited
    from yardspec.solving.annealing.search import anneal

    annealing = _Search(anneal(knowledge, routes), _ANNEALING_SHARE, -0.1)
    yield from _take_turns([annealing, exact], knowledge, deadline, clock)


def _take_turns(
    searches: list[_Search], knowledge: Knowledge, deadline: float, clock: Clock
) -> Iterator[Finding]:
    while not knowledge.settled and (start := clock()) < deadline:
        search = min(searches, key=lambda each: each.seconds / each.share)
        finding = next(search.turns)
        search.seconds += clock() - start
        if finding is not None and knowledge.add(finding):
            yield finding

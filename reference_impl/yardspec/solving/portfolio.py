"""The work on one level: the searches take turns on one core. This runs in a worker process."""

import math
import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from operator import attrgetter

from yardspec.solving import kernels
from yardspec.solving.exact.search import exact_search
from yardspec.solving.kernels import Kernel
from yardspec.solving.news import Paused, Resumed
from yardspec.solving.obstacles import obstacle
from yardspec.solving.routes import Routes
from yardspec.solving.tasks import Finding, Knowledge, NothingLeft, Solution, Task

# With no more free cells than this, the exact search is usually done sooner than numba loads.
_SMALL_BOARD = 16
_EXACT_ALONE_SECONDS = 0.5
_ANNEALING_ALONE_SECONDS = 0.1

Clock = Callable[[], float]


@dataclass
class _Search:
    turns: Iterator[Finding | None]
    shares: tuple[float, float]
    """Of the time, while there is no solution and once there is one."""
    charged: float = 0.0
    """Each of its seconds, over its share."""


def findings(
    task: Task, known: Sequence[Solution], deadline: float, clock: Clock = time.monotonic
) -> Iterator[Finding | Paused | Resumed]:
    """What is new, until the task is settled or the clock passes the deadline."""
    routes = Routes(task.board)
    if reason := obstacle(routes):
        yield NothingLeft(reason)
    else:
        yield from _Portfolio(Knowledge(task, list(known)), routes, deadline, clock).run()


@dataclass
class _Portfolio:
    knowledge: Knowledge
    routes: Routes
    deadline: float
    clock: Clock

    def run(self) -> Iterator[Finding | Paused | Resumed]:
        """A kernel is loaded only if the searches before it have not settled the level."""
        exact = exact_search(self.knowledge, self.routes)
        if len(self.routes.segments) <= _SMALL_BOARD and not kernels.is_loaded(Kernel.ANNEALING):
            yield from self._take_turns([_Search(exact, (1, 1))], _EXACT_ALONE_SECONDS)
        if not self._goes_on():
            return
        yield from self._load(Kernel.ANNEALING)
        from yardspec.solving.annealing.search import anneal

        annealing = anneal(self.knowledge, self.routes)
        yield from self._take_turns([_Search(annealing, (1, 1))], _ANNEALING_ALONE_SECONDS)
        if not self._goes_on():
            return
        from yardspec.solving.branching.search import can_branch

        if can_branch(self.routes.board):
            yield from self._load(Kernel.BRANCHING)
            searches = [_Search(annealing, (75, 40)), _Search(exact, (5, 4)), *self._branching()]
        else:
            searches = [_Search(annealing, (70, 70)), _Search(exact, (30, 30))]
        yield from self._take_turns(searches)

    def _branching(self) -> list[_Search]:
        from yardspec.solving.branching.search import branch, symmetric_searches
        from yardspec.solving.branching.windows import shrink_by_windows

        symmetric = symmetric_searches(self.knowledge, self.routes)
        return [
            _Search(branch(self.knowledge, self.routes), (15, 40)),
            _Search(shrink_by_windows(self.knowledge, self.routes), (0, 16)),
            *(_Search(each, (20 / len(symmetric),) * 2) for each in symmetric),
        ]

    def _goes_on(self) -> bool:
        return not self.knowledge.settled and self.clock() < self.deadline

    def _load(self, kernel: Kernel) -> Iterator[Paused | Resumed]:
        if not kernels.is_loaded(kernel):
            since = self.clock()
            yield from kernels.load(kernel)
            yield Resumed(waited := self.clock() - since)
            self.deadline += waited

    def _take_turns(self, searches: list[_Search], seconds: float = math.inf) -> Iterator[Finding]:
        end = self.clock() + seconds
        while self._goes_on() and (start := self.clock()) < end:
            stage = bool(self.knowledge.solutions)
            ready = (each for each in searches if each.shares[stage])
            search = min(ready, key=attrgetter("charged"))
            for each in searches:
                # One that has been waiting for a solution does not make up for it.
                each.charged = max(each.charged, search.charged)
            try:
                finding = next(search.turns)
            except StopIteration:
                searches.remove(search)
                continue
            search.charged += (self.clock() - start) / search.shares[stage]
            if finding is not None and self.knowledge.add(finding):
                yield finding

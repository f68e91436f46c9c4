"""Epochs of the walk: to find a solution, and then to shrink it."""

import math
from collections.abc import Iterator
from random import Random

from yardspec.model import Board, Departure, Rails, Rules
from yardspec.solving.annealing import settings
from yardspec.solving.annealing.plans import plan
from yardspec.solving.annealing.walk import walk
from yardspec.solving.annealing.yard import UNBEATEN, best_board, pack, set_best
from yardspec.solving.replay import confirmed
from yardspec.solving.routes import Routes
from yardspec.solving.tasks import Goal, Knowledge, Solution, Task

# In the units of `yard.work`, of which a second has about forty million.
_SPELL = 500_000
_TIDYING = 1_500_000
_FIRST_EPOCH = 6_000_000
_LONGEST_FINDING = 30_000_000
_LONGEST_SHRINKING = 30_000_000


def load_kernel() -> None:
    """Compile it, or read it from the cache."""
    board = Board.filled(1, 1)
    yard = pack(Task(board, Rules.GAME), Routes(board))
    plan(yard)
    walk(yard, 0)


def anneal(knowledge: Knowledge, routes: Routes) -> Iterator[Solution | None]:
    """Solutions, with `None` wherever it can pause. The caller adds them to the knowledge."""
    annealer = _Annealer(knowledge, routes)
    while True:
        yield from annealer.find() if knowledge.size_to_beat is None else annealer.shrink()


class _Annealer:
    def __init__(self, knowledge: Knowledge, routes: Routes) -> None:
        self._knowledge, self._task = knowledge, knowledge.task
        self._yard = pack(self._task, routes)
        plan(self._yard)
        self._dice = Random(self._task.seed)
        self._yard["dice"] = self._dice.getrandbits(63)
        self._usual_steps = _usual_steps(routes)
        self._epoch = _FIRST_EPOCH

    def find(self) -> Iterator[Solution | None]:
        """One epoch from the bare board. A first solution is a tangle, so it is tidied."""
        self._yard["best_cells"] = UNBEATEN
        self._begin(settings.for_finding(self._dice, self._usual_steps), "kept")
        for found in self._walk(self._next_epoch(_LONGEST_FINDING)):
            if found:
                break
            yield None
        else:
            return
        tangle = self._best()
        if self._task.goal is not Goal.SMALLEST:
            self._begin(settings.for_shrinking(self._dice, self._usual_steps), "best")
            for _ in self._walk(_TIDYING):
                pass
        self._epoch = _FIRST_EPOCH
        tidy = self._best()
        yield tangle if tidy in self._knowledge.solutions else tidy

    def shrink(self) -> Iterator[Solution | None]:
        """One epoch from the best solution that any search has found, or from the bare board."""
        set_best(self._yard, self._knowledge.solutions[-1].board)
        start = self._dice.choice(("best", "kept"))
        self._begin(settings.for_shrinking(self._dice, self._usual_steps), start)
        for found in self._walk(self._next_epoch(_LONGEST_SHRINKING)):
            yield self._best() if found else None

    def _next_epoch(self, longest: int) -> int:
        work, self._epoch = self._epoch, min(longest, self._epoch * 3 // 2)
        return work

    def _begin(self, chosen: settings.Settings, start: str) -> None:
        yard = self._yard
        for name, value in chosen._asdict().items():
            yard[name] = value
        yard["current"], yard["current_cost"], yard["visits"] = yard[start], math.inf, 0
        yard["grudges"] = 0

    def _walk(self, work: int) -> Iterator[bool]:
        end = self._yard["work"] + work
        while self._yard["work"] < end:
            yield walk(self._yard, int(min(end, self._yard["work"] + _SPELL)))

    def _best(self) -> Solution:
        return confirmed(self._task, best_board(self._yard, self._task.board))


def _usual_steps(routes: Routes) -> float:
    """A guess at how long a solution may go without a delivery."""
    board = routes.board
    farthest = max((routes.steps_home.get(start, 0) for start in routes.starts), default=0)
    longest = max(
        (len(s.colours) for _, s in board.stations if isinstance(s, Departure)), default=0
    )
    kept = sum(isinstance(cell, Rails) for cell in board.cells)
    return 4 + farthest + longest + kept + 3 * math.sqrt(len(routes.segments))

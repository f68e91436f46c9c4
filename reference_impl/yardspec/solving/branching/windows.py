"""Shrinking a solution by taking up a window of it, and laying that again in every way.

A window seldom has a smaller filling. So the search also moves on to others that are no smaller,
from which the next window may have one.
"""

from collections.abc import Generator, Iterator
from random import Random

import numpy as np

from yardspec.solving.branching.choices import COUNT, FIXED
from yardspec.solving.branching.descent import EXHAUSTED, WON, descend
from yardspec.solving.branching.packing import Packing
from yardspec.solving.branching.record import CELLS, States
from yardspec.solving.replay import confirmed
from yardspec.solving.routes import Routes
from yardspec.solving.tasks import Knowledge, Solution

# In the units of `tree.work`.
_WORK_PER_WINDOW = 500_000
_FIRST_AREA = 12.0
_UPHILL = 0.15


def shrink_by_windows(knowledge: Knowledge, routes: Routes) -> Iterator[Solution | None]:
    """Solutions, with `None` wherever it can pause. There must be one to begin with."""
    windows = _Windows(knowledge, routes)
    while True:
        yield from windows.walk_from(knowledge.solutions[0])


class _Windows:
    def __init__(self, knowledge: Knowledge, routes: Routes) -> None:
        self._knowledge, self._task = knowledge, knowledge.task
        self._packing = Packing(self._task.board)
        self._tree = self._packing.pack(self._task, routes)
        self._kept = self._packing.states_of(self._task.board)
        self._dice = Random(self._task.seed)
        self._area = _FIRST_AREA

    def walk_from(self, best: Solution) -> Generator[Solution | None, None, None]:
        """Until some search has a better one."""
        current = best
        while self._knowledge.solutions[0] is best:
            is_uphill = self._dice.random() < _UPHILL
            most_cells = max(current.size.cells, best.size.cells + is_uphill)
            other = self._refilled(FIXED[self._packing.states_of(current.board)], most_cells)
            if other is None:
                yield None
            else:
                yield (current := confirmed(self._task, self._packing.board_of(other)))

    def _refilled(self, old: States, most_cells: int) -> States | None:
        """The smallest other filling of a random window that is found in the time."""
        tree, new = self._tree, None
        self._packing.rewind(tree, np.where(self._window() | COUNT[self._kept], self._kept, old))
        tree["most_cells"], tree["most_doubles"] = most_cells, CELLS
        tree["shuffle"] = self._dice.getrandbits(32)
        end = int(tree["work"]) + _WORK_PER_WINDOW
        while (news := descend(tree, end)) == WON:
            if (FIXED[tree["state"]] != old).any():
                new = tree["state"].copy()
                tree["most_cells"] = np.count_nonzero(COUNT[new])
                tree["most_doubles"] = tree["doubles"] - 1
        # Windows settle at the size at which two in three are searched to the end.
        self._area = min(CELLS, max(2, self._area + (0.25 if news == EXHAUSTED else -0.5)))
        return new

    def _window(self) -> States:
        """The cells nearest to one or two places, by a measure that favours rows or columns."""
        dice, numbers = self._dice, self._packing.numbers
        centres, stretch = dice.choices([*numbers], k=dice.randint(1, 2)), 3 ** dice.uniform(-1, 1)
        distances = {
            number: min(max(abs(x - cx) * stretch, abs(y - cy)) for cx, cy in centres)
            + dice.random()
            for (x, y), number in numbers.items()
        }
        window = np.zeros(CELLS, np.int16)
        window[sorted(distances, key=distances.__getitem__)[: int(self._area)]] = 1
        return window

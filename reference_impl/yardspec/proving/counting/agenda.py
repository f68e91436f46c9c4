"""Which counts are traced to their causes, and when. To leave one out can only lose a proof."""

import heapq
from collections import Counter
from collections.abc import Iterator
from itertools import count
from typing import TypeAlias

from yardspec.proving.counting.tallies import END, Tally, When

# Where trains can circle or take many ways, a count has causes at ever more steps.
_MOST_TIMES_BY_QUICK_WAYS = 6
_MOST_TIMES_BY_SLOW_WAYS = 3

_Item: TypeAlias = tuple[Tally, When]


class Agenda:
    def __init__(self) -> None:
        self._asked: dict[_Item, None] = {}
        """What was wanted for its own sake, and not as the cause of another count."""
        self._wanted: dict[_Item, None] = {}
        self._numbers = count()
        self.restart(slow_ways=False)

    def restart(self, slow_ways: bool) -> None:
        """Follow first the ways that take the most steps, or those that take the fewest."""
        self._slow_ways = slow_ways
        self._wanted |= self._asked
        self._seen: set[_Item] = set()
        self._times: Counter[Tally] = Counter()

    def want(self, tally: Tally, when: When) -> None:
        self._wanted[tally, when] = None

    def due(self) -> Iterator[_Item]:
        """Also the causes that are wanted while one is dealt with."""
        most = _MOST_TIMES_BY_SLOW_WAYS if self._slow_ways else _MOST_TIMES_BY_QUICK_WAYS
        self._asked |= self._wanted
        pending = sorted(self._ranked(0, 0))
        while pending:
            rank, _, tally, when = heapq.heappop(pending)
            if (tally, when) not in self._seen and (when == END or self._times[tally] < most):
                self._seen.add((tally, when))
                self._times[tally] += when != END
                yield tally, when
                slowest = max((cause.back for _, cause in self._wanted), default=0)
                for each in self._ranked(rank, slowest):
                    heapq.heappush(pending, each)

    def _ranked(self, rank: int, slowest: int) -> Iterator[tuple[int, int, Tally, When]]:
        """A slow way is ranked by the steps that it has gained on the slowest."""
        wanted, self._wanted = self._wanted, {}
        for tally, when in wanted:
            gained = rank + max(0, slowest - when.back)
            yield gained if self._slow_ways else when.back, next(self._numbers), tally, when

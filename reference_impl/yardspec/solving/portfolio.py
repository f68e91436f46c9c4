"""The work on one level: the searches take turns on one core. This runs in a worker process."""

import time
from collections.abc import Iterator, Sequence
from concurrent.futures import Future, wait
from dataclasses import dataclass
from functools import cache
from threading import Thread

from yardspec.solving.exact.search import exact_search
from yardspec.solving.obstacles import obstacle
from yardspec.solving.routes import Routes
from yardspec.solving.tasks import Finding, Knowledge, NothingLeft, Solution, Task

_ANNEALING_SHARE = 0.7
# With no more free cells than this, the exact search is usually done before numba has loaded.
_SMALL_BOARD = 16
_HEAD_START_SECONDS = 0.8


@dataclass
class _Search:
    turns: Iterator[Finding | None]
    share: float
    seconds: float = 0.0


def findings(task: Task, known: Sequence[Solution], deadline: float) -> Iterator[Finding]:
    """What is new, until the task is settled or the monotonic clock passes the deadline."""
    routes = Routes(task.board)
    if reason := obstacle(routes):
        yield NothingLeft(reason)
        return
    knowledge = Knowledge(task, list(known))
    annealing = _Search(_anneal_once_loaded(knowledge, routes), _ANNEALING_SHARE)
    exact = _Search(exact_search(knowledge, routes), 1 - _ANNEALING_SHARE)
    first = exact if len(routes.segments) <= _SMALL_BOARD else annealing
    first.seconds = -_HEAD_START_SECONDS
    searches = [annealing, exact]
    while not knowledge.settled and (start := time.monotonic()) < deadline:
        search = min(searches, key=lambda each: each.seconds / each.share)
        try:
            finding = next(search.turns)
        except StopIteration:
            searches.remove(search)
            continue
        search.seconds += time.monotonic() - start
        if finding is not None and knowledge.add(finding):
            yield finding
            # The head start was for the first solution. Proofs need not wait for it to run out.
            annealing.seconds = max(0.0, annealing.seconds)


def _anneal_once_loaded(knowledge: Knowledge, routes: Routes) -> Iterator[Finding | None]:
    """The first ever use compiles for some seconds, in which the exact search has its turns."""
    while not wait([_loading()], timeout=0.05).done:
        yield None
    _loading().result()
    from yardspec.solving.annealing.search import anneal

    yield from anneal(knowledge, routes)


@cache
def _loading() -> Future[None]:
    loaded: Future[None] = Future()

    def load() -> None:
        try:
            from yardspec.solving.annealing.search import load_kernel

            load_kernel()
            loaded.set_result(None)
        except Exception as error:
            loaded.set_exception(error)

    Thread(target=load, daemon=True).start()
    return loaded

"""Loading the compiled searches, once in each process."""

import queue
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from threading import Event

from yardspec.solving.news import Paused

_loaded = Event()


def are_loaded() -> bool:
    return _loaded.is_set()


def load() -> Iterator[Paused]:
    """Read them from the cache, or compile them and say so at once."""
    yield Paused()
    notices: queue.SimpleQueue[str | None] = queue.SimpleQueue()
    with ThreadPoolExecutor(1) as thread:
        loading = thread.submit(_load, notices.put)
        loading.add_done_callback(lambda _: notices.put(None))
        yield from map(Paused, iter(notices.get, None))
        loading.result()
    _loaded.set()


def _load(announce: Callable[[str], None]) -> None:
    from yardspec.engines.fast.compiler import announcing
    from yardspec.solving.annealing import search as annealing

    with announcing("the solver", announce):
        annealing.load_kernel()

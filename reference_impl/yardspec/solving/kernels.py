"""Loading the compiled searches, each once in a process."""

import queue
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from enum import Enum
from importlib import import_module

from yardspec.solving.news import Paused


class Kernel(Enum):
    """The module with its `load_kernel`, and what the user is told it is."""

    ANNEALING = "yardspec.solving.annealing.search", "the solver"
    BRANCHING = "yardspec.solving.branching.search", "the search for proofs"


_loaded: set[Kernel] = set()


def is_loaded(kernel: Kernel) -> bool:
    return kernel in _loaded


def load(kernel: Kernel) -> Iterator[Paused]:
    """Read it from the cache, or compile it and say so at once."""
    yield Paused()
    notices: queue.SimpleQueue[str | None] = queue.SimpleQueue()
    with ThreadPoolExecutor(1) as thread:
        loading = thread.submit(_load, kernel, notices.put)
        loading.add_done_callback(lambda _: notices.put(None))
        yield from map(Paused, iter(notices.get, None))
        loading.result()
    _loaded.add(kernel)


def _load(kernel: Kernel, announce: Callable[[str], None]) -> None:
    from yardspec.engines.fast.compiler import announcing

    module, what = kernel.value
    with announcing(what, announce):
        import_module(module).load_kernel()

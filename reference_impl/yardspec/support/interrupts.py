"""Putting off Ctrl-C for a moment, where it would leave a process that nobody can stop."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager

ENDINGS = [
    getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP") if hasattr(signal, name)
]


@contextmanager
def interrupts_held() -> Iterator[None]:
    """A signal that comes meanwhile is handled at the end. A mask would pass to child processes."""
    # Only the main thread is ever interrupted.
    handled = ENDINGS if threading.current_thread() is threading.main_thread() else []
    held: list[int] = []
    handlers = {
        ending: signal.signal(ending, lambda number, _frame: held.append(number))
        for ending in handled
        if callable(signal.getsignal(ending))
    }
    try:
        yield
    finally:
        for ending, handler in handlers.items():
            signal.signal(ending, handler)
        if held:
            signal.raise_signal(held[0])

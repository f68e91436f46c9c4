"""How the kernel is compiled."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeVar, cast

import numba
from numba.core import event

F = TypeVar("F", bound=Callable[..., object])

# The kernel allocates nothing, and counting references to its arrays would triple its time.
OPTIONS = {"nogil": True, "_nrt": False, "error_model": "numpy"}


def compiled(function: F) -> F:
    """Compile on first use, and keep the result beside the source or in the user's cache."""
    try:
        return cast(F, numba.njit(cache=True, **OPTIONS)(function))
    except RuntimeError:
        # Neither folder can be written to, so each process compiles for itself.
        return cast(F, numba.njit(**OPTIONS)(function))


def inlined(function: F) -> F:
    """A part of a compiled function."""
    return cast(F, numba.njit(forceinline=True, **OPTIONS)(function))


@contextmanager
def announcing(what: str, announce: Callable[[str], None]) -> Iterator[None]:
    """Say so, once, if anything is compiled in this block. Loading from the cache is silent."""
    unsaid = [f"compiling {what}, which takes some seconds on first use"]

    class Listener(event.Listener):  # type: ignore[misc]
        def on_start(self, _event: object) -> None:
            if unsaid:
                announce(unsaid.pop())

        def on_end(self, _event: object) -> None:
            pass

    with event.install_listener("numba:compile", Listener()):
        yield

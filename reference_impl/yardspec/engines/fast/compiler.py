"""How the kernel is compiled."""

from collections.abc import Callable
from typing import TypeVar, cast

import numba

F = TypeVar("F", bound=Callable[..., object])

# The kernel allocates nothing, and counting references to its arrays would triple its time.
_OPTIONS = {"nogil": True, "_nrt": False, "error_model": "numpy"}


def compiled(function: F) -> F:
    """Compile on first use, and keep the result beside the source or in the user's cache."""
    try:
        return cast(F, numba.njit(cache=True, **_OPTIONS)(function))
    except RuntimeError:
        # Neither folder can be written to, so each process compiles for itself.
        return cast(F, numba.njit(**_OPTIONS)(function))


def inlined(function: F) -> F:
    """A part of a compiled function."""
    return cast(F, numba.njit(forceinline=True, **_OPTIONS)(function))

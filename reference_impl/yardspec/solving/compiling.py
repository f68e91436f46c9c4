"""How the solver's kernels are compiled: as the fast engine's, but with less waiting.

numba renews a cached function only when that function's own file changes. After editing one file
of a kernel, delete its folder's `__pycache__`.
"""

from typing import Any, cast

import numba

from yardspec.engines.fast.compiler import OPTIONS, F, compiled

__all__ = ["called", "compiled", "inlined"]


def inlined(function: F) -> F:
    """A part of a compiled function. Python cannot call it."""
    return _part(function, forceinline=True)


def called(function: F) -> F:
    """A part that is too long to be copied into its callers."""
    return _part(function, forceinline=False)


def _part(function: F, forceinline: bool) -> F:
    part = numba.njit(
        forceinline=forceinline, no_cpython_wrapper=True, no_cfunc_wrapper=True, **OPTIONS
    )(function)
    # Left alone, numba compiles it again for each constant and each width of integer that it gets.
    template = part.get_call_template
    part.get_call_template = lambda kinds, named: template(tuple(map(_widened, kinds)), named)
    return cast(F, part)


def _widened(kind: Any) -> Any:
    return numba.int64 if isinstance(kind, numba.types.Integer) else kind

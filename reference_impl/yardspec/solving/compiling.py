"""How the solver's kernels are compiled: as the fast engine's, but with less waiting."""

from hashlib import sha256
from pathlib import Path
from typing import Any, cast

import numba

from yardspec.engines.fast.compiler import OPTIONS, F, compiled
from yardspec.solving.colours import HALVES, MIX

__all__ = ["called", "compiled", "inlined", "source_stamp"]


def source_stamp(folder: Path) -> tuple[str, str]:
    """A field for a kernel's record, whose name changes with any source file in the folder.

    numba renews a cached function only when its own file changes, or the types that it is given.
    Old code that met new tables could prove what is false.
    """
    sources = [path.read_bytes() for path in sorted(folder.glob("*.py"))]
    digest = sha256(b"".join([*sources, MIX.tobytes(), HALVES.tobytes()]))
    return f"source_{digest.hexdigest()[:16]}", "i8"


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

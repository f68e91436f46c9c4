"""The files that a command is to write, checked before its work begins."""

import os
from collections.abc import Iterable

from yardspec.support.errors import InputError, Place


def check_destinations(*outputs: str | None, reading: Iterable[str | None] = ()) -> None:
    """Each must be writable, and be neither a file that the command reads nor another output."""
    from yardspec.draw.saving import check_destination

    taken = {source: "the command reads it" for source in reading if source and source != "-"}
    for output in outputs:
        if output is None:
            continue
        check_destination(output)
        for other, use in taken.items():
            if _is_same_file(output, other):
                raise InputError(f"cannot write: {use}; name another file", Place(output))
        taken[output] = "another option writes it"


def _is_same_file(first: str, second: str) -> bool:
    """A device such as /dev/null loses nothing by being named twice."""
    try:
        return os.path.samefile(first, second) and os.path.isfile(first)  # noqa: PTH113, PTH121
    except (OSError, ValueError):
        return os.path.realpath(first) == os.path.realpath(second)

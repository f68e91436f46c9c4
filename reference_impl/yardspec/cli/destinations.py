"""The files that a command is to write, checked before its work begins."""

from collections.abc import Iterable

from yardspec.support.errors import InputError, Place
from yardspec.support.files import check_writable, is_same_file
from yardspec.support.footprint import note_output


def check_destinations(*outputs: str | None, reading: Iterable[str | None] = ()) -> None:
    """Each must be writable, and be neither a file that the command reads nor another output.

    An imported file is refused too, whether it is read before this call or after.
    """
    if not any(output is not None for output in outputs):
        return

    from yardspec.draw.saving import check_destination

    taken = {source: "the command reads it" for source in reading if source and source != "-"}
    for output in outputs:
        if output is None:
            continue
        check_destination(output)
        check_writable(output)
        for other, use in taken.items():
            if is_same_file(output, other):
                raise InputError(f"cannot write: {use}; name another file", Place(output))
        taken[output] = "another option writes it"
        note_output(output)

"""Showing a value in a notebook. It alone reaches up to `draw`, and only when a notebook asks."""

from typing import Any

# A notebook shows the last value of every cell unasked, so that must be quick.
_MOST_CELLS = 20_000


def notebook_svg(subject: Any, **options: Any) -> str | None:
    """`None`, which has the notebook print the value, for a board that is too large."""
    from yardspec.draw.pictures import picture

    if len(getattr(subject, "board", subject).cells) > _MOST_CELLS:
        return None
    return picture(subject, **options)._repr_svg_()


class Pictured:
    """A board, or something that has one."""

    def _repr_svg_(self) -> str | None:
        return notebook_svg(self)

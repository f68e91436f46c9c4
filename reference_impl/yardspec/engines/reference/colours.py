"""The two rules about colours."""

from collections.abc import Iterable

from yardspec.model import Colour


def mix_colours(colours: Iterable[Colour]) -> Colour:
    """One colour stays, exactly two primaries give their secondary, and the rest give brown."""
    distinct = set(colours)
    if len(distinct) == 1:
        return distinct.pop()
    if distinct == {Colour.RED, Colour.BLUE}:
        return Colour.PURPLE
    if distinct == {Colour.RED, Colour.YELLOW}:
        return Colour.ORANGE
    if distinct == {Colour.YELLOW, Colour.BLUE}:
        return Colour.GREEN
    return Colour.BROWN


def split_colour(colour: Colour) -> tuple[Colour, Colour]:
    """The colours that leave a splitter to the train's left and to its right."""
    if colour is Colour.PURPLE:
        return Colour.BLUE, Colour.RED
    if colour is Colour.ORANGE:
        return Colour.YELLOW, Colour.RED
    if colour is Colour.GREEN:
        return Colour.BLUE, Colour.YELLOW
    return colour, colour

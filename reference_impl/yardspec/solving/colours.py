"""Sides and colours as small numbers, for the kernels.

Sides are 0 to 3, clockwise from north. A colour is one bit of seven, and a set of colours is their
union.
"""

import numpy as np

from yardspec.engines.reference.colours import mix_colours, split_colour
from yardspec.model import Colour, Side

SIDES = tuple(Side)
COLOURS = tuple(Colour)


def bit_of(colour: Colour) -> int:
    return 1 << COLOURS.index(colour)


def _colours(bits: int) -> list[Colour]:
    return [colour for colour in COLOURS if bits & bit_of(colour)] or [Colour.BROWN]


MIX = np.array([bit_of(mix_colours(_colours(bits))) for bits in range(128)], np.int8)
HALVES = np.array([[*map(bit_of, split_colour(_colours(b)[0]))] for b in range(128)], np.int8)
NUMBER = np.array([COLOURS.index(_colours(bits)[0]) for bits in range(128)], np.int8)
"""A colour's place in `COLOURS`."""

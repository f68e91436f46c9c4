import math
from itertools import combinations

import pytest

from yardspec.draw.art.palette import PAINTS, TINTS, WHITE, tint_of
from yardspec.formats.instances.formula import Formula
from yardspec.formats.library import shipped_gadgets
from yardspec.model import Colour
from yardspec.reduction.building import reduce

# Machado, Oliveira and Fernandes (2009), at full severity, on linear RGB.
VISIONS = {
    "normal": ((1, 0, 0), (0, 1, 0), (0, 0, 1)),
    "protanopia": ((0.152, 1.053, -0.205), (0.115, 0.786, 0.099), (-0.004, -0.048, 1.052)),
    "deuteranopia": ((0.367, 0.861, -0.228), (0.280, 0.673, 0.047), (-0.012, 0.043, 0.969)),
    "tritanopia": ((1.256, -0.077, -0.179), (-0.078, 0.931, 0.148), (0.005, 0.691, 0.304)),
}
TO_XYZ = ((0.4339, 0.3762, 0.1899), (0.2126, 0.7152, 0.0722), (0.0178, 0.1095, 0.8727))


def linear(code):
    channels = [value / 255 for value in bytes.fromhex(code[1:])]
    return [c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in channels]


def times(matrix, vector):
    return [max(0, sum(a * b for a, b in zip(row, vector, strict=True))) for row in matrix]


def lab(code, vision):
    xyz = times(TO_XYZ, times(vision, linear(code)))
    x, y, z = (t ** (1 / 3) if t > 0.008856 else 7.787 * t + 16 / 116 for t in xyz)
    return 116 * y - 16, 500 * (x - y), 200 * (y - z)


def contrast(first, second):
    dark, light = sorted(times(TO_XYZ, linear(code))[1] for code in (first, second))
    return (light + 0.05) / (dark + 0.05)


@pytest.mark.parametrize("vision", VISIONS)
def test_train_colours_stay_far_apart(vision):
    seen = {colour: lab(paint.fill, VISIONS[vision]) for colour, paint in PAINTS.items()}
    distances = {(a, b): math.dist(seen[a], seen[b]) for a, b in combinations(Colour, 2)}
    assert {pair: distance for pair, distance in distances.items() if distance < 20} == {}


def test_each_colour_has_a_letter_of_its_own():
    assert len({PAINTS[colour].letter for colour in Colour}) == len(Colour)


def test_lettering_stands_out_from_its_ground():
    assert min(contrast(paint.fill, paint.ink) for paint in PAINTS.values()) >= 3
    assert min(contrast(tint.line, WHITE) for tint in TINTS) >= 4.5


def test_shipped_gadgets_that_stand_in_one_picture_differ_in_tint():
    pictures = [{part.gadget.name for part in gadget.parts} for gadget in shipped_gadgets()]
    pictures.append({mark.gadget for mark in reduce(Formula.from_clauses(["a", "b"]), 1).marks})
    for kinds in pictures:
        assert len({tint_of(kind) for kind in kinds}) == len(kinds)

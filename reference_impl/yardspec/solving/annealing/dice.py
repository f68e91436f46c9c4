"""Random numbers for the kernel, drawn from the yard so that a seed decides a whole search."""

import numpy as np

from yardspec.solving.annealing.yard import Yard
from yardspec.solving.compiling import inlined


@inlined
def fraction(yard: Yard) -> float:
    """From 0 up to, but not including, 1. The constants are those of Knuth's MMIX generator."""
    yard.dice = yard.dice * np.uint64(6364136223846793005) + np.uint64(1442695040888963407)
    return float(np.int64(yard.dice >> np.uint64(11))) * 2.0**-53


@inlined
def below(yard: Yard, limit: int) -> int:
    return int(fraction(yard) * limit)

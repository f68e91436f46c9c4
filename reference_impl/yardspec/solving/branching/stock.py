"""Whether some trains could become those that are wanted, if they could go anywhere at any time.

A *tally* packs a count of each colour into one integer. *Means* has a bit for each paint, one for a
splitter, and one for each phase that a train is in: trains of two phases can never merge.
"""

from collections.abc import Iterable

import numpy as np

from yardspec.model import Colour
from yardspec.solving.branching.bits import slot_of
from yardspec.solving.branching.record import STOCK_SLOTS, Tree
from yardspec.solving.colours import HALVES, MIX, NUMBER, bit_of
from yardspec.solving.compiling import called, inlined

PAINTS, SPLITS, FIRST_PHASE = 0x7F, 0x80, 0x100
_BOTH_PHASES = 3 * FIRST_PHASE
_KNOWN = 4 * FIRST_PHASE
_WIDTH = 9
_MOST = (1 << _WIDTH) - 1

ONE = 1 << _WIDTH * NUMBER.astype(np.int64)
"""[colour]: the tally of one such train."""


def tally_of(colours: Iterable[Colour]) -> int:
    return sum(int(ONE[bit_of(colour)]) for colour in colours)


@inlined
def has(tally: int, colour: int) -> bool:
    return bool(tally & ONE[colour] * _MOST)


@inlined
def is_hopeless(tree: Tree, trains: int, wants: int, means: int) -> bool:
    known = tree.stocks[slot_of(trains * 1_000_003 + wants * 31 + means, STOCK_SLOTS)]
    if known[0] != trains or known[1] != wants or known[2] != means | _KNOWN:
        known[0], known[1], known[2] = trains, wants, means | _KNOWN
        known[3] = _is_hopeless(trains, wants, means)
    return bool(known[3])


@called
def _is_hopeless(trains: int, wants: int, means: int) -> bool:
    if means & _BOTH_PHASES == _BOTH_PHASES and _count(wants, PAINTS) < 2:
        return True
    present, wanted = _colours(trains), _colours(wants)
    available = _becomes(present, 0, means)
    futures = 0
    for number in range(7):
        if present >> number & 1:
            future = _becomes(1 << number, available, means)
            if not future & wanted:
                return True
            futures |= future << 7 * number
    if means & SPLITS:
        return wanted & ~available != 0
    # Hall's condition: with no splitter, each train that is wanted descends from one of its own.
    some = wanted
    while some:
        sources = 0
        for number in range(7):
            if futures >> 7 * number & some:
                sources |= 1 << number
        if _count(trains, sources) < _count(wants, some):
            return True
        some = (some - 1) & wanted
    return False


@inlined
def _becomes(colours: int, others: int, means: int) -> int:
    """All that trains of these colours can turn into, among themselves and the others."""
    before = 0
    while colours != before:
        before = colours
        colours |= means & PAINTS
        for own in range(7):
            if before >> own & 1:
                if means & SPLITS:
                    colours |= HALVES[1 << own, 0] | HALVES[1 << own, 1]
                for other in range(7):
                    if (before | others) >> other & 1:
                        colours |= MIX[1 << own | 1 << other]
    return colours


@inlined
def _colours(tally: int) -> int:
    colours = 0
    for number in range(7):
        if has(tally, 1 << number):
            colours |= 1 << number
    return colours


@inlined
def _count(tally: int, colours: int) -> int:
    total = 0
    for number in range(7):
        if colours >> number & 1:
            total += tally >> _WIDTH * number & _MOST
    return total

"""The paper's other remark: a solved level can take exponentially long to run."""

from yardspec.model import (
    Arrival,
    Board,
    Cell,
    Colour,
    Departure,
    Expectation,
    Level,
    Rails,
    Rock,
    Segment,
    Side,
    Verdict,
)
from yardspec.support.errors import InputError

MOST_BITS = 300


def counter_level(bits: int) -> Level:
    """A train that counts in binary: each switch sends it back, and lets it on the next time."""
    if not 1 <= bits <= MOST_BITS:
        raise InputError(f"a counter has from 1 to {MOST_BITS} bits")
    along, red = Segment.EAST_WEST, (Colour.RED,)
    out: list[Cell] = [
        Departure(Side.EAST, red),
        Rails(along, Segment.SOUTH_EAST),
        *[Rails(Segment.SOUTH_WEST, along)] * bits,
        Arrival(frozenset({Side.WEST}), red),
    ]
    back: list[Cell] = [
        Rock(),
        Rails(Segment.NORTH_EAST),
        *[Rails(Segment.NORTH_WEST, along)] * (bits - 1),
        Rails(Segment.NORTH_WEST),
        Rock(),
    ]
    # Switch i sends the train back 2^(bits - i) times, round a loop of 2(i + 1) cells.
    expect = Expectation(Verdict.WON, 6 * 2**bits - bits - 4)
    return Level(f"counter_{bits}", Board.from_rows([out, back]), expect=expect)

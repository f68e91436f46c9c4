"""The cells that a board can be made of, and where each sends the trains that enter it."""

from functools import cache, lru_cache
from itertools import permutations

from yardspec.engines import reference
from yardspec.engines.reference.admission import admit
from yardspec.model import (
    Board,
    Cell,
    Colour,
    Painter,
    Position,
    Rails,
    Segment,
    Side,
    Splitter,
    Train,
)

SIDES = tuple(Side)
COLOURS = tuple(Colour)
SINGLES = tuple(Rails(segment) for segment in Segment)
DOUBLES = tuple(dict.fromkeys(Rails(*pair) for pair in permutations(Segment, 2)))
ALL_RAILS = (*SINGLES, *DOUBLES)
SWITCHES = tuple(rails for rails in DOUBLES if rails.is_switch)

Sides = frozenset[Side]
History = frozenset[tuple[Side, bool]]
"""How trains have entered a cell: by which side, and whether after an odd number of others."""


def open_sides(rails: Rails) -> list[Side]:
    return [side for side in Side if any(side in segment.sides for segment in rails.segments)]


def trunk(switch: Rails) -> Side:
    """The side on which both segments join."""
    return next(side for side in Side if all(side in each.sides for each in switch.segments))


@cache
def ways_out(cell: Cell, sides: Sides, flipped: bool) -> Sides | None:
    """Where trains that enter by those sides leave, or `None` if one of them crashes."""
    here = Position(0, 0)
    trains = frozenset(Train(here, side, Colour.RED) for side in sides)
    state = reference.State(trains, frozenset({here} if flipped else ()))
    transits, _ = admit(Board(1, 1, (cell,)), state, [])
    accepted = {transit.entry for transit in transits} == sides
    return frozenset(transit.exit for transit in transits) if accepted else None


@cache
def fitting(family: str, sides: Sides, open_sides: Sides) -> tuple[Cell, ...]:
    families: dict[str, tuple[Cell, ...]] = {
        "singles": SINGLES,
        "doubles": DOUBLES,
        "painters": tuple(Painter(segment, Colour.RED) for segment in Segment),
        "splitters": tuple(map(Splitter, SIDES)),
    }
    return tuple(
        cell
        for cell in families[family]
        if (ways := ways_out(cell, sides, False))
        and ways | (ways_out(cell, sides, True) or ways) <= open_sides
    )


@lru_cache(maxsize=4096)
def extensions(
    rails: Rails, history: History, sides: Sides, odd: bool
) -> tuple[tuple[Rails, Sides], ...]:
    """Doubles that route past trains as `rails` did, with their ways out for the present ones."""
    past = [(frozenset({side}), then) for side, then in history]
    return tuple(
        (double, ways)
        for double in DOUBLES
        if rails.active in double.segments
        and all(ways_out(double, *entry) == ways_out(rails, *entry) for entry in past)
        and (ways := ways_out(double, sides, odd))
    )

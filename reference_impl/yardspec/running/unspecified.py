"""The two corners in which no source settles what the game does.

The game is said to mix trains a pair at a time, in the order in which they were created. Where
three or four come together, that can give other colours than the spec's rules do.
"""

from collections.abc import Iterable
from functools import cache
from itertools import combinations, permutations

from yardspec.engines import reference
from yardspec.engines.reference.colours import mix_colours, split_colour
from yardspec.engines.reference.events import Event, Merged, Met, Touched
from yardspec.model import Board, Colour, Edge, Rules

Colours = tuple[Colour, ...]


def reaches_unspecified(board: Board, rules: Rules, max_steps: int | None = None) -> bool:
    """Whether a faithful engine may differ from the spec on this run."""
    return any(is_unspecified(step.events) for step in reference.trace(board, rules, max_steps))


def is_unspecified(events: Iterable[Event]) -> bool:
    """Whether one step mixes three or four trains with colours for which the order matters."""
    merged: dict[Edge, Colours] = {}
    for event in events:
        if isinstance(event, Touched) and _depends_on_grouping(event.colours):
            return True
        if isinstance(event, Merged):
            merged[Edge(event.position, event.side)] = event.colours
        if isinstance(event, Met):
            edge = Edge(event.position, event.side)
            going = merged.get(edge, event.colours[:1])
            coming = merged.get(edge.facing, event.colours[1:])
            if _depends_on_order(going, coming):
                return True
    return False


def _depends_on_grouping(colours: Colours) -> bool:
    """Two primaries, with more of them or their secondary, give either that or brown."""
    return len(colours) > 2 and any(
        set(colours) - {secondary} == set(split_colour(secondary))
        for secondary in (Colour.ORANGE, Colour.GREEN, Colour.PURPLE)
    )


@cache
def _depends_on_order(going: Colours, coming: Colours) -> bool:
    """Whether the trains on one edge, taken pair by pair, can come out unlike the spec's."""
    by_the_spec = mix_colours((mix_colours(going), mix_colours(coming)))
    trains = [(True, colour) for colour in going] + [(False, colour) for colour in coming]
    return _depends_on_grouping(going + coming) or any(
        _pair_by_pair(order) != {by_the_spec} for order in permutations(trains)
    )


def _pair_by_pair(trains: tuple[tuple[bool, Colour], ...]) -> set[Colour]:
    """The colours that remain. Of two with one direction, the later is merged into the earlier."""
    colours = {number: colour for number, (_, colour) in enumerate(trains)}
    for first, second in combinations(range(len(trains)), 2):
        if first in colours and second in colours:
            colours[first] = colours[second] = mix_colours((colours[first], colours[second]))
            if trains[first][0] == trains[second][0]:
                del colours[second]
    return set(colours.values())

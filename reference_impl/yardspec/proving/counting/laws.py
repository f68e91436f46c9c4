"""What each kind of cell does to the counts at its sides. `lemmas.py` checks it on the circuit."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import cache

from yardspec.engines.reference.colours import split_colour
from yardspec.model import (
    Arrival,
    Cell,
    Colour,
    Comparison,
    Count,
    Departure,
    Implies,
    Painter,
    Rails,
    Side,
    Splitter,
)
from yardspec.proving.counting.facts import Fact, entered, exited


@cache
def step_laws(cell: Cell) -> list[Comparison]:
    """What holds of the trains that cross a cell's sides in each step, and so of the counts."""
    match cell:
        case Painter():
            first, second = cell.segment.sides
            return _routes({first: second, second: first})
        case Splitter():
            return _routes({cell.side.turned(1): cell.side, cell.side.turned(-1): cell.side})
        case Arrival():
            return [_none(exited(Side)), _none(entered(s for s in Side if s not in cell.sides))]
        case Departure():
            return [_none(entered(Side)), _none(exited(s for s in Side if s is not cell.side))]
        case _:
            laws = [Comparison(exited(Side), "<=", entered(Side))]
            for side in Side:
                others = [other for other in Side if other is not side]
                if isinstance(cell, Rails):
                    others = [s.other_end(side) for s in cell.segments if side in s.sides]
                laws.append(Comparison(exited([side]), "<=", entered(others)))
                laws.append(Comparison(entered([side]), "<=", exited(others)))
            return laws


def colour_law(tile: Painter | Splitter, side: Side, colour: Colour) -> Comparison:
    """How many trains of a colour leave by a side in each step."""
    made_from: tuple[Count, ...] = ()
    if isinstance(tile, Splitter) and side not in (tile.side, tile.side.opposite):
        half = 0 if side is tile.side.turned(1) else 1
        causes = [each for each in Colour if split_colour(each)[half] is colour]
        made_from = tuple(Count("entered", tile.side, each) for each in causes)
    elif isinstance(tile, Painter) and side in tile.segment.sides and colour is tile.colour:
        made_from = entered([tile.segment.other_end(side)])
    return Comparison(exited([side], colour), "==", made_from)


def station_traffic(station: Arrival | Departure, colour: Colour | None) -> tuple[Count, ...]:
    return entered(Side, colour) if isinstance(station, Arrival) else exited(Side, colour)


def station_is_done(station: Arrival | Departure, colour: Colour | None = None) -> Comparison:
    wanted = station.colours.count(colour) if colour else len(station.colours)
    return Comparison(station_traffic(station, colour), "==", (wanted,))


def station_has_room(station: Arrival | Departure, colour: Colour) -> Comparison:
    return replace(station_is_done(station, colour), operator="<=")


@cache
def cell_facts(cell: Cell, is_won: bool) -> tuple[Fact, ...]:
    """Its ports are named after its sides. A run that is not won may end with a station wanting."""
    facts = [Fact(law) for law in step_laws(cell)]
    if isinstance(cell, Departure) or (isinstance(cell, Arrival) and is_won):
        facts.append(Fact(station_is_done(cell), only_at_end=True))
    return tuple(facts)


@cache
def lane_facts(first: str, second: str) -> tuple[Fact, ...]:
    """A free cell with two open sides passes each train across, and so does a row of them."""
    ways = [(exited([a]), entered([b])) for a, b in ((first, second), (second, first))]
    return (
        *(Fact(Comparison(out, "<=", into)) for out, into in ways),
        *(Fact(Comparison(out, "==", into), only_at_end=True) for out, into in ways),
    )


def area_facts(ports: Iterable[str]) -> tuple[Fact, ...]:
    """The free cell's laws, summed over an area: no train is made, and the last one must leave."""
    ports = list(ports)
    into, out = entered(ports), exited(ports)
    last_leaves = Implies(Comparison(into, ">", (0,)), Comparison(out, ">", (0,)))
    return Fact(Comparison(out, "<=", into)), Fact(last_leaves, only_at_end=True)


def _routes(sources: Mapping[Side, Side]) -> list[Comparison]:
    """Each of these sides sends out what its source takes in, and nothing else gets through."""
    return [
        *(Comparison(exited([side]), "==", entered([source])) for side, source in sources.items()),
        _none(exited(side for side in Side if side not in sources)),
        _none(entered(side for side in Side if side not in sources.values())),
    ]


def _none(counts: tuple[Count, ...]) -> Comparison:
    return Comparison(counts, "==", ())

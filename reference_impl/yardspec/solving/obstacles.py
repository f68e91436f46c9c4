"""Simple reasons why no rails can win. Each holds for runs of any length, under both rule sets."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import combinations
from typing import NamedTuple

from yardspec.engines.reference.colours import mix_colours, split_colour
from yardspec.model import Arrival, Colour, Departure, Edge, Painter, Splitter
from yardspec.solving.routes import Routes
from yardspec.support.text import plural

# Following every way to mix the trains is given up after this many, some hundredths of a second.
_MOST_MIXINGS = 5_000
_MOST_TRAINS_TO_FOLLOW = 12


class _Train(NamedTuple):
    colour: Colour
    phase: int
    """Its x + y + step, modulo 2. No move changes that, and only trains of one phase can merge."""


@dataclass(frozen=True)
class _Stock:
    """What a level has and wants, wherever on the board it is."""

    trains: tuple[_Train, ...]
    wanted: tuple[Colour, ...]
    paints: frozenset[Colour]
    can_split: bool

    def changes(self, colour: Colour, others: Iterable[Colour]) -> set[Colour]:
        halves = split_colour(colour) if self.can_split else ()
        return {*self.paints, *halves, *(mix_colours((colour, other)) for other in others)}


def obstacle(routes: Routes) -> str | None:
    """A reason in words, if there is a simple one."""
    stock = _stock(routes)
    return _no_way(routes) or _wrong_count(stock) or _wrong_colour(stock) or _no_mixing(stock)


def _stock(routes: Routes) -> _Stock:
    stations = routes.board.stations
    tiles = [routes.board[wire.position] for wire in routes.steps_home]
    trains = [
        _Train(colour, (position.x + position.y + step) % 2)
        for position, station in stations
        if isinstance(station, Departure)
        for step, colour in enumerate(station.colours)
    ]
    return _Stock(
        trains=tuple(sorted(trains)),
        wanted=tuple(sorted(c for _, s in stations if isinstance(s, Arrival) for c in s.colours)),
        paints=frozenset(tile.colour for tile in tiles if isinstance(tile, Painter)),
        can_split=any(isinstance(tile, Splitter) for tile in tiles),
    )


def _no_way(routes: Routes) -> str | None:
    entered = {wire.position for wire in routes.entrances()}
    for position, station in routes.board.stations:
        if (
            isinstance(station, Departure)
            and Edge(position, station.side).facing not in routes.steps_home
        ):
            return f"no way leads from the departure station at {position} to an arrival station"
    for position, station in routes.board.stations:
        if isinstance(station, Arrival) and position not in entered:
            return f"no train can reach the arrival station at {position}"
    return None


def _wrong_count(stock: _Stock) -> str | None:
    if len(stock.wanted) > len(stock.trains) and not stock.can_split:
        return (
            f"the stations want {len(stock.wanted):,} trains, the level has "
            f"{plural(len(stock.trains), 'train')}, and there is no splitter that a train can use"
        )
    if len(stock.wanted) == 1 and len({train.phase for train in stock.trains}) == 2:
        return (
            "all trains must merge into one, but two are out of step: on a chessboard they "
            "would always stand on squares of different colours"
        )
    return None


def available_colours(routes: Routes) -> set[Colour]:
    """All that a train may have, by mixing, splitting and painting."""
    return _available(_stock(routes))


def _available(stock: _Stock) -> set[Colour]:
    return _closure({train.colour for train in stock.trains}, stock.changes)


def _wrong_colour(stock: _Stock) -> str | None:
    available = _available(stock)
    for colour in stock.wanted:
        if colour not in available:
            return f"a station wants {colour}, which nothing on the board can make"
    for colour in sorted({train.colour for train in stock.trains}):
        if _closure({colour}, lambda own, _: stock.changes(own, available)).isdisjoint(
            stock.wanted
        ):
            return f"no station wants {colour}, or any colour that a {colour} train can become"
    return None


def _closure(
    colours: set[Colour], changes: Callable[[Colour, set[Colour]], set[Colour]]
) -> set[Colour]:
    while (more := colours.union(*(changes(colour, colours) for colour in colours))) != colours:
        colours = more
    return colours


def _no_mixing(stock: _Stock) -> str | None:
    """Follow the trains as if any could meet at will. One that has arrived just meets no more."""
    if stock.can_split or len(stock.trains) > _MOST_TRAINS_TO_FOLLOW:
        return None
    seen, pending, tried = {stock.trains}, [stock.trains], 0
    while pending:
        trains = pending.pop()
        if tuple(train.colour for train in trains) == stock.wanted or tried > _MOST_MIXINGS:
            return None
        for after in _mixings(trains, stock.paints):
            tried += 1
            if len(after) >= len(stock.wanted) and after not in seen:
                seen.add(after)
                pending.append(after)
    return (
        f"no mixing, merging or painting turns the trains "
        f"({_listed(train.colour for train in stock.trains)}) "
        f"into what the stations want ({_listed(stock.wanted)})"
    )


def _mixings(trains: tuple[_Train, ...], paints: frozenset[Colour]) -> Iterator[tuple[_Train, ...]]:
    def replaced(old: Iterable[_Train], new: Iterable[_Train]) -> tuple[_Train, ...]:
        rest = list(trains)
        for train in old:
            rest.remove(train)
        return tuple(sorted([*rest, *new]))

    for train in dict.fromkeys(trains):
        for paint in sorted(paints):
            yield replaced([train], [train._replace(colour=paint)])
    for count in (2, 3, 4):
        for group in dict.fromkeys(combinations(trains, count)):
            mixed = mix_colours(train.colour for train in group)
            yield replaced(group, [train._replace(colour=mixed) for train in group])
            if count == 2 and group[0].phase == group[1].phase:
                yield replaced(group, [group[0]._replace(colour=mixed)])


def _listed(colours: Iterable[Colour]) -> str:
    return ", ".join(f"{count} {colour}" for colour, count in Counter(colours).items())

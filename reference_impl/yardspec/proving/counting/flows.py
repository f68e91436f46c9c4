"""The laws of time and colour on plain rails, where trains only move, mix and merge.

`lemmas.py` checks them on the circuit for one cell and for one edge. They carry over to an area,
since a train takes a step for each cell, and what leaves one cell enters the next.
"""

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cache

from yardspec.engines.reference.colours import mix_colours
from yardspec.model import And, Colour, Comparison, Condition, Count, Implies, Or
from yardspec.model.conditions import NEVER
from yardspec.proving.counting.facts import Fact


@dataclass(frozen=True)
class Flow:
    sources: tuple[Count, ...]
    delays: Mapping[Count, Mapping[Count, int]]
    """For each sink, the least steps to it from each source that can reach it."""
    is_lane: bool = False
    """Each sink gets all the trains of one source, after just that delay."""
    alone: Condition = NEVER
    """Implies that no two trains have been inside at once."""

    def laws_about(self, sink: Count, colour: Colour | None) -> Iterator[Fact]:
        """What bounds the trains of that colour at that sink, or all trains there."""
        if self.is_lane:
            [(source, delay)] = self.delays[sink].items()
            kept = Comparison(
                _of([sink], [colour]), "==", _of([replace(source, ago=delay)], [colour])
            )
            oncoming = tuple(other for other in self.sources if other != source)
            if colour is None or not oncoming:
                yield Fact(kept)
                return
            yield Fact(kept, only_if=Or((Comparison(oncoming, "<=", (0,)), self._calm)))
        else:
            same = Comparison(_of(self.delays, [colour]), "==", _of(self.sources, [colour]))
            yield Fact(same, only_at_end=True, only_if=self._calm)
        for sinks in self._groups(sink):
            if colour is not Colour.BROWN:
                yield Fact(self._none_made(sinks, _ingredients(colour) if colour else [None]))
            if colour and len(_ingredients(colour)) > 1 and not self.is_lane:
                yield Fact(self._none_made(sinks, [colour]), only_if=self._calm)
        if colour is not None:
            yield from map(Fact, self._laws_of_mixing(sink, colour))

    @property
    def _calm(self) -> Condition:
        return Or((Comparison(self.sources, "<=", (1,)), self.alone))

    def _groups(self, sink: Count) -> Iterable[tuple[Count, ...]]:
        """The sink alone, with those that are no nearer to a source, and with all others."""
        farther = [
            tuple(other for other, ways in self.delays.items() if ways.get(source, delay) >= delay)
            for source, delay in self.delays[sink].items()
        ]
        return [(sink,)] if self.is_lane else dict.fromkeys([(sink,), *farther, tuple(self.delays)])

    def _none_made(self, sinks: Collection[Count], colours: Collection[Colour | None]) -> Condition:
        soonest = [
            replace(source, ago=min(delays))
            for source in self.sources
            if (delays := [self.delays[s][source] for s in sinks if source in self.delays[s]])
        ]
        return Comparison(_of(sinks, colours), "<=", _of(soonest, colours))

    def _laws_of_mixing(self, sink: Count, colour: Colour) -> Iterator[Condition]:
        def only(counts: Collection[Count], each: Colour) -> Comparison:
            return Comparison(_of(counts, [each]), ">=", tuple(counts))

        # Trains of one colour stay so. Brown is what any others may turn into.
        for each in Colour if colour is Colour.BROWN else [colour]:
            yield Implies(only(self.sources, each), only([sink], each))
        if len(_ingredients(colour)) == 3:
            more = Comparison(_of(self.delays, [colour]), ">", _of(self.sources, [colour]))
            primaries = [each for each in _ingredients(colour) if each is not colour]
            came = [Comparison(_of(self.sources, [each]), ">", (0,)) for each in primaries]
            yield Implies(more, And(tuple(came)))


@cache
def _ingredients(colour: Colour) -> tuple[Colour, ...]:
    """The colours that a train can have had before it mixed to this one."""
    return tuple(c for c in Colour if any(mix_colours((c, other)) is colour for other in Colour))


def _of(counts: Iterable[Count], colours: Collection[Colour | None]) -> tuple[Count, ...]:
    return tuple(Count(c.way, c.port, colour, c.ago) for c in counts for colour in colours)

"""Finding the facts that best tell one set of boards from another."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence, Set
from functools import cache
from typing import NamedTuple

from yardspec.conformance.diagnosis.situations import Fact, Situation, Topic

_MOST_FACTS = 4
_BEAM = 3

Merit = Callable[[Sequence[int], float], float]
"""Of how many boards of each group some facts cover, and of how many facts they are."""


class Split(NamedTuple):
    merit: float
    failures: int
    passes: int
    facts: frozenset[Fact]


class Index:
    """The situations of one kind as bits, each board's followed by a spare bit.

    Adding ones to a board's bits carries into the spare one if any was set. So one addition
    turns a set of situations into the set of their boards.
    """

    def __init__(self) -> None:
        self._with_fact: defaultdict[Fact, int] = defaultdict(int)
        # Most facts are never asked about, so they are made into bits only when they are.
        self._pending: defaultdict[Fact, list[int]] = defaultdict(list)
        self._spare_bits: dict[int, int] = {}
        self._length = 0

    def add(self, board: int, situations: Sequence[Situation]) -> None:
        for bit, situation in enumerate(situations, start=self._length):
            for fact in situation.facts:
                self._pending[fact].append(bit)
        self._spare_bits[board] = self._length + len(situations)
        self._length += len(situations) + 1

    def best_split(
        self,
        among: Sequence[Situation],
        groups: Sequence[Collection[int]],
        merit: Merit,
    ) -> Split:
        """Its facts are all of one of these situations. `groups` begin with failures and passes."""
        count = self._counter(set[Fact]().union(*(each.facts for each in among)), groups)

        @cache
        def split(facts: frozenset[Fact]) -> Split:
            counts = count(facts)
            size = sum(0.25 if topic is Topic.VISIBLE else 1 for topic, _ in facts)
            return Split(merit(counts, size), counts[0], counts[1], facts)

        tried = (each for situation in among for each in _beam_search(situation, split))
        return max(tried, key=lambda each: each.merit)

    def count(self, facts: Set[Fact], groups: Sequence[Collection[int]]) -> list[int]:
        """How many boards of each group have a situation with all these facts."""
        return self._counter(facts, groups)(facts)

    def _counter(
        self, wanted: Set[Fact], groups: Sequence[Collection[int]]
    ) -> Callable[[Iterable[Fact]], list[int]]:
        masks = [self._mask(boards) for boards in groups]
        everything = (1 << self._length) - 1 - _number_with(self._spare_bits.values())
        for fact in self._pending.keys() & wanted:
            self._with_fact[fact] |= _number_with(self._pending.pop(fact))

        def count(facts: Iterable[Fact]) -> list[int]:
            situations = everything
            for fact in facts:
                situations &= self._with_fact[fact]
            boards = situations + everything
            return [(boards & mask).bit_count() for mask in masks]

        return count

    def _mask(self, boards: Collection[int]) -> int:
        return _number_with([bit for board, bit in self._spare_bits.items() if board in boards])


def _number_with(bits: Collection[int]) -> int:
    digits = bytearray(max(bits, default=0) // 8 + 1)
    for bit in bits:
        digits[bit >> 3] |= 1 << (bit & 7)
    return int.from_bytes(digits, "little")


def _beam_search(
    situation: Situation, split: Callable[[frozenset[Fact]], Split]
) -> Iterator[Split]:
    facts = sorted(situation.facts, key=lambda fact: (fact[0].value, fact[1]))
    beam = [split(frozenset())]
    yield from beam
    for _ in range(_MOST_FACTS):
        sets = dict.fromkeys(
            had.facts | {fact}
            for had in beam
            for fact in facts
            if had.passes and fact not in had.facts
        )
        wider = sorted(map(split, sets), key=lambda each: -each.merit)
        yield from wider[:1]
        # A fact that keeps the failures may pay only together with the next.
        fullest = sorted(wider, key=lambda s: -(s.failures**2) / (1 + s.failures + s.passes))
        beam = wider[:_BEAM] + fullest[:_BEAM]

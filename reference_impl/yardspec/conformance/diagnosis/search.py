"""Finding the facts that best tell one set of boards from another."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Sequence
from typing import NamedTuple

from yardspec.conformance.diagnosis.situations import Fact, Situation, Topic

_MOST_FACTS = 4
_BEAM = 3

Merit = Callable[[int, int, float], float]
"""Of the failures and the passes that some facts cover, and of how many facts they are."""


class Split(NamedTuple):
    merit: float
    failures: int
    passes: int
    facts: tuple[Fact, ...]


class Index:
    """The situations of one kind as bits, each board's followed by a spare bit.

    Adding ones to a board's bits carries into the spare one if any was set. So one addition
    turns a set of situations into the set of their boards.
    """

    def __init__(self) -> None:
        self._with_fact: defaultdict[Fact, int] = defaultdict(int)
        self._everything = 0
        self._spare_bits: dict[int, int] = {}
        self._length = 0

    def add(self, board: int, situations: Sequence[Situation]) -> None:
        bits: defaultdict[Fact, int] = defaultdict(int)
        for index, situation in enumerate(situations):
            for fact in situation.facts:
                bits[fact] |= 1 << index
        for fact, some in bits.items():
            self._with_fact[fact] |= some << self._length
        self._everything |= ((1 << len(situations)) - 1) << self._length
        self._spare_bits[board] = self._length + len(situations)
        self._length += len(situations) + 1

    def best_split(
        self,
        among: Sequence[Situation],
        failing: Collection[int],
        passing: Collection[int],
        merit: Merit,
    ) -> Split:
        """Its facts are all of one of these situations."""
        bad, good = self._mask(failing), self._mask(passing)

        def split(facts: tuple[Fact, ...]) -> Split:
            situations = self._everything
            for fact in facts:
                situations &= self._with_fact[fact]
            boards = situations + self._everything
            failures, passes = (boards & bad).bit_count(), (boards & good).bit_count()
            size = sum(0.25 if topic is Topic.VISIBLE else 1 for topic, _ in facts)
            return Split(merit(failures, passes, size), failures, passes, facts)

        tried = (each for situation in among for each in _beam_search(situation, split))
        return max(tried, key=lambda each: each.merit)

    def _mask(self, boards: Collection[int]) -> int:
        return sum(1 << bit for board, bit in self._spare_bits.items() if board in boards)


def _beam_search(
    situation: Situation, split: Callable[[tuple[Fact, ...]], Split]
) -> Iterator[Split]:
    facts = sorted(situation.facts, key=lambda fact: (fact[0].value, fact[1]))
    beam = [split(())]
    yield from beam
    for _ in range(_MOST_FACTS):
        sets = {
            frozenset((*had.facts, fact)): (*had.facts, fact)
            for had in beam
            for fact in facts
            if had.passes and fact not in had.facts
        }
        wider = sorted(map(split, sets.values()), key=lambda each: -each.merit)
        yield from wider[:1]
        # A fact that keeps the failures may pay only together with the next.
        fullest = sorted(wider, key=lambda s: -(s.failures**2) / (1 + s.failures + s.passes))
        beam = wider[:_BEAM] + fullest[:_BEAM]

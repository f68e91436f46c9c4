"""A graph of AND gates, with constants folded and equal gates shared.

A bit is an integer, as in AIGER: twice its node's number, plus one if it is negated.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import combinations
from typing import TypeAlias

Bit: TypeAlias = int
FALSE: Bit = 0
TRUE: Bit = 1


def negate(bit: Bit) -> Bit:
    return bit ^ 1


class Gates:
    def __init__(self) -> None:
        self.nodes: list[tuple[Bit, ...]] = [()]
        """The operands of each node, which are earlier nodes. A variable has none."""
        self._known: dict[tuple[Bit, ...], Bit] = {}

    def variable(self) -> Bit:
        self.nodes.append(())
        return 2 * (len(self.nodes) - 1)

    def all(self, bits: Iterable[Bit]) -> Bit:
        distinct = set(bits)
        distinct.discard(TRUE)
        if FALSE in distinct:
            return FALSE
        if len(distinct) <= 1:
            return distinct.pop() if distinct else TRUE
        for bit in distinct:
            if bit ^ 1 in distinct:
                return FALSE
        operands = tuple(sorted(distinct))
        known = self._known.get(operands)
        if known is None:
            known = self._known[operands] = 2 * len(self.nodes)
            self.nodes.append(operands)
        return known

    def any(self, bits: Iterable[Bit]) -> Bit:
        return self.all([bit ^ 1 for bit in bits]) ^ 1

    def both(self, first: Bit, second: Bit) -> Bit:
        return self.all((first, second))

    def either(self, first: Bit, second: Bit) -> Bit:
        return self.all((first ^ 1, second ^ 1)) ^ 1

    def implies(self, premise: Bit, conclusion: Bit) -> Bit:
        return self.either(negate(premise), conclusion)

    def choose(self, condition: Bit, then: Bit, otherwise: Bit) -> Bit:
        if then == otherwise:
            return then
        return self.either(self.both(condition, then), self.both(negate(condition), otherwise))

    def parity(self, bits: Iterable[Bit]) -> Bit:
        odd = FALSE
        for bit in bits:
            odd = self.choose(bit, negate(odd), odd)
        return odd

    def at_most(self, limit: int, bits: Sequence[Bit]) -> Bit:
        """For a handful of bits only: it forbids each larger subset."""
        return negate(self.any(self.all(subset) for subset in combinations(bits, limit + 1)))

    def count_up(self, tally: Sequence[Bit], bit: Bit) -> tuple[Bit, ...]:
        """Add a bit to a tally, whose i-th bit says "more than i". It stops at its length."""
        return tuple(
            self.either(reached, self.both(bit, before))
            for before, reached in zip((TRUE, *tally), tally, strict=False)
        )

    def evaluate(self, variables: Mapping[Bit, bool]) -> "Valuation":
        """The value of every bit. Variables that are not given are false."""
        values = [False] * len(self.nodes)
        for node, operands in enumerate(self.nodes):
            if operands:
                values[node] = all(values[bit >> 1] != bit & 1 for bit in operands)
            else:
                values[node] = variables.get(2 * node, False)
        return Valuation(values)

    def cone(self, bits: Iterable[Bit], seen: set[int]) -> Iterator[int]:
        """The nodes on which the bits depend, but for those in `seen`, to which they are added."""
        pending = [bit >> 1 for bit in bits]
        while pending:
            node = pending.pop()
            if node not in seen:
                seen.add(node)
                yield node
                pending.extend(bit >> 1 for bit in self.nodes[node])


class Valuation:
    def __init__(self, values: Sequence[bool]) -> None:
        self._values = values

    def __call__(self, bit: Bit) -> bool:
        return self._values[bit >> 1] != bit & 1

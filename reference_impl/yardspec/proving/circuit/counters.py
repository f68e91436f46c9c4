"""Counting trains in finitely many bits."""

from collections.abc import Sequence

from yardspec.engines.circuit.gates import FALSE, TRUE, Bit, Gates, negate
from yardspec.proving.circuit.system import Latches


class Counter:
    """A running total from 0, kept exactly between `low` and `high`.

    At `high` it means "that or more", and whatever depends on the true total is left to the
    solver; likewise at `low`. That adds behaviour and removes none, so proofs stay sound.
    """

    def __init__(
        self, latches: Latches, changes: Sequence[tuple[Bit, int]], low: int, high: int
    ) -> None:
        """In each step the total changes by the numbers whose bits are true."""
        self._gates = gates = latches.gates
        self._low, self._high = low, high
        self._only_rises = all(change > 0 for _, change in changes)
        # Bit i says that the total is above low + i. Those true at 0 are stored negated.
        inverted = [int(value < 0) for value in range(low, high)]
        self.stored = [latches.new() for _ in inverted]
        above = [latch ^ flip for latch, flip in zip(self.stored, inverted, strict=True)]
        for bit, change in sorted(changes, key=lambda item: item[1] < 0):
            if change > 0:
                above = _raised(gates, above, bit, change, not self._only_rises)
            else:
                above = _mirrored(_raised(gates, _mirrored(above), bit, -change, True))
        for latch, bit, flip in zip(self.stored, above, inverted, strict=True):
            latches.updates[latch] = bit ^ flip
        self._above = above

    def at_least(self, value: int) -> Bit:
        """Of the total with this step's trains."""
        gates = self._gates
        if value > self._high:
            return gates.both(self._above[-1], gates.variable())
        if value <= self._low:
            return TRUE if self._only_rises else gates.either(self._above[0], gates.variable())
        return self._above[value - self._low - 1]


def remainders(
    latches: Latches, changes: Sequence[tuple[Bit, int]], start: int, modulus: int
) -> list[Bit]:
    """For each remainder, whether a running total has it with this step's changes."""
    gates = latches.gates
    # The one that is true at the start is stored negated.
    stored = [latches.new() ^ (value == start % modulus) for value in range(modulus)]
    has = stored
    for bit, change in changes:
        has = [gates.choose(bit, has[(r - change) % modulus], has[r]) for r in range(modulus)]
    latches.updates.update(
        {old & ~1: new ^ (old & 1) for old, new in zip(stored, has, strict=True)}
    )
    return has


def _raised(gates: Gates, above: Sequence[Bit], up: Bit, by: int, floor_is_open: bool) -> list[Bit]:
    if up == FALSE:
        return list(above)
    below = [gates.variable() if floor_is_open else TRUE for _ in above[:by]]
    below[1:] = [gates.either(bit, above[0]) for bit in below[1:]]
    return [
        gates.either(reached, gates.both(up, before))
        for before, reached in zip((*below, *above), above, strict=False)
    ]


def _mirrored(above: Sequence[Bit]) -> list[Bit]:
    """The same bits for the negated total."""
    return [negate(bit) for bit in reversed(above)]

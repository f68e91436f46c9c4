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
        self, latches: Latches, ups: Sequence[Bit], downs: Sequence[Bit], low: int, high: int
    ) -> None:
        self._gates = gates = latches.gates
        self._low, self._high = low, high
        self._only_rises = not downs
        # Bit i says that the total is above low + i. Those true at 0 are stored negated.
        inverted = [int(value < 0) for value in range(low, high)]
        self.stored = [latches.new() for _ in inverted]
        above = [latch ^ flip for latch, flip in zip(self.stored, inverted, strict=True)]
        for up in ups:
            above = _raised(gates, above, up, floor_is_open=bool(downs))
        for down in downs:
            above = _mirrored(_raised(gates, _mirrored(above), down, floor_is_open=True))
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


def _raised(gates: Gates, above: Sequence[Bit], up: Bit, floor_is_open: bool) -> list[Bit]:
    if up == FALSE:
        return list(above)
    first = gates.variable() if floor_is_open else TRUE
    return [
        gates.either(reached, gates.both(up, before))
        for before, reached in zip((first, *above), above, strict=False)
    ]


def _mirrored(above: Sequence[Bit]) -> list[Bit]:
    """The same bits for the negated total."""
    return [negate(bit) for bit in reversed(above)]

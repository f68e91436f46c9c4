"""A circuit with memory, and the question whether it can reach its goal."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from yardspec.engines.circuit.gates import FALSE, Bit, Gates

Clause: TypeAlias = tuple[Bit, ...]
"""An "or" of latches and negated latches. An invariant is a list of these."""


@dataclass(frozen=True)
class System:
    """The goal is reached at a step if it holds then, and the constraint has held up to then."""

    gates: Gates
    latches: Mapping[Bit, Bit]
    """Each latch's value at the next step. All start false. Other variables are free inputs."""
    constraint: Bit
    goal: Bit

    def next(self, literal: Bit) -> Bit:
        return self.latches[literal & ~1] ^ (literal & 1)


class Latches:
    """Collects a system's latches while it is being built."""

    def __init__(self, gates: Gates) -> None:
        self.gates = gates
        self.updates: dict[Bit, Bit] = {}

    def new(self) -> Bit:
        latch = self.gates.variable()
        self.updates[latch] = FALSE
        return latch

    def delayed(self, bit: Bit) -> Bit:
        """The bit's value one step ago."""
        latch = self.new()
        self.updates[latch] = bit
        return latch

    def ever(self, bit: Bit) -> Bit:
        """Whether the bit is true now or has been before."""
        latch = self.new()
        self.updates[latch] = self.gates.either(latch, bit)
        return self.updates[latch]


class Unrolling:
    """A system's steps 0, 1, 2 and so on, side by side in one circuit without memory."""

    def __init__(self, system: System) -> None:
        self.gates = Gates()
        self._system = system
        self._frames: list[Sequence[Bit]] = []

    def extend(self) -> None:
        system, last = self._system, len(self._frames) - 1
        frame = [FALSE]
        for node, operands in enumerate(system.gates.nodes[1:], start=1):
            if operands:
                frame.append(self.gates.all([frame[bit >> 1] ^ (bit & 1) for bit in operands]))
            elif 2 * node not in system.latches:
                frame.append(self.gates.variable())
            else:
                frame.append(self.at(last, system.latches[2 * node]) if last >= 0 else FALSE)
        self._frames.append(frame)

    def at(self, step: int, bit: Bit) -> Bit:
        return self._frames[step][bit >> 1] ^ (bit & 1)

"""A circuit with memory, and the question whether it can reach its goal."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import TypeAlias

from yardspec.engines.circuit.gates import FALSE, Bit, Gates

Clause: TypeAlias = tuple[Bit, ...]
"""An "or" of latches and negated latches. An invariant is a list of these."""
State: TypeAlias = tuple[bool, ...]
"""A value for each latch, in the system's order."""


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
        self._frames: list[list[Bit]] = []
        nodes = system.gates.nodes
        self._users: list[list[int]] = [[] for _ in nodes]
        for node, operands in enumerate(nodes):
            for bit in operands:
                self._users[bit >> 1].append(node)
        variables = (node for node in range(1, len(nodes)) if not nodes[node])
        self._inputs = [node for node in variables if 2 * node not in system.latches]

    @property
    def is_at_rest(self) -> bool:
        """Whether the last step was just like the one before."""
        return len(self._frames) > 1 and self._frames[-1] == self._frames[-2]

    def extend(self, free: Collection[int] | None = None) -> None:
        """One more step. If the nodes of some inputs are given, the other inputs are false."""
        nodes, frames = self._system.gates.nodes, self._frames
        frame = list(frames[-1]) if frames else [FALSE] * len(nodes)
        # Only the gates whose operands differ from those of the last step are built anew.
        stale = bytearray(len(nodes)) if frames else bytearray(map(bool, nodes))

        def assign(node: int, bit: Bit) -> None:
            if frame[node] != bit:
                frame[node] = bit
                for user in self._users[node]:
                    stale[user] = True

        for node in self._inputs:
            assign(node, self.gates.variable() if free is None or node in free else FALSE)
        for latch, update in self._system.latches.items() if frames else ():
            assign(latch >> 1, frames[-1][update >> 1] ^ (update & 1))
        node = 0
        while (node := stale.find(True, node + 1)) > 0:
            assign(node, self.gates.all([frame[bit >> 1] ^ (bit & 1) for bit in nodes[node]]))
        frames.append(frame)

    def at(self, step: int, bit: Bit) -> Bit:
        return self._frames[step][bit >> 1] ^ (bit & 1)

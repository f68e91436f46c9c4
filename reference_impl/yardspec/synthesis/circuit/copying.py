"""Copies of a circuit in another graph of gates, with other bits for its variables."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from yardspec.engines.circuit.gates import FALSE, TRUE, Bit, Gates

Binding: TypeAlias = Mapping[Bit, Bit]
"""For some variables of the original, the bits that stand for them in the copy."""
Frame: TypeAlias = Sequence[Bit]
"""For each bit of the original, its copy."""

# About two gigabytes, with the solver's own copy.
_MOST_GATES = 3_000_000


@dataclass(frozen=True)
class Stencil:
    """The part of a circuit on which some goals depend, at this step or through latches."""

    size: int
    goals: Collection[Bit]
    variables: Sequence[Bit]
    latches: Mapping[Bit, Bit]
    ands: Sequence[tuple[Bit, tuple[Bit, ...]]]

    @staticmethod
    def of(gates: Gates, goals: Collection[Bit], latches: Mapping[Bit, Bit]) -> "Stencil":
        seen, pending = {0}, list(goals)
        while pending:
            pending = [latches[2 * n] for n in gates.cone(pending, seen) if 2 * n in latches]
        nodes = [(2 * node, gates.nodes[node]) for node in sorted(seen - {0})]
        return Stencil(
            2 * len(gates.nodes),
            goals,
            [bit for bit, operands in nodes if not operands],
            {bit: latches[bit] for bit, _ in nodes if bit in latches},
            [(bit, operands) for bit, operands in nodes if operands],
        )

    def copy(self, target: Gates, binding: Binding) -> Frame:
        """A variable that is not bound gets a new one. Constants fold away."""
        if len(target.nodes) > _MOST_GATES:
            raise MemoryError
        frame = [FALSE, TRUE] * (self.size // 2)
        for bit in self.variables:
            frame[bit] = copied = binding[bit] if bit in binding else target.variable()
            frame[bit + 1] = copied ^ 1
        look_up, join = frame.__getitem__, target.all
        for bit, operands in self.ands:
            if FALSE not in (bits := set(map(look_up, operands))):
                frame[bit] = copied = join(bits)
                frame[bit + 1] = copied ^ 1
        return frame

    def unroll(
        self, target: Gates, throughout: Binding, steps: Iterable[Binding]
    ) -> Iterator[dict[Bit, Bit]]:
        """The copies of the goals at steps 0, 1, 2 and so on. Each step binds more variables."""
        narrow, renamed = self._narrowed(throughout)
        state = dict.fromkeys(narrow.latches, FALSE)
        for step in steps:
            bound = {**throughout, **step}
            frame = narrow.copy(
                target, {renamed[bit]: bound[bit] for bit in bound if bit in renamed} | state
            )
            yield {goal: frame[renamed[goal]] for goal in self.goals}
            state = {latch: frame[update] for latch, update in narrow.latches.items()}

    def _narrowed(self, binding: Binding) -> tuple["Stencil", dict[Bit, Bit]]:
        """Without what the binding's constants decide, and the new names of variables and goals."""
        narrow, renamed = self, {bit: bit for bit in (*self.variables, *self.goals)}
        constants = {bit: value for bit, value in binding.items() if value <= TRUE}
        while constants:
            gates = Gates()
            frame = narrow.copy(gates, constants)
            latches = {frame[b]: frame[u] for b, u in narrow.latches.items() if b not in constants}
            renamed = {bit: frame[name] for bit, name in renamed.items()}
            narrow = Stencil.of(gates, [frame[goal] for goal in narrow.goals], latches)
            constants = {b: FALSE for b, update in narrow.latches.items() if update in (b, FALSE)}
        return narrow, renamed


def agreeing(binding: Binding, values: Binding) -> list[Bit]:
    """The bits of a copy which say that variables of the original have these constant values."""
    return [binding[bit] ^ value ^ TRUE for bit, value in values.items()]


def reader(value: Callable[[Bit], bool], binding: Binding) -> Callable[[Bit], bool]:
    """The values of the original's variables and constants, from those of the copy."""
    return lambda bit: value(binding.get(bit, bit))


def copied(source: Gates, bits: Sequence[Bit], target: Gates, binding: Binding) -> list[Bit]:
    """Copies of bits that depend on no latch."""
    frame = Stencil.of(source, bits, {}).copy(target, binding)
    return [frame[bit] for bit in bits]

"""Copies of a circuit in another graph of gates, with other bits for its variables."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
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
    """The part of a circuit on which some bits depend, at this step or through latches."""

    size: int
    variables: Sequence[Bit]
    latches: Mapping[Bit, Bit]
    ands: Sequence[tuple[Bit, tuple[Bit, ...]]]

    @staticmethod
    def of(gates: Gates, bits: Iterable[Bit], latches: Mapping[Bit, Bit]) -> "Stencil":
        seen, pending = {0}, list(bits)
        while pending:
            pending = [latches[2 * n] for n in gates.cone(pending, seen) if 2 * n in latches]
        nodes = [(2 * node, gates.nodes[node]) for node in sorted(seen - {0})]
        return Stencil(
            2 * max(seen) + 2,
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

    def unroll(self, target: Gates, bindings: Iterable[Binding]) -> Iterator[Frame]:
        """A copy for each binding, as steps 0, 1, 2 and so on."""
        state = dict.fromkeys(self.latches, FALSE)
        for binding in bindings:
            yield (frame := self.copy(target, {**binding, **state}))
            state = {latch: frame[update] for latch, update in self.latches.items()}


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

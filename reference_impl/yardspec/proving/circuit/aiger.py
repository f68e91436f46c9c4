"""A system in binary AIGER, with one output that is true when the goal is reached."""

from dataclasses import dataclass

from yardspec.engines.circuit.gates import FALSE, Bit, negate
from yardspec.proving.circuit.system import System


@dataclass(frozen=True)
class Aiger:
    data: bytes
    latches: tuple[Bit, ...]
    """The system's latches in the file's order. One more follows: "the constraint has failed"."""


def to_aiger(system: System) -> Aiger:
    gates = system.gates
    failed = gates.variable()
    failed_next = gates.either(failed, negate(system.constraint))
    output = gates.both(negate(failed_next), system.goal)
    updates = {**system.latches, failed: failed_next}
    nodes = sorted(gates.cone([output, *updates.values()], {0}))
    inputs = [2 * node for node in nodes if not gates.nodes[node] and 2 * node not in updates]

    renumbered = {FALSE: FALSE}
    for variable in (*inputs, *updates):
        renumbered[variable] = 2 * len(renumbered)
    variables = len(renumbered) - 1

    def literal(bit: Bit) -> int:
        return renumbered[bit & ~1] ^ (bit & 1)

    body = bytearray()
    ands = 0
    for node in nodes:
        if operands := [literal(bit) for bit in gates.nodes[node]]:
            # AIGER's gates have two inputs; pairing from the front keeps the tree shallow.
            while len(operands) > 1:
                ands += 1
                result = 2 * (variables + ands)
                low, high = sorted(operands[:2])
                body += _varint(result - high) + _varint(high - low)
                operands = [*operands[2:], result]
            renumbered[2 * node] = operands[0]

    lines = [f"aig {variables + ands} {len(inputs)} {len(updates)} 1 {ands}"]
    lines += [str(literal(bit)) for bit in (*updates.values(), output)]
    return Aiger("\n".join([*lines, ""]).encode() + body, tuple(system.latches))


def _varint(number: int) -> bytes:
    encoded = bytearray()
    while number >= 0x80:
        encoded.append(number & 0x7F | 0x80)
        number >>= 7
    return bytes([*encoded, number])

"""Gates as clauses, for SAT solvers. A node's variable is its number plus one."""

from collections.abc import Iterable, Iterator

from yardspec.engines.circuit.gates import Bit, Gates


def literal(bit: Bit) -> int:
    variable = (bit >> 1) + 1
    return -variable if bit & 1 else variable


def defining_clauses(gates: Gates, bits: Iterable[Bit], defined: set[int]) -> Iterator[list[int]]:
    """The clauses that define the bits, but for the nodes in `defined`, which grows."""
    for node in gates.cone(bits, defined):
        if operands := [literal(bit) for bit in gates.nodes[node]]:
            yield [node + 1, *[-operand for operand in operands]]
            yield from [[-node - 1, operand] for operand in operands]
        elif node == 0:
            yield [-1]

"""Conditions on counts, as bits of a system."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple, TypeAlias

from yardspec.engines.circuit.gates import FALSE, TRUE, Bit, negate
from yardspec.model import (
    And,
    Comparison,
    Condition,
    Count,
    Implies,
    Not,
    OneAtATime,
    Or,
    Port,
    Remainder,
)
from yardspec.model.claims import OPERATORS, Operator, comparisons_in
from yardspec.model.conditions import weighted
from yardspec.proving.circuit.counters import Counter, remainders
from yardspec.proving.circuit.machine import Machine

Total: TypeAlias = tuple[tuple[Count, int], ...]
"""Counts with their weights, in a fixed order, the first of them positive."""

_MIRRORED: dict[Operator, Operator] = {"<": ">", "<=": ">=", ">": "<", ">=": "<="}
_COMPARED_EXACTLY_UP_TO = 16


class _Test(NamedTuple):
    """A comparison, with its counts on the left."""

    total: Total
    operator: Operator
    bounds: Mapping[int, Bit]
    """Each number that may stand on the right, and whether the remainders make it so."""


class Monitor:
    def __init__(
        self, machine: Machine, ports: Sequence[Port], conditions: Iterable[Condition], reach: int
    ) -> None:
        """Counting is exact for `reach` steps."""
        self._machine = machine
        self._latches = machine.latches
        self._edges = {port.name: port.edge for port in ports}
        self._history: dict[Count, list[Bit]] = {}
        self._remainders: dict[Remainder, list[Bit]] = {}
        self._tests = {c: self._test(c) for each in conditions for c in comparisons_in(each)}
        bounds: dict[Total, list[int]] = {}
        for test in self._tests.values():
            bounds.setdefault(test.total, []).extend(test.bounds)
        bounds.pop((), None)
        self.is_exact = True
        """Whether counting is exact at every step, not only within `reach`."""
        self._counters = {total: self._counter(total, b, reach) for total, b in bounds.items()}

    @property
    def first_crossings(self) -> list[Bit]:
        """For each total that only rises, the latch that says it is above 0."""
        return [c.stored[0] for total, c in self._counters.items() if min(w for _, w in total) > 0]

    def holds(self, condition: Condition) -> Bit:
        gates = self._latches.gates
        match condition:
            case Comparison():
                total, operator, bounds = self._tests[condition]
                return gates.any(
                    gates.both(is_so, self._compare(total, operator, bound))
                    for bound, is_so in bounds.items()
                )
            case OneAtATime():
                coming = [signal[0] for signal in self._machine.entering.values()]
                occupied = gates.any(signal[0] for signal in self._machine.inside.values())
                return gates.at_most(1, [*coming, occupied])
            case Not(operand):
                return negate(self.holds(operand))
            case And(operands):
                return gates.all([self.holds(operand) for operand in operands])
            case Or(operands):
                return gates.any([self.holds(operand) for operand in operands])
            case Implies(premise, conclusion):
                return gates.implies(self.holds(premise), self.holds(conclusion))

    def _test(self, comparison: Comparison) -> _Test:
        gates = self._latches.gates
        weights, number = weighted(comparison.left, comparison.right)
        bounds = {-number: TRUE}
        for term, weight in weights.items():
            if isinstance(term, Remainder):
                ways = defaultdict(list)
                for value, has_it in enumerate(self._remainder(term)):
                    for bound, is_so in bounds.items():
                        ways[bound - weight * value].append(gates.both(is_so, has_it))
                bounds = {bound: gates.any(bits) for bound, bits in ways.items()}
        total = sorted(((t, w) for t, w in weights.items() if isinstance(t, Count)), key=repr)
        if total and total[0][1] < 0:
            return _Test(
                tuple((count, -weight) for count, weight in total),
                _MIRRORED.get(comparison.operator, comparison.operator),
                {-bound: is_so for bound, is_so in bounds.items()},
            )
        return _Test(tuple(total), comparison.operator, bounds)

    def _compare(self, total: Total, operator: Operator, bound: int) -> Bit:
        if not total:
            return TRUE if OPERATORS[operator](0, bound) else FALSE
        counter = self._counters[total]
        reached, passed = counter.at_least(bound), counter.at_least(bound + 1)
        equal = self._latches.gates.both(reached, negate(passed))
        return {
            "==": equal,
            "!=": negate(equal),
            "<": negate(reached),
            "<=": negate(passed),
            ">": passed,
            ">=": reached,
        }[operator]

    def _counter(self, total: Total, bounds: list[int], reach: int) -> Counter:
        rise = sum(weight for _, weight in total if weight > 0)
        if fall := rise - sum(weight for _, weight in total):
            low, high = -reach * fall - 1, reach * rise + 1
            self.is_exact = False
        else:
            needed = max(0, *bounds) + 1
            low, high = 0, min(needed, max(_COMPARED_EXACTLY_UP_TO, reach * rise + 1))
            self.is_exact &= high == needed
        return Counter(self._latches, [(self._grows(c), w) for c, w in total], low, high)

    def _remainder(self, remainder: Remainder) -> list[Bit]:
        if remainder not in self._remainders:
            weights, start = weighted(remainder.terms)
            changes = []
            for count, weight in weights.items():
                assert isinstance(count, Count), "there is no remainder of a remainder"
                changes.append((self._grows(count), weight))
            bits = remainders(self._latches, changes, start, remainder.modulus)
            self._remainders[remainder] = bits
        return self._remainders[remainder]

    def _grows(self, count: Count) -> Bit:
        present = replace(count, ago=0)
        history = self._history.setdefault(present, [self._crosses(present)])
        while len(history) <= count.ago:
            history.append(self._latches.delayed(history[-1]))
        return history[count.ago]

    def _crosses(self, count: Count) -> Bit:
        machine = self._machine
        if count.way == "entered":
            signal = machine.entering[count.port]
        else:
            signal = machine.step.leaving.get(self._edges[count.port], machine.palette.nothing)
        return machine.palette.has_colour(signal, count.colour) if count.colour else signal[0]

"""Conditions on counts, as bits of a system."""

from collections import Counter as Multiset
from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import TypeAlias

from yardspec.engines.circuit.gates import FALSE, TRUE, Bit, negate
from yardspec.model import And, Comparison, Condition, Count, Implies, Not, Or
from yardspec.model.claims import OPERATORS, Operator, comparisons_in
from yardspec.proving.circuit.counters import Counter
from yardspec.proving.circuit.system import Latches

Total: TypeAlias = tuple[tuple[Count, int], ...]
"""Counts with their weights, in a fixed order, the first of them positive."""

_MIRRORED: dict[Operator, Operator] = {"<": ">", "<=": ">=", ">": "<", ">=": "<="}
_COMPARED_EXACTLY_UP_TO = 16


class Monitor:
    def __init__(
        self,
        latches: Latches,
        crossing: Callable[[Count], Bit],
        conditions: Iterable[Condition],
        reach: int,
    ) -> None:
        """`crossing` says whether a count grows now. Counting is exact for `reach` steps."""
        self._latches = latches
        self._crossing = crossing
        self._history: dict[Count, list[Bit]] = {}
        bounds: dict[Total, list[int]] = {}
        for condition in conditions:
            for comparison in comparisons_in(condition):
                total, _, bound = _normalised(comparison)
                bounds.setdefault(total, []).append(bound)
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
                return self._compare(*_normalised(condition))
            case Not(operand):
                return negate(self.holds(operand))
            case And(operands):
                return gates.all([self.holds(operand) for operand in operands])
            case Or(operands):
                return gates.any([self.holds(operand) for operand in operands])
            case Implies(premise, conclusion):
                return gates.implies(self.holds(premise), self.holds(conclusion))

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
        ups = [self._grows(count) for count, weight in total for _ in range(weight)]
        downs = [self._grows(count) for count, weight in total for _ in range(-weight)]
        if downs:
            low, high = -reach * len(downs) - 1, reach * len(ups) + 1
            self.is_exact = False
        else:
            needed = max(0, *bounds) + 1
            low, high = 0, min(needed, max(_COMPARED_EXACTLY_UP_TO, reach * len(ups) + 1))
            self.is_exact &= high == needed
        return Counter(self._latches, ups, downs, low, high)

    def _grows(self, count: Count) -> Bit:
        present = replace(count, ago=0)
        history = self._history.setdefault(present, [self._crossing(present)])
        while len(history) <= count.ago:
            history.append(self._latches.delayed(history[-1]))
        return history[count.ago]


def _normalised(comparison: Comparison) -> tuple[Total, Operator, int]:
    """The comparison with its counts on the left and one number on the right."""
    weights: Multiset[Count] = Multiset()
    bound = 0
    for terms, sign in ((comparison.left, 1), (comparison.right, -1)):
        for term in terms:
            if isinstance(term, Count):
                weights[term] += sign
            else:
                bound -= sign * term
    total = sorted(((count, weight) for count, weight in weights.items() if weight), key=repr)
    if total and total[0][1] < 0:
        operator = _MIRRORED.get(comparison.operator, comparison.operator)
        return tuple((count, -weight) for count, weight in total), operator, -bound
    return tuple(total), comparison.operator, bound

"""The arithmetic of conditions: their values, their linear form, and their counts replaced."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace

from yardspec.model.claims import (
    OPERATORS,
    And,
    Comparison,
    Condition,
    Count,
    Implies,
    Multiple,
    Not,
    OneAtATime,
    Or,
    Remainder,
    Term,
    conditions_in,
    counts_in,
)

TRIVIAL: Condition = And(())
NEVER: Condition = Or(())


def total(terms: Iterable[Term], value: Callable[[Count], int]) -> int:
    def of(term: Term) -> int:
        match term:
            case Count():
                return value(term)
            case Multiple(factor, inner):
                return factor * of(inner)
            case Remainder(inner_terms, modulus):
                return total(inner_terms, value) % modulus
        return term

    return sum(map(of, terms))


def holds(condition: Condition, value: Callable[[Count], int], one_at_a_time: bool = True) -> bool:
    def of(each: Condition) -> bool:
        match each:
            case Comparison(left, operator, right):
                return bool(OPERATORS[operator](total(left, value), total(right, value)))
            case OneAtATime():
                return one_at_a_time
            case Not(operand):
                return not of(operand)
            case And(operands):
                return all(map(of, operands))
            case Or(operands):
                return any(map(of, operands))
            case Implies(premise, conclusion):
                return not of(premise) or of(conclusion)

    return of(condition)


def weighted(
    plus: Iterable[Term], minus: Iterable[Term] = ()
) -> tuple[dict[Count | Remainder, int], int]:
    """A difference of sums, as the weights that are not 0 and a number."""
    weights: Counter[Count | Remainder] = Counter()
    number = 0
    for terms, sign in ((plus, 1), (minus, -1)):
        for term in terms:
            if isinstance(term, int):
                number += sign * term
            elif isinstance(term, Multiple):
                weights[term.term] += sign * term.factor
            else:
                weights[term] += sign
    return {term: weight for term, weight in weights.items() if weight}, number


def times(factor: int, terms: Iterable[Term]) -> Iterator[Term]:
    for term in terms:
        if isinstance(term, int):
            yield factor * term
        else:
            own, inner = (term.factor, term.term) if isinstance(term, Multiple) else (1, term)
            yield inner if own * factor == 1 else Multiple(own * factor, inner)


def with_counts(condition: Condition, change: Callable[[Count], Count]) -> Condition:
    def core(term: Count | Remainder) -> Count | Remainder:
        return change(term) if isinstance(term, Count) else replace(term, terms=summed(term.terms))

    def changed(term: Term) -> Term:
        if isinstance(term, Multiple):
            return Multiple(term.factor, core(term.term))
        return term if isinstance(term, int) else core(term)

    def summed(terms: Sequence[Term]) -> tuple[Term, ...]:
        return tuple(map(changed, terms))

    def of(each: Condition) -> Condition:
        match each:
            case Comparison(left, operator, right):
                return Comparison(summed(left), operator, summed(right))
            case OneAtATime():
                return each
            case Not(operand):
                return Not(of(operand))
            case And(operands) | Or(operands):
                return type(each)(tuple(map(of, operands)))
            case Implies(premise, conclusion):
                return Implies(of(premise), of(conclusion))

    return of(condition)


def longest_ago(conditions: Iterable[Condition]) -> int:
    return max((count.ago for each in conditions for count in counts_in(each)), default=0)


def after_idle(condition: Condition, steps: int) -> Condition:
    """What the condition will say of today's counts after that many steps with no train."""
    return with_counts(condition, lambda count: replace(count, ago=max(0, count.ago - steps)))


def allow_idling(assumptions: Iterable[Condition]) -> bool:
    """Whether, once true, they are sure to stay true for as long as no train crosses a port."""
    others = [each for each in conjuncts(*assumptions) if each != OneAtATime()]
    is_nested = any(OneAtATime() in conditions_in(each) for each in others)
    return not is_nested and not longest_ago(others)


def conjuncts(*conditions: Condition) -> Iterator[Condition]:
    for condition in conditions:
        if isinstance(condition, And):
            yield from conjuncts(*condition.operands)
        else:
            yield condition


def never_counted(conditions: Iterable[Condition]) -> set[Count]:
    """The counts that the conditions plainly say are 0."""
    return {count for each in conjuncts(*conditions) for count in said_to_be_zero(each)}


def said_to_be_zero(condition: Condition) -> list[Count]:
    """The counts of a condition that says no more and no less than that they are all 0."""
    comparison = condition.operand if isinstance(condition, Not) else condition
    if not isinstance(comparison, Comparison):
        return []
    weights, number = weighted(comparison.left, comparison.right)
    counts = [term for term in weights if isinstance(term, Count)]
    if len(counts) < len(weights) or len({weight > 0 for weight in weights.values()}) != 1:
        return []

    def allows(difference: int) -> bool:
        compared = OPERATORS[comparison.operator](difference + number, 0)
        return bool(compared) != isinstance(condition, Not)

    # A comparison changes its value only where the two sides meet.
    least = min(weights.values(), key=abs)
    sign = 1 if least > 0 else -1
    beyond = [sign * max(abs(least), abs(number) + offset) for offset in (0, 1)]
    return counts if allows(0) and not any(map(allows, (least, *beyond))) else []

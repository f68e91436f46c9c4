"""What can be said of a gadget: conditions on the counts at its ports."""

import operator
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from enum import StrEnum
from typing import Any, Literal, TypeAlias

from yardspec.model.cells import Colour

Operator: TypeAlias = Literal["==", "!=", "<", "<=", ">", ">="]

Way: TypeAlias = Literal["entered", "exited"]

OPERATORS: dict[Operator, Callable[[Any, Any], Any]] = {
    "==": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}


@dataclass(frozen=True)
class Count:
    """The trains that have crossed a port so far, or had done so `ago` steps earlier."""

    way: Way
    port: str
    colour: Colour | None = None
    ago: int = 0

    def __str__(self) -> str:
        details = (self.port, self.colour, f"{self.ago} ago" if self.ago else None)
        return f"{self.way}({', '.join(detail for detail in details if detail)})"


@dataclass(frozen=True)
class Remainder:
    """What is left of a sum when it is divided, from 0 up. The sum holds no other remainder."""

    terms: tuple["Term", ...]
    modulus: int


@dataclass(frozen=True)
class Multiple:
    """A term that is subtracted has the factor -1."""

    factor: int
    term: Count | Remainder


Term: TypeAlias = Count | int | Multiple | Remainder


@dataclass(frozen=True)
class Comparison:
    """Each side is a sum."""

    left: tuple[Term, ...]
    operator: Operator
    right: tuple[Term, ...]


@dataclass(frozen=True)
class OneAtATime:
    """If a train comes in at this step, it is the only one in the gadget."""


@dataclass(frozen=True)
class Not:
    operand: "Condition"


@dataclass(frozen=True)
class And:
    operands: tuple["Condition", ...]


@dataclass(frozen=True)
class Or:
    operands: tuple["Condition", ...]


@dataclass(frozen=True)
class Implies:
    premise: "Condition"
    conclusion: "Condition"


Condition: TypeAlias = Comparison | OneAtATime | Not | And | Or | Implies


@dataclass(frozen=True)
class Assumption:
    name: str
    condition: Condition


class ClaimKind(StrEnum):
    ALWAYS = "always"
    FINALLY = "finally"
    POSSIBLE = "possible"
    WORKS = "works"


@dataclass(frozen=True)
class Promise:
    """The terms of a `works` claim.

    On the rails of `design` nothing crashes, and the gadget is empty `within` steps after the last
    train came in. Whenever it is empty and `when` holds, its stations are done and the claim's
    condition holds.
    """

    design: str
    within: int
    when: Condition | None = None


@dataclass(frozen=True)
class Claim:
    name: str
    kind: ClaimKind
    condition: Condition
    given: tuple[str, ...] = ()
    promise: Promise | None = None
    """Set exactly when the kind is `works`."""


def conditions_in(condition: Condition) -> Iterator[Condition]:
    """The condition itself and all those inside it."""
    yield condition
    match condition:
        case Not(operand):
            yield from conditions_in(operand)
        case And(operands) | Or(operands):
            for operand in operands:
                yield from conditions_in(operand)
        case Implies(premise, conclusion):
            yield from conditions_in(premise)
            yield from conditions_in(conclusion)


def comparisons_in(condition: Condition) -> Iterator[Comparison]:
    return (each for each in conditions_in(condition) if isinstance(each, Comparison))


def terms_in(terms: Iterable[Term]) -> Iterator[Term]:
    """The terms and all those inside them."""
    for term in terms:
        yield term
        if isinstance(term, Multiple):
            yield from terms_in([term.term])
        elif isinstance(term, Remainder):
            yield from terms_in(term.terms)


def counts_in(condition: Condition) -> Iterator[Count]:
    for comparison in comparisons_in(condition):
        terms = terms_in(comparison.left + comparison.right)
        yield from (term for term in terms if isinstance(term, Count))

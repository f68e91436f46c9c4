"""What can be said of a gadget: conditions on the counts at its ports."""

import operator
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from enum import StrEnum
from typing import Any, Literal, TypeAlias

from yardspec.model.cells import Colour

Operator: TypeAlias = Literal["==", "!=", "<", "<=", ">", ">="]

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

    way: Literal["entered", "exited"]
    port: str
    colour: Colour | None = None
    ago: int = 0

    def __str__(self) -> str:
        details = (self.port, self.colour, f"{self.ago} ago" if self.ago else None)
        return f"{self.way}({', '.join(detail for detail in details if detail)})"


@dataclass(frozen=True)
class Comparison:
    """Each side is a sum."""

    left: tuple[Count | int, ...]
    operator: Operator
    right: tuple[Count | int, ...]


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


Condition: TypeAlias = Comparison | Not | And | Or | Implies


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


def comparisons_in(condition: Condition) -> Iterator[Comparison]:
    match condition:
        case Comparison():
            yield condition
        case Not(operand):
            yield from comparisons_in(operand)
        case And(operands) | Or(operands):
            for operand in operands:
                yield from comparisons_in(operand)
        case Implies(premise, conclusion):
            yield from comparisons_in(premise)
            yield from comparisons_in(conclusion)


def counts_in(condition: Condition) -> Iterator[Count]:
    for comparison in comparisons_in(condition):
        yield from (term for term in comparison.left + comparison.right if isinstance(term, Count))

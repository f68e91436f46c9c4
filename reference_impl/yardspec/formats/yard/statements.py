"""Conditions and claims as `.yard` text."""

from collections.abc import Sequence

from yardspec.formats.yard.words import name_text
from yardspec.model import (
    And,
    Claim,
    Comparison,
    Condition,
    Count,
    Implies,
    Multiple,
    Not,
    OneAtATime,
    Or,
    Remainder,
)
from yardspec.model.claims import Term

_BINDING = {Implies: 0, Or: 1, And: 2, Not: 3, Comparison: 4, OneAtATime: 4}


def claim_text(claim: Claim) -> str:
    """What follows the colon."""
    mode = str(claim.kind)
    if promise := claim.promise:
        when = f" when {condition_text(promise.when)}" if promise.when else ""
        mode = f"design {name_text(promise.design)} works within {promise.within}{when} then"
    return f"{mode} {condition_text(claim.condition)}"


def condition_text(condition: Condition, binding: int = 0) -> str:
    """In brackets if it binds less tightly than `binding`."""
    own = _BINDING[type(condition)]
    match condition:
        case Comparison((Remainder(terms, 2),), "==", (0 | 1 as remainder,)):
            text = f"{'odd' if remainder else 'even'}({_sum_text(terms)})"
        case Comparison(left, operator, right):
            text = f"{_sum_text(left)} {operator} {_sum_text(right)}"
        case OneAtATime():
            text = "one_at_a_time"
        case Not(operand):
            text = f"not {condition_text(operand, own)}"
        case And(operands):
            text = " and ".join(condition_text(each, own + 1) for each in operands) or "0 == 0"
        case Or(operands):
            text = " or ".join(condition_text(each, own + 1) for each in operands) or "0 != 0"
        case Implies(premise, conclusion):
            text = f"{condition_text(premise, own + 1)} implies {condition_text(conclusion, own)}"
    return f"({text})" if own < binding else text


def count_text(count: Count) -> str:
    details = (name_text(count.port), count.colour, f"{count.ago} ago" if count.ago else None)
    return f"{count.way}({', '.join(filter(None, details))})"


def _sum_text(terms: Sequence[Term]) -> str:
    first, *rest = [_term_text(term) for term in terms] or ["0"]
    return first + "".join(f" - {text[1:]}" if text[0] == "-" else f" + {text}" for text in rest)


def _term_text(term: Term) -> str:
    match term:
        case Count():
            return count_text(term)
        case Remainder((Count() as count,), modulus):
            return f"{count_text(count)} % {modulus}"
        case Remainder(terms, modulus):
            return f"({_sum_text(terms)}) % {modulus}"
        case Multiple(factor, inner):
            text = f"({_term_text(inner)})" if isinstance(inner, Remainder) else _term_text(inner)
            return f"-{text}" if factor == -1 else f"{factor} * {text}"
    return str(term)

"""Reading assumptions, claims and their conditions."""

from yardspec.formats.json_format.boards import read_colour
from yardspec.formats.json_format.values import Value
from yardspec.formats.validation import term_refusal
from yardspec.model import (
    And,
    Assumption,
    Claim,
    ClaimKind,
    Comparison,
    Condition,
    Count,
    Implies,
    Not,
    OneAtATime,
    Or,
    Promise,
    Remainder,
)
from yardspec.model.claims import OPERATORS, Term, Way
from yardspec.model.conditions import times
from yardspec.support import limits

_WAYS: tuple[Way, ...] = ("entered", "exited")
# The fewest and the most operands of each.
_CONNECTIVES = {"not": (1, 1), "and": (2, None), "or": (2, None), "implies": (2, 2)}


def read_assumption(value: Value) -> Assumption:
    value.has_keys("name", "condition")
    return Assumption(value["name"].text(), _condition(value["condition"]))


def read_claim(value: Value) -> Claim:
    kind = value["kind"].word("kind of claim", ClaimKind)
    terms = ("design", "within", "when") if kind is ClaimKind.WORKS else ()
    value.has_keys("name", "kind", "given", "condition", *terms)
    return Claim(
        value["name"].text(),
        kind,
        _condition(value["condition"]),
        value.each("given", Value.text),
        _promise(value) if terms else None,
    )


def _promise(claim: Value) -> Promise:
    when = claim.optional("when", _condition)
    return Promise(claim["design"].text(), claim["within"].number(), when)


def _condition(value: Value, depth: int = 1) -> Condition:
    if depth > limits.CONDITION_DEPTH.most:
        Value(None, value.file).refuse(limits.CONDITION_DEPTH.refusal)
    operator = value["op"].word("operator", [*OPERATORS, *_CONNECTIVES, "one_at_a_time"])
    if operator == "one_at_a_time":
        value.has_keys("op")
        return OneAtATime()
    if operator not in _CONNECTIVES:
        value.has_keys("op", "left", "right")
        left, right = (_sum(value[side]) for side in ("left", "right"))
        return Comparison(left, value["op"].word("operator", OPERATORS), right)
    value.has_keys("op", "operands")
    listed = value["operands"].elements(*_CONNECTIVES[operator])
    operands = [_condition(operand, depth + 1) for operand in listed]
    match operator:
        case "not":
            return Not(*operands)
        case "implies":
            return Implies(*operands)
        case "and":
            return And(tuple(operands))
        case _:
            return Or(tuple(operands))


def _sum(value: Value, in_remainder: bool = False) -> tuple[Term, ...]:
    return tuple(_term(term, in_remainder) for term in value.elements(1))


def _term(value: Value, in_remainder: bool) -> Term:
    if not isinstance(value.data, dict):
        return _checked(value, value.number(may_be_negative=True))
    if value.get("sum") and not in_remainder:
        value.has_keys("sum", "modulo", "times")
        term = _checked(value, Remainder(_sum(value["sum"], True), value["modulo"].number()))
    else:
        term = _count(value)
    factor = value.get("times")
    [term] = times(factor.number(may_be_negative=True) if factor else 1, [term])
    return _checked(value, term)


def _checked(value: Value, term: Term) -> Term:
    if refusal := term_refusal(term):
        value.refuse(refusal)
    return term


def _count(value: Value) -> Count:
    value.has_keys("count", "port", "colour", "ago", "times")
    return Count(
        value["count"].word("count", _WAYS),
        value["port"].text(),
        value.optional("colour", read_colour),
        value.optional("ago", Value.number) or 0,
    )

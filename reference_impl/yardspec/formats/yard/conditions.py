"""Reading the conditions of assumptions and claims."""

from lark import Token

from yardspec.formats.validation import term_refusal
from yardspec.formats.yard import words
from yardspec.formats.yard.source import Node, Source, pieces
from yardspec.model import (
    And,
    Comparison,
    Condition,
    Count,
    Implies,
    Not,
    OneAtATime,
    Or,
    Remainder,
)
from yardspec.model.claims import OPERATORS, Term
from yardspec.model.conditions import times
from yardspec.support import limits

_OPERATORS = {str(operator): operator for operator in OPERATORS}


def read_condition(source: Source, node: Node, depth: int = 1) -> Condition:
    if depth > limits.CONDITION_DEPTH.most:
        source.complain(node, limits.CONDITION_DEPTH.refusal)
        raise source.error()
    match node.data:
        case "comparison":
            left, sign, right = pieces(node)
            operator = _OPERATORS[words.OPERATOR_SIGNS.get(str(sign), str(sign))]
            return Comparison(_terms(source, left), operator, _terms(source, right))
        case "parity":
            word, inner = pieces(node)
            remainder = _checked(source, word, [Remainder(_terms(source, inner), 2)])
            return Comparison(remainder, "==", (int(word.type == "ODD"),))
        case "one_at_a_time":
            return OneAtATime()
    operands = [read_condition(source, operand, depth + 1) for operand in pieces(node)]
    match node.data:
        case "negation":
            return Not(*operands)
        case "implication":
            return Implies(*operands)
        case "conjunction":
            return And(tuple(operands))
        case _:
            return Or(tuple(operands))


def _terms(source: Source, piece: Node | Token) -> tuple[Term, ...]:
    """Brackets are multiplied out."""
    if isinstance(piece, Token):
        return _checked(source, piece, [source.number(piece)])
    if piece.data == "count":
        return (_count(source, piece),)
    if piece.data == "product":
        return _product(source, piece)
    terms: list[Term] = []
    for sign, operand in zip(pieces(piece)[::2], pieces(piece)[1::2], strict=True):
        terms += times(-1 if sign == "-" else 1, _terms(source, operand))
    return tuple(terms)


def _product(source: Source, node: Node) -> tuple[Term, ...]:
    first, *rest = pieces(node)
    left = _terms(source, first)
    for sign, operand in zip(rest[::2], rest[1::2], strict=True):
        right = _terms(source, operand)
        if sign == "*" and _number(right) is None:
            left, right = right, left
        if (number := _number(right)) is None:
            needs = "a number on one side" if sign == "*" else "a number on its right"
            source.complain(sign, f"`{sign}` needs {needs}")
        else:
            product = times(number, left) if sign == "*" else [Remainder(left, number)]
            left = _checked(source, sign, list(product))
    return left


def _number(terms: tuple[Term, ...]) -> int | None:
    numbers = [term for term in terms if isinstance(term, int)]
    return sum(numbers) if len(numbers) == len(terms) else None


def _checked(source: Source, where: Token, terms: list[Term]) -> tuple[Term, ...]:
    if refusal := next(filter(None, map(term_refusal, terms)), None):
        source.complain(where, refusal)
        return (1,)
    return tuple(terms)


def _count(source: Source, node: Node) -> Count:
    way, port, colour, ago = pieces(node)
    count = Count(
        "entered" if way.type == "ENTERED" else "exited",
        source.text_of(port),
        source.word(colour, words.COLOURS) if colour else None,
        source.number(ago) if ago else 0,
    )
    return source.note(count, {"port": port, "ago": ago})

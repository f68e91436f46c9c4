"""Reading the conditions of assumptions and claims."""

from collections.abc import Iterator

from lark import Token

from yardspec.formats.yard import words
from yardspec.formats.yard.source import Node, Source, pieces
from yardspec.model import And, Comparison, Condition, Count, Implies, Not, Or
from yardspec.model.claims import OPERATORS
from yardspec.support import limits

_OPERATORS = {str(operator): operator for operator in OPERATORS}


def read_condition(source: Source, node: Node, depth: int = 1) -> Condition:
    if depth > limits.CONDITION_DEPTH.most:
        source.complain(node, limits.CONDITION_DEPTH.refusal)
        raise source.error()
    if node.data == "comparison":
        left, sign, right = pieces(node)
        operator = _OPERATORS[words.OPERATOR_SIGNS.get(str(sign), str(sign))]
        return Comparison(tuple(_terms(source, left)), operator, tuple(_terms(source, right)))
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


def _terms(source: Source, node: Node) -> Iterator[Count | int]:
    """Brackets inside a sum change nothing, so they are dropped."""
    waiting: list[Node | Token] = [node]
    while waiting:
        term = waiting.pop()
        if isinstance(term, Token):
            number = source.number(term)
            if number > limits.CLAIM_NUMBER.most:
                source.complain(term, limits.CLAIM_NUMBER.refusal)
            yield number
        elif term.data == "count":
            yield _count(source, term)
        else:
            waiting += reversed(pieces(term))


def _count(source: Source, node: Node) -> Count:
    way, port, colour, ago = pieces(node)
    count = Count(
        "entered" if way.type == "ENTERED" else "exited",
        source.text_of(port),
        source.word(colour, words.COLOURS) if colour else None,
        source.number(ago) if ago else 0,
    )
    return source.note(count, {"port": port, "ago": ago})

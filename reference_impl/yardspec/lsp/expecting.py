"""What the grammar allows at the end of an unfinished text."""

from typing import Any, NamedTuple

from lark import Token, UnexpectedToken
from lark.parsers.lalr_analysis import Reduce

from yardspec.formats.yard.scanner import END, Scanner, grammar
from yardspec.formats.yard.source import start_of


class Expected(NamedTuple):
    keywords: list[str]
    word: str | None
    """The rule that a plain word would be read by here, such as `colour` or `name`."""
    begun: list[Token]
    """The tokens of the statement in hand that are not yet part of a finished piece of it."""
    is_in_rows: bool


def expected_after(text: str) -> Expected:
    lark = grammar()
    scanner = Scanner(lark, text)
    parser: Any = lark.parse_interactive()
    stumbled_at, last = -1, Token(END, "")
    while (token := scanner.next(parser.choices())).type != END:
        try:
            parser.feed_token(last := token)
        except UnexpectedToken:
            # The token may begin the next statement. If it does not, its line is skipped.
            _drop_statement(parser)
            is_again = start_of(token) == stumbled_at
            scanner.offset = stumbled_at = start_of(token)
            if is_again:
                scanner.offset = f"{text}\n".index("\n", stumbled_at)
    state = parser.parser_state
    keywords = [w for w, kind in scanner.literals.items() if w[0].isalpha() and _fed(state, kind)]
    begun = [piece for piece in state.value_stack if isinstance(piece, Token)]
    opening = max((i for i, each in enumerate(begun) if each.type == "LBRACE"), default=-1)
    return Expected(keywords, _word_rule(state), begun[opening + 1 :], last.type == "ROWS")


def _drop_statement(parser: Any) -> None:
    state = parser.parser_state
    while state.value_stack and getattr(state.value_stack[-1], "type", None) != "LBRACE":
        state.value_stack.pop()
        state.state_stack.pop()


def _fed(state: Any, kind: str) -> list[int] | None:
    """The parser's states after a token of that kind. Lark's own `accepts` copies every tree."""
    table, stack = state.parse_conf.states, list(state.state_stack)
    while kind in table[stack[-1]]:
        action, argument = table[stack[-1]][kind]
        if action is not Reduce:
            return [*stack, argument]
        del stack[len(stack) - len(argument.expansion) :]
        stack.append(table[stack[-1]][argument.origin.name][1])
    return None


def _word_rule(state: Any) -> str | None:
    if (stack := _fed(state, "WORD")) is None:
        return None
    actions = state.parse_conf.states[stack[-1]].values()
    return next((str(rule.origin.name) for action, rule in actions if action is Reduce), None)

"""Parsing `.yard` text, and carrying on after a mistake so that the next is found too."""

import re
from typing import Any

from lark import Token, UnexpectedToken

from yardspec.formats.mistakes import closest, either, shown
from yardspec.formats.yard.scanner import END, Scanner, grammar
from yardspec.formats.yard.source import Node, Source, start_of
from yardspec.support import limits

_MISTAKE = "_MISTAKE"
# Past this the text is not `.yard` at all, and reading on would only take time.
_MOST_RECOVERIES = 1_000
_BLOCK_OPENING = re.compile(r"(?:level|gadget|private)\s[^\n{}]*\{", re.IGNORECASE)
_BOARD_OPENING = re.compile(r"board\s*\{", re.IGNORECASE)
_REST_OF_NAME = re.compile(r"[\w \t'.,!?-]+(?=\{)")
_LANDMARKS = re.compile(r'//[^\n]*|"[^"\n]*"|[{}\n]')
_DESCRIPTIONS = {
    "WORD": "a word",
    "NUMBER": "a number",
    "STRING": "text in double quotes",
    "SYMBOL": "a legend entry such as `S = splitter west`",
    "OPERATOR": "a comparison such as `==`",
}
_MEANT_AS_COMPARISON = {"=": "write `==`", "=>": "write `>=`"}
_HINTS = {
    "#": "comments start with `//`",
    "/": "comments start with `//`",
    ";": "a line needs no `;`",
    "&": "write `and`",
    "|": "write `or`",
    "!": "write `not`",
    "-": "there are no negative numbers here",
    "−": "write `-`",
    "×": "write `*`",
    "⇒": "write `implies`",
    "→": "write `implies`",
    "mod": "write `%`, as in `(entered(a) + 1) % 2 == 0`",
    "is": "write `even(…)` or `odd(…)`",
    "mirrored": "it comes after the position and before `turned`",
    "\x1b": "remove the terminal's colour codes",
    "'": "text goes in double quotes",
    '"': "this quote is not closed on its line",
}


def parse(source: Source, keep_all_tokens: bool = False) -> Node:
    """The tree of all that could be parsed. The mistakes are left in `source`."""
    return _Parser(source, keep_all_tokens).parse()


class _Parser:
    def __init__(self, source: Source, keep_all_tokens: bool) -> None:
        lark = grammar(keep_all_tokens)
        self.source = source
        self.scanner = Scanner(lark, source.text)
        self.lalr: Any = lark.parse_interactive()
        self.open_braces: list[Token] = []
        self.open_brackets = 0
        self.previous = Token(END, "", 0)
        self.recovering = False
        self.recoveries = 0

    def parse(self) -> Node:
        for _ in range(limits.TOKENS.most + 1):
            token = self.scanner.next(self.lalr.choices())
            # No word is reserved, so in an unclosed legend `board` would pass for a colour.
            in_legend = len(self.open_braces) == 2 and token.type == "WORD"
            if in_legend and self.closed_before(token, _BOARD_OPENING):
                continue
            try:
                tree = self.feed(token)
            except UnexpectedToken:
                self.recover(token)
                self.recoveries += 1
                if self.recoveries == _MOST_RECOVERIES:
                    raise self.source.error() from None
            else:
                if tree is not None:
                    return tree
                self.recovering &= token.type == "RBRACE"
                self.previous = token
        self.source.complain(self.previous, limits.TOKENS.refusal)
        raise self.source.error()

    def feed(self, token: Token) -> Node | None:
        tree: Node | None = self.lalr.feed_token(token)
        if token.type == "LBRACE":
            self.open_braces.append(token)
        elif token.type == "RBRACE":
            self.open_braces.pop()
        elif token.type in ("LPAR", "RPAR"):
            self.count_bracket(token)
        return tree

    def count_bracket(self, token: Token) -> None:
        self.open_brackets += 1 if token.type == "LPAR" else -1
        is_of_a_count = self.previous.type in ("ENTERED", "EXITED")
        if self.open_brackets - is_of_a_count > limits.CONDITION_DEPTH.most:
            self.source.complain(token, limits.CONDITION_DEPTH.refusal)
            raise self.source.error()

    def closed_before(self, token: Token, opening: re.Pattern[str]) -> bool:
        """If the text ends here, or such a block opens, supply the `}` that is missing."""
        start = start_of(token)
        at_next_block = token.type == END or opening.match(self.source.text, start)
        if not at_next_block or "RBRACE" not in self.lalr.accepts():
            return False
        self.complain(self.open_braces[-1], "this `{` is never closed: a `}` is missing")
        self.feed(Token("RBRACE", "}", start))
        self.scanner.offset = start
        return True

    def recover(self, token: Token) -> None:
        start = start_of(token)
        accepted = self.lalr.accepts()
        if self.closed_before(token, _BLOCK_OPENING):
            return
        keywords = [word for word, kind in self.scanner.literals.items() if kind in accepted]
        may_be_a_slip = token.type == "WORD" and str(token) not in _HINTS
        guess = closest(token, filter(str.isidentifier, keywords)) if may_be_a_slip else None
        if guess:
            self.complain(token, f"unexpected {shown(token)}; did you mean `{guess}`?")
            self.feed(Token(self.scanner.literals[guess], guess, start))
            return
        starts_line = "\n" in self.source.text[self.previous_end : start]
        after_name = "LBRACE" in accepted and not self.open_braces and not starts_line
        if after_name and (rest := _REST_OF_NAME.match(self.source.text, start)):
            self.complain(token, "a name that is not one word goes in double quotes")
            self.scanner.offset = rest.end()
            return
        is_cut_short = _MISTAKE not in accepted and (starts_line or token.type == END)
        if self.previous.type == "ROWS" and not self.recovering:
            self.complain(self.open_braces[-1], "this `{` is never closed: a `}` is missing")
        elif is_cut_short:
            cause = f"expected {self.describe(accepted)} after {shown(self.previous)}"
            self.complain(self.previous_end, cause)
        else:
            self.complain(token, self.cause(token, accepted))
        dropped = self.drop_statement(start)
        self.open_brackets = 0
        self.scanner.offset = start if is_cut_short else self.end_of_statement(token)
        self.source.lose(self.source.text[dropped : self.scanner.offset])

    @property
    def previous_end(self) -> int:
        return start_of(self.previous) + len(self.previous)

    def complain(self, where: Token | int, cause: str) -> None:
        """What goes wrong straight after a mistake is most likely the same mistake."""
        if not self.recovering:
            self.source.complain(where, cause)
        self.recovering = True

    def cause(self, token: Token, accepted: set[str]) -> str:
        hints = _HINTS | _MEANT_AS_COMPARISON if "OPERATOR" in accepted else _HINTS
        if self.source.text.startswith("->", self.previous_end - 1):
            return "unexpected `->`; write `implies`"
        hint = hints.get(str(token))
        if hint:
            return f"unexpected {shown(token)}; {hint}"
        return f"expected {self.describe(accepted)}, not {shown(token)}"

    def describe(self, accepted: set[str]) -> str:
        if {"WORD", "STRING"} <= accepted:
            return "a name"
        literals = sorted(self.scanner.literals.items())
        choices = [text for kind, text in _DESCRIPTIONS.items() if kind in accepted]
        return either(choices + [f"`{text}`" for text, kind in literals if kind in accepted])

    def drop_statement(self, start: int) -> int:
        """Forget the unfinished statement, as yacc does. Gives the start of its first line."""
        state = self.lalr.parser_state
        while True:
            try:
                self.lalr.feed_token(Token(_MISTAKE, "", start))
            except UnexpectedToken:
                state.state_stack.pop()
                dropped = state.value_stack.pop()
                if isinstance(dropped, Token):
                    start = min(start, start_of(dropped))
                    if self.open_braces and dropped is self.open_braces[-1]:
                        self.open_braces.pop()
            else:
                return start

    def end_of_statement(self, token: Token) -> int:
        """The end of the token's line, or of a block that opens on it, or a `}` that ends it."""
        depth = 0
        for landmark in _LANDMARKS.finditer(self.source.text, start_of(token)):
            if landmark.group() == "}" and not depth:
                return landmark.start() if self.open_braces else landmark.end()
            if landmark.group() == "\n" and not depth:
                return landmark.end()
            depth += {"{": 1, "}": -1}.get(landmark.group(), 0)
        return len(self.source.text)

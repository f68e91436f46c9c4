"""Cutting `.yard` text into the grammar's tokens, given what the parser can take next."""

import re
from collections.abc import Container
from contextlib import suppress
from functools import cache
from importlib.resources import files
from importlib.util import cache_from_source
from pathlib import Path

from lark import Lark, Token
from lark.lexer import PatternStr

END = "$END"
STRAY = "STRAY"
_SUBTRACTED_FROM = re.compile(r"[0-9]+(?=-)")


@cache
def grammar(keep_all_tokens: bool = False) -> Lark:
    text = files("yardspec.grammar").joinpath("yard.lark").read_text(encoding="utf-8")
    # Building the tables is a third of our start-up, so they are kept beside Python's bytecode.
    # Lark builds them again if they are stale or damaged, and carries on if it cannot write.
    tables = Path(cache_from_source(__file__)).with_suffix(f".{keep_all_tokens:d}.tables")
    with suppress(OSError):
        tables.parent.mkdir(exist_ok=True)
    return Lark(
        text, parser="lalr", lexer="basic", keep_all_tokens=keep_all_tokens, cache=str(tables)
    )


class Scanner:
    """Unlike Lark's own lexer it takes whole words only, so `levelone` is not `level one`."""

    def __init__(self, lark: Lark, text: str) -> None:
        self.text = text
        self.offset = 0
        self.literals = {
            terminal.pattern.value: terminal.name
            for terminal in lark.terminals
            if isinstance(terminal.pattern, PatternStr)
        }
        patterns = {terminal.name: terminal.pattern.to_regexp() for terminal in lark.terminals}
        kinds = [f"(?P<{k}>{patterns[k]})" for k in ("NUMBER", "WORD", "STRING", "OPERATOR")]
        self._ignored = f"(?:{patterns['SPACE']}|{patterns['COMMENT']})*+"
        self._any = re.compile(f"{self._ignored}(?:{'|'.join(kinds)}|(?P<{STRAY}>=>|.?))")
        self._symbol = re.compile(f"{self._ignored}(?P<SYMBOL>{patterns['SYMBOL']})")
        self._rows = re.compile(f"(?P<ROWS>(?:{patterns['ROWS']})?)")

    def next(self, wanted: Container[str]) -> Token:
        match = (
            ("ROWS" in wanted and self._rows.match(self.text, self.offset))
            or ("SYMBOL" in wanted and self._symbol.match(self.text, self.offset))
            or self._any.match(self.text, self.offset)
        )
        assert match is not None
        kind = match.lastgroup or STRAY
        value = match.group(kind)
        self.offset = match.end()
        if kind == "WORD" and "WORD" not in wanted and (number := _SUBTRACTED_FROM.match(value)):
            # A name may hold `-`, but no name can come here: this is `2-entered(a)`.
            self.offset -= len(value) - number.end()
            kind, value = "NUMBER", number.group()
        elif kind == STRAY:
            kind = self.literals.get(value, STRAY) if value else END
        elif kind == "WORD" and self.literals.get(value.lower(), "") in wanted:
            kind = self.literals[value.lower()]
        return Token(kind, value, self.offset - len(value))

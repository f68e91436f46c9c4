"""Formulas as people type them: `a|b|c b|d`, or `(x1 | x2) & (x2 | x3)`."""

import re
import unicodedata
from typing import NoReturn, TypeAlias

from yardspec.formats.decoding import place_at
from yardspec.formats.instances.formula import Formula
from yardspec.formats.mistakes import shown
from yardspec.support import limits
from yardspec.support.errors import InputError

NEGATED = "a negated literal: the reduction is from Min-Mon-SAT, whose literals are all positive"

_TOKEN = re.compile(
    r"""(?P<blank>[\s\u200b\ufeff]+|//.*|\#.*)
      | (?P<or>\|\|?|∨|\\/|(?i:or)\b)
      | (?P<and>&&?|∧|/\\|(?i:and)\b)
      | (?P<not>[!~¬−-]|(?i:not)\b)
      | (?P<name>\w+)
      | (?P<open>\() | (?P<close>\)) | (?P<other>.)""",
    re.VERBOSE,
)

_Clauses: TypeAlias = list[list[str]]


def read_formula_text(text: str, name: str) -> Formula:
    return Formula.from_clauses(_Reader(unicodedata.normalize("NFC", text), name).formula())


class _Reader:
    def __init__(self, text: str, name: str) -> None:
        self._text, self._name = text, name
        self._tokens = (token for token in _TOKEN.finditer(text) if token.lastgroup != "blank")
        self._token = next(self._tokens, None)

    def formula(self) -> _Clauses:
        clauses = self._conjunction(0) if self._token else []
        if self._token:
            self._fail("this bracket was never opened")
        return clauses

    def _conjunction(self, depth: int) -> _Clauses:
        clauses: _Clauses = []
        has_and, loose_or = False, None
        while True:
            more, loose = self._disjunction(depth)
            clauses += more
            loose_or = loose_or or loose
            if self._kind in (None, "close"):
                break
            if self._kind == "and":
                has_and = True
                self._advance()
        if has_and and loose_or:
            self._fail("put each clause in brackets: `a | b & c` can be read in two ways", loose_or)
        return clauses

    def _disjunction(self, depth: int) -> tuple[_Clauses, re.Match[str] | None]:
        """Also an `or` with a space beside it, if there is one. `a|b` is plainly one clause."""
        clauses, loose = self._operand(depth), None
        while self._kind == "or":
            sign = self._advance()
            if (
                self._text[sign.start() - 1].isspace()
                or self._text[sign.end() : sign.end() + 1].isspace()
            ):
                loose = sign
            right = self._operand(depth)
            if len(clauses) != 1 or len(right) != 1:
                self._fail("an `or` of conjunctions: the formula must be an `and` of clauses", sign)
            clauses[0] += right[0]
        return clauses, loose

    def _operand(self, depth: int) -> _Clauses:
        kind = self._kind
        if kind == "name":
            return [[self._advance().group()]]
        if kind == "not":
            self._fail(NEGATED)
        if kind != "open":
            found = shown(self._token.group()) if self._token else "the end"
            self._fail(f"expected a variable, but found {found}")
        if depth >= limits.CONDITION_DEPTH.most:
            self._fail(limits.CONDITION_DEPTH.refusal)
        opening = self._advance()
        clauses = [[]] if self._kind in ("close", None) else self._conjunction(depth + 1)
        if self._kind != "close":
            self._fail("this bracket is never closed", opening)
        self._advance()
        return clauses

    @property
    def _kind(self) -> str | None:
        return self._token.lastgroup if self._token else None

    def _advance(self) -> re.Match[str]:
        assert self._token is not None
        taken, self._token = self._token, next(self._tokens, None)
        return taken

    def _fail(self, cause: str, token: re.Match[str] | None = None) -> NoReturn:
        token = token or self._token
        offset = token.start() if token else len(self._text.rstrip())
        raise InputError(cause, place_at(self._name, self._text, offset))

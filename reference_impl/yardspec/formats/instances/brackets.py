"""Nested lists, sets and dictionaries, as JSON, Python, NumPy or a blackboard has them."""

import json
import re
import unicodedata
from collections.abc import Iterable
from contextlib import suppress
from typing import NoReturn, TypeAlias

from yardspec.formats.instances.names import Quoted
from yardspec.formats.instances.reading import Source
from yardspec.formats.mistakes import shown
from yardspec.support import limits

_TOKEN = re.compile(
    r"""(?P<blank>\s++|(?://|\#|%).*|```\w*|\$|\\(?:left|right|,))
      | (?P<empty>(?:frozen)?set\(\)|∅|\\emptyset)
      | (?P<call>(?:(?:np|numpy)\.)?(?:array|(?:frozen)?set|\w*Edge\w*View)\()
      | (?P<open>\\?\{|[(\[]) | (?P<close>\\?\}|[)\]])
      | (?P<string>"(?:\\.|[^"\\\n])*+"|'(?:\\.|[^'\\\n])*+')
      | (?P<word>[-+]?[0-9]++\.[0-9]*+(?:e[-+]?[0-9]++)?|[0-9]++e[-+][0-9]++|\w+_\{\w++\}|-?\w++)
      | (?P<comma>,) | (?P<semicolon>;) | (?P<equals>:?=) | (?P<colon>:)
      | (?P<other>.)""",
    re.VERBOSE,
)
_ASSIGNMENT = re.compile(r"(?:\s++|(?://|#|%).*+|```\w*+|\$)*+(?:\\?\w++\s*+:?=)?")
_PARTS = re.compile(r"(?im)(?:^|[,;])[^\S\n]*+(?:e|edges|clauses)\s*+:?=\s*+\\?[\[{]")
_CLOSERS = {"(": ")", "[": "]", "{": "}"}


class Group(list["Value"]):
    def __init__(self, bracket: str, items: "Iterable[Value]" = ()) -> None:
        super().__init__(items)
        self.bracket = bracket


Value: TypeAlias = "str | Group | dict[str, Value]"


def parse_brackets(source: Source) -> Group | None:
    """The groups at the top of the text. None unless it begins with a bracket.

    `V = {1, 2}, E = {{1, 2}}` is one dictionary. Another name before the whole is skipped.
    """
    has_parts = _PARTS.search(source.text) is not None
    start = None if has_parts else _ASSIGNMENT.match(source.text)
    parser = _Parser(source, start.end() if start else 0)
    if parser.kind not in ("open", "call") and not has_parts:
        return None
    limits.PARSED_TEXT.check(len(source.text), source.place())
    items = parser.items("", 0)
    if parser.kind is not None:
        parser.fail("this bracket was never opened")
    return items if isinstance(items, Group) else Group("", [items])


class _Parser:
    def __init__(self, source: Source, start: int) -> None:
        self._source = source
        self._tokens = (t for t in _TOKEN.finditer(source.text, start) if t.lastgroup != "blank")
        self._token = next(self._tokens, None)

    @property
    def kind(self) -> str | None:
        return self._token.lastgroup if self._token else None

    def items(self, bracket: str, depth: int) -> Value:
        """Up to a closing bracket. In MATLAB's `[0 1; 1 0]`, semicolons part the rows."""
        rows, entries = [Group(bracket)], {}
        while self.kind not in (None, "close"):
            if self.kind in ("comma", "semicolon"):
                if self._advance()[0] == ";" and bracket == "[":
                    rows.append(Group(bracket))
                continue
            item = self._value(depth)
            if (self.kind, bracket) in (("colon", "{"), ("equals", "")):
                self._advance()
                key = item if isinstance(item, str) else f"({', '.join(map(str, item))})"
                if key in entries:
                    self.fail(f"the key {shown(key)} is given twice")
                entries[str(key)] = self._value(depth)
            else:
                rows[-1].append(item)
        if entries and rows[0]:
            self.fail("some items in these brackets have a key, and some have none")
        if len(rows) == 1:
            return entries or rows[0]
        return Group(bracket, filter(None, rows))

    def _value(self, depth: int) -> Value:
        kind = self.kind
        if kind == "word":
            return re.sub("[{}]", "", self._advance()[0])
        if kind == "string":
            literal = self._advance()[0]
            with suppress(ValueError):
                return Quoted(unicodedata.normalize("NFC", json.loads(literal)))
            return Quoted(re.sub(r"\\(['\\])", r"\1", literal[1:-1]))
        if kind == "empty":
            self._advance()
            return Group("{")
        if kind not in ("open", "call"):
            self.fail(
                f"expected a name, but found {shown(self._token[0]) if self._token else 'the end'}"
            )
        if depth >= limits.CONDITION_DEPTH.most:
            self.fail(limits.CONDITION_DEPTH.refusal)
        opening = self._advance()
        inside = self.items(opening[0][-1], depth + 1)
        if self._token is None or self._token[0][-1] != _CLOSERS[opening[0][-1]]:
            self.fail("this bracket is never closed", opening)
        self._advance()
        return inside[0] if kind == "call" and isinstance(inside, Group) and inside else inside

    def _advance(self) -> re.Match[str]:
        assert self._token is not None
        taken, self._token = self._token, next(self._tokens, None)
        return taken

    def fail(self, cause: str, token: re.Match[str] | None = None) -> NoReturn:
        token = token or self._token
        offset = token.start() if token else len(self._source.text.rstrip())
        raise self._source.mistake_at(cause, offset)

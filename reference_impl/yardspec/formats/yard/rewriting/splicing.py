"""Replacing, adding and removing statements, with the comments in and around them kept."""

import re
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from lark import Token

from yardspec.formats.yard.drawing import INDENT
from yardspec.formats.yard.outline import Statement, end_of
from yardspec.formats.yard.source import start_of

_COMMENT = re.compile(r"//[^\n]*")
_INDENTATION = re.compile(r"[ \t]*")
_REST_OF_LINE = re.compile(r"[^\S\n]*(//[^\n]*)?(?=\n|\Z)")


class Splice(NamedTuple):
    start: int
    end: int
    text: str


def spliced(text: str, splices: Iterable[Splice]) -> str:
    """Texts that are added at one place stand in the order in which they were given."""
    kept, offset = [], 0
    for splice in sorted(splices, key=lambda splice: splice[:2]):
        kept += [text[offset : splice.start], splice.text]
        offset = max(offset, splice.end)
    return "".join(kept) + text[offset:]


def indentation_at(text: str, offset: int) -> str:
    match = _INDENTATION.match(text, text.rfind("\n", 0, offset) + 1)
    return match.group() if match else ""


def comments_among(text: str, tokens: Sequence[Token]) -> list[str]:
    """Those between the tokens, and among the rows of a board."""
    gaps = []
    for token, following in pairwise(tokens):
        start = start_of(token) if token.type == "ROWS" else end_of(token)
        gaps.append(text[start : start_of(following)])
    return _COMMENT.findall("\n".join(gaps))


def has_comment_after(text: str, statement: Statement) -> bool:
    rest = _REST_OF_LINE.match(text, statement.end)
    return bool(rest and rest.group(1))


def replacing(text: str, statement: Statement, lines: Sequence[str]) -> Splice:
    """The comments that were inside the statement come to stand above it."""
    newline = "\n" + indentation_at(text, statement.start)
    new = newline.join([*comments_among(text, statement.tokens), *lines])
    return Splice(statement.start, statement.end, new)


def removing(text: str, statement: Statement) -> Splice:
    """A line that held nothing else goes too."""
    if comments_among(text, statement.tokens):
        return replacing(text, statement, [""])
    line_start = text.rfind("\n", 0, statement.start)
    rest = _REST_OF_LINE.match(text, statement.end)
    if rest and rest.group(1):
        return Splice(statement.start, rest.start(1), "")
    if rest and line_start >= 0 and not text[line_start : statement.start].strip():
        return Splice(line_start, rest.end(), "")
    return Splice(statement.start, statement.end, "")


def adding(text: str, block: Statement, after: Statement | None, lines: Sequence[str]) -> Splice:
    """New lines in a block: below one of its statements, or at its top."""
    outer = indentation_at(text, block.start)
    own = (indentation_at(text, statement.start) for statement in block.inner)
    inner = next((found for found in own if len(found) > len(outer)), outer + INDENT)
    new = "".join(f"\n{inner}{line}".rstrip(" \t") for line in lines)
    offset = after.end if after else end_of(next(t for t in block.tokens if t.type == "LBRACE"))
    if rest := _REST_OF_LINE.match(text, offset):
        offset = rest.end()
    return Splice(offset, offset, new)

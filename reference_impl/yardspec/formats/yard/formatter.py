"""Laying `.yard` text out in the one usual way, with its comments and its meaning kept."""

from collections.abc import Iterator
from typing import NamedTuple

from lark import Token

from yardspec.formats.decoding import tidy
from yardspec.formats.quoting import quoted, unquoted
from yardspec.formats.yard import words
from yardspec.formats.yard.drawing import INDENT, aligned
from yardspec.formats.yard.grid import lines_of
from yardspec.formats.yard.parser import parse
from yardspec.formats.yard.reader import read_yard
from yardspec.formats.yard.source import Node, Source, pieces, start_of

_BLOCKS = {"level", "gadget", "legend", "scenario"}
_WORD_RULES = {"side", "colour", "tile_kind", "rule_set", "verdict", "turn"}
_AS_TYPED = {"WORD", "NUMBER", "SYMBOL"}


def format_yard(text: str, name: str = "<text>") -> str:
    """Raises `InputError` if the text has a mistake."""
    text = tidy(text)
    read_yard(text, name)
    page = _Page(text)
    previous = None
    for block in pieces(parse(Source(text, name), keep_all_tokens=True)):
        is_apart = previous is not None and not previous == block.data == "import"
        page.add_block(block, is_apart)
        previous = block.data
    return page.finish()


class _Leaf(NamedTuple):
    token: Token
    rule: str
    starts_statement: bool


def _leaves(block: Node) -> Iterator[_Leaf]:
    """A block's tokens in order. Brackets may nest deeply, so this does not recurse."""
    waiting: list[tuple[Node | Token, str, bool]] = [(block, "start", True)]
    while waiting:
        piece, rule, starts_statement = waiting.pop()
        if isinstance(piece, Token):
            yield _Leaf(piece, rule, starts_statement)
            continue
        children = [child for child in pieces(piece) if child is not None]
        waiting += [
            (child, piece.data, piece.data in _BLOCKS and not isinstance(child, Token))
            for child in reversed(children[1:])
        ]
        waiting += [(first, piece.data, starts_statement) for first in children[:1]]


def _spelling(leaf: _Leaf) -> str:
    token = leaf.token
    if leaf.rule == "side":
        return words.SIDES[token.lower()]
    if token.type == "STRING":
        return token if token.startswith('"') else quoted(unquoted(token))
    if token.type in _AS_TYPED and leaf.rule not in _WORD_RULES:
        return str(token)
    return words.OPERATOR_SIGNS.get(str(token), token.lower())


def _comment_in(line: str) -> str:
    _, slashes, comment = line.partition("//")
    return (slashes + comment).rstrip()


class _Page:
    def __init__(self, text: str) -> None:
        self.text = text
        self.offset = 0
        self.lines: list[str] = []
        self.depth = 0
        self.previous = ""
        self.after_sign = False

    def add_block(self, block: Node, is_apart: bool) -> None:
        leaves = list(_leaves(block))
        symbols = {str(leaf.token) for leaf in leaves if leaf.token.type == "SYMBOL"}
        for leaf in leaves:
            start = start_of(leaf.token)
            if leaf.token.type == "ROWS":
                self._add_rows(leaf.token, symbols)
            else:
                self._add_token(leaf, self.text[self.offset : start], is_apart)
            self.offset, is_apart = start + len(leaf.token), False

    def finish(self) -> str:
        self._add_comments(self.text[self.offset :] + "\n", 0, is_apart=False, is_last=True)
        return "".join(f"{line}\n" for line in self.lines)

    def _add_token(self, leaf: _Leaf, gap: str, is_apart: bool) -> None:
        text = _spelling(leaf)
        is_inside = not leaf.starts_statement and text != "}"
        # Where a statement runs over several lines is the writer's choice.
        if not is_inside or "//" in gap or ("\n" in gap and text != "{"):
            self._add_comments(gap, self.depth + is_inside, is_apart, is_inside or text == "}")
            self.lines.append(INDENT * (self.depth + is_inside - (text == "}")) + text)
        else:
            is_tight = (
                text in (",", ":", ")")
                or self.previous == "("
                or self.after_sign
                or (text == "(" and leaf.rule in ("count", "parity"))
            )
            self.lines[-1] += text if is_tight else f" {text}"
        self.depth += (text == "{") - (text == "}")
        self.after_sign = text == "-" and self.previous != ")" and not self.previous.isdigit()
        self.previous = text

    def _add_comments(self, gap: str, depth: int, is_apart: bool, is_last: bool) -> None:
        """The comments between two tokens, and one blank line for each run of them."""
        comments = [_comment_in(line) for line in gap.split("\n")[:-1]]
        if self.lines and comments:
            self._add_trailing(comments.pop(0))
        if is_apart:
            self.lines.append("")
        while is_last and comments and not comments[-1]:
            comments.pop()
        at_top = self.previous in ("", "{")
        for comment in comments:
            if comment:
                self.lines.append(INDENT * depth + comment)
                at_top = False
            elif not at_top and self.lines[-1]:
                self.lines.append("")

    def _add_trailing(self, comment: str) -> None:
        if comment:
            self.lines[-1] += f"  {comment}"

    def _add_rows(self, token: Token, symbols: set[str]) -> None:
        rows = list(lines_of(token))
        if not rows[0].text.strip():
            self._add_trailing(rows.pop(0).comment.rstrip())
        typed = [row.text.split() for row in rows]
        usual = {
            cell: cell if cell in symbols else words.usual_spelling(cell) or cell
            for cell in set().union(*typed)
        }
        drawn = aligned([list(map(usual.__getitem__, cells)) for cells in typed if cells])
        next_drawn = iter(drawn).__next__
        for row, cells in zip(rows, typed, strict=True):
            line = f"{next_drawn()}  {row.comment}" if cells else row.comment
            if line:
                self.lines.append(INDENT * self.depth + line.rstrip())

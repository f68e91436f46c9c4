"""Where each statement of a `.yard` text begins and ends, whether or not the text has mistakes."""

from collections.abc import Iterator
from dataclasses import dataclass

from lark import Token, Tree

from yardspec.formats.yard.parser import parse
from yardspec.formats.yard.source import Node, Source, pieces, start_of

_BLOCKS = {"level", "gadget", "legend", "scenario"}
_NAME_AT = dict.fromkeys(("gadget", "port"), 1) | dict.fromkeys(
    ("level", "mark", "place", "design", "scenario", "assume", "claim", "tile"), 0
)


@dataclass(frozen=True, eq=False)
class Statement:
    node: Node
    """As the readers take it: with no keywords or punctuation."""
    tokens: list[Token]
    """All of them, with those of the statements inside."""
    inner: list["Statement"]
    name_token: Token | None
    name: str | None

    @property
    def kind(self) -> str:
        """Its rule in the grammar."""
        return str(self.node.data)

    @property
    def alias(self) -> str | None:
        """The name after a gadget's `as`."""
        token = pieces(self.node)[2] if self.kind == "gadget" else None
        return None if token is None else text_of(token)

    @property
    def start(self) -> int:
        return start_of(self.tokens[0])

    @property
    def end(self) -> int:
        return end_of(self.tokens[-1])

    def every(self, *kinds: str) -> list["Statement"]:
        return [statement for statement in self.inner if statement.kind in kinds]

    def find(self, kind: str, name: str | None = None) -> "Statement | None":
        return next((found for found in self.every(kind) if name in (None, found.name)), None)


def outline(source: Source) -> list[Statement]:
    """The imports, levels and gadgets. What cannot be parsed is left out, and noted in `source`."""
    plain = parse(source)
    return _statements(plain, parse(Source(source.text, ""), keep_all_tokens=True))


def end_of(token: Token) -> int:
    return start_of(token) + len(token)


def text_of(token: Token) -> str:
    """A name or a string. A bad escape in it is for the reader to report."""
    return Source("", "").text_of(Token(token.type, str(token), 0))


def _statements(plain: Node, full: Node) -> list[Statement]:
    statements = []
    for node, spelt in zip(_subtrees(plain), _subtrees(full), strict=True):
        inner = _statements(node, spelt) if node.data in _BLOCKS else []
        token = pieces(node)[_NAME_AT[node.data]] if node.data in _NAME_AT else None
        name = None if token is None else text_of(token)
        statements.append(Statement(node, list(_tokens(spelt)), inner, token, name))
    return statements


def _subtrees(node: Node) -> list[Node]:
    return [piece for piece in pieces(node) if isinstance(piece, Tree)]


def _tokens(node: Node) -> Iterator[Token]:
    """Brackets may nest deeply, so this does not recurse."""
    waiting = [node]
    while waiting:
        piece = waiting.pop()
        if isinstance(piece, Tree):
            waiting += reversed(pieces(piece))
        elif piece is not None and piece.type != "_MISTAKE":
            yield piece

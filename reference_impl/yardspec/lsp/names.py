"""What a name stands for, and where that is defined. It works on text that has mistakes."""

import os
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from lark import Token
from lsprotocol import types

from yardspec.formats.decoding import read_text
from yardspec.formats.yard.outline import Statement, end_of, text_of
from yardspec.formats.yard.reader import library_index
from yardspec.formats.yard.source import Node, pieces, start_of
from yardspec.lsp.buffer import Buffer
from yardspec.support.errors import InputError

# For each rule of the grammar, the kind of statement that the piece at each index refers to.
_REFERENCES = {
    "imported": {0: "gadget", 1: "gadget"},
    "place": {1: "gadget"},
    "mark": {1: "gadget"},
    "choice": {0: "place", 1: "design"},
    "scenario": {1: "design"},
    "promise": {0: "design"},
    "enter": {0: "port"},
    "exit": {0: "port"},
    "count": {1: "port"},
}


class Definition(NamedTuple):
    buffer: Buffer
    statement: Statement

    @property
    def location(self) -> types.Location:
        token = self.statement.name_token or self.statement.tokens[0]
        return types.Location(self.buffer.uri, self.buffer.range(start_of(token), end_of(token)))

    def inner(self, kind: str) -> dict[str, "Definition"]:
        """The block's ports, designs and the like, by name. Tiles are those of its legend."""
        block = self.statement.find("legend") if kind == "tile" else self.statement
        found = reversed(block.every(kind)) if block else ()
        named = {
            each.name: Definition(self.buffer, each) for each in found if each.name is not None
        }
        return dict(reversed(named.items()))


def token_at(block: Statement, offset: int) -> Token | None:
    """A cursor just behind a word is still on it, unless another word begins there."""
    touching = [token for token in block.tokens if start_of(token) <= offset <= end_of(token)]
    return max(reversed(touching), key=lambda token: len(token.strip("(){}:,=+")), default=None)


def definition_of(buffer: Buffer, block: Statement, token: Token) -> Definition | None:
    for statement in _nested(block):
        if statement.name_token is not None and start_of(statement.name_token) == start_of(token):
            return Definition(buffer, statement)
    for node in block.node.iter_subtrees():
        for index, piece in enumerate(pieces(node)):
            if isinstance(piece, Token) and start_of(piece) == start_of(token):
                return _referred_to(Definition(buffer, block), node, index)
    return None


def _nested(statement: Statement) -> Iterator[Statement]:
    yield statement
    for inner in statement.inner:
        yield from _nested(inner)


def _referred_to(block: Definition, node: Node, index: int) -> Definition | None:
    kind = "assume" if node.data == "given" else _REFERENCES.get(node.data, {}).get(index)
    if kind is None:
        return None
    name = text_of(pieces(node)[index])
    if node.data == "imported":
        return imported(block.buffer, block.statement, text_of(pieces(node)[0]))
    if kind == "gadget":
        return gadget_named(block.buffer, name)
    if (node.data, kind) == ("choice", "design"):
        return designs_of_part(block, text_of(pieces(node)[0])).get(name)
    return block.inner(kind).get(name)


def designs_of_part(block: Definition, name: str) -> dict[str, Definition]:
    part = block.inner("place").get(name)
    gadget = gadget_of(part) if part else None
    return gadget.inner("design") if gadget else {}


def gadget_of(part: Definition) -> Definition | None:
    return gadget_named(part.buffer, text_of(pieces(part.statement.node)[1]))


def gadget_named(buffer: Buffer, name: str) -> Definition | None:
    """A shipped gadget counts without an import, since a `mark` needs none."""
    return placeable(buffer).get(name) or shipped(buffer, name)


def placeable(buffer: Buffer) -> dict[str, Definition | None]:
    """The gadgets that a file defines or imports. `None` is an import that leads nowhere."""
    found: dict[str, Definition | None] = {}
    for statement in buffer.statements:
        for entry in pieces(statement.node)[:-1] if statement.kind == "import" else ():
            name, alias = pieces(entry)
            found[text_of(alias or name)] = imported(buffer, statement, text_of(name))
    return found | _defined(buffer)


def imported(buffer: Buffer, statement: Statement, name: str) -> Definition | None:
    path = origin_of(buffer, statement)
    return shipped(buffer, name) if path is None else exported(buffer, path).get(name)


def origin_of(buffer: Buffer, statement: Statement) -> Path | None:
    """The file after an import's `from`."""
    origin = pieces(statement.node)[-1]
    return None if origin is None else Path(buffer.name).parent / text_of(origin)


def shipped(buffer: Buffer, name: str) -> Definition | None:
    path = library_index().get(name)
    return None if path is None else exported(buffer, path).get(name)


def exported(buffer: Buffer, path: Path) -> dict[str, Definition]:
    other = opened(buffer, path)
    gadgets = _defined(other) if other else {}
    return {name: g for name, g in gadgets.items() if pieces(g.statement.node)[0] is None}


def opened(buffer: Buffer, path: Path) -> Buffer | None:
    """Another file, as it is saved."""
    # A pipe or a device could keep us waiting for ever.
    if not os.path.isfile(path):  # noqa: PTH113 (Path.is_file raises for some names)
        return None
    try:
        return Buffer(read_text(path), str(path), path.resolve().as_uri(), buffer.codec)
    except InputError:
        return None


def _defined(buffer: Buffer) -> dict[str, Definition]:
    gadgets = (statement for statement in buffer.statements if statement.kind == "gadget")
    return {g.alias or g.name or "": Definition(buffer, g) for g in gadgets}

"""What the cursor points at: its explanation, and its definition."""

import re
import textwrap
from itertools import takewhile
from pathlib import Path

from lark import Token
from lsprotocol import types

from yardspec.formats.yard.outline import Statement, end_of
from yardspec.formats.yard.source import pieces, start_of
from yardspec.lsp import cells, glossary, names
from yardspec.lsp.buffer import Buffer
from yardspec.lsp.names import Definition

_MOST_LINES = 40
_SHOWN_OF_A_BLOCK = ("title", "legend", "board", "port", "assume", "claim")


def hover(buffer: Buffer, offset: int) -> types.Hover | None:
    block = buffer.block_at(offset)
    if block is None or (token := names.token_at(block, offset)) is None:
        return None
    start, end = start_of(token), end_of(token)
    if token.type == "ROWS":
        if (cell := cells.cell_at(token, offset)) is None:
            return None
        start, end = cell.start, cell.start + len(cell.spelling)
        text: str | None = _cell_text(Definition(buffer, block), cell)
    elif found := names.definition_of(buffer, block, token):
        text = quotation(found)
    else:
        text = _word_text(block, token)
    return None if text is None else types.Hover(markdown(text), buffer.range(start, end))


def definition(buffer: Buffer, offset: int) -> types.Location | None:
    block = buffer.block_at(offset)
    if block is None or (token := names.token_at(block, offset)) is None:
        return None
    if token.type == "ROWS":
        cell = cells.cell_at(token, offset)
        found = cells.definition_at(Definition(buffer, block), cell) if cell else None
    else:
        found = names.definition_of(buffer, block, token)
    if found:
        return found.location
    is_origin = block.kind == "import" and token is block.tokens[-1]
    path = names.origin_of(buffer, block) if is_origin else None
    other = names.opened(buffer, path) if isinstance(path, Path) else None
    return types.Location(other.uri, other.range(0, 0)) if other else None


def markdown(text: str) -> types.MarkupContent:
    return types.MarkupContent(types.MarkupKind.Markdown, text)


def quotation(found: Definition) -> str:
    """A definition as it is typed, under its comment, in a fence that nothing in it can close."""
    buffer, statement = found
    if statement.kind in ("level", "gadget"):
        brace = next(token for token in statement.tokens if token.type == "LBRACE")
        inner = [_typed(buffer, each) for each in statement.every(*_SHOWN_OF_A_BLOCK)]
        heading = buffer.text[statement.start : end_of(brace)]
        typed = "\n".join([heading, *(textwrap.indent(each, "  ") for each in inner), "}"])
    else:
        typed = _typed(buffer, statement)
    above = map(str.strip, reversed(buffer.lines[: buffer.position(statement.start).line]))
    lines = [*takewhile(lambda line: line.startswith("//"), above)][::-1] + typed.split("\n")
    text = "\n".join(lines[:_MOST_LINES] + ["…"] * (len(lines) > _MOST_LINES))
    fence = "``" + max(re.findall("`+", text), key=len, default="`")
    return f"{fence}yard\n{text}\n{fence}"


def _typed(buffer: Buffer, statement: Statement) -> str:
    column = statement.start - buffer.text.rfind("\n", 0, statement.start) - 1
    text = " " * column + buffer.text[statement.start : statement.end]
    return textwrap.dedent(text.expandtabs(1))


def _cell_text(block: Definition, cell: cells.TypedCell) -> str:
    if found := cells.definition_at(block, cell):
        return f"**{cell.position}**\n\n{quotation(found)}"
    meaning = glossary.cell_meaning(cell.spelling)
    return f"**{cell.position}**" + (f": {meaning}" if meaning else "")


def _word_text(block: Statement, token: Token) -> str | None:
    if token.type.lower() == token.lower():
        return glossary.KEYWORDS.get(token.lower())
    for node in block.node.iter_subtrees():
        if node.data in glossary.WORDS and start_of(pieces(node)[0]) == start_of(token):
            return glossary.WORDS[node.data].get(token.lower())
    return None

"""The cell of a board that the cursor is on."""

import re
from typing import NamedTuple

from lark import Token

from yardspec.formats.yard import words
from yardspec.formats.yard.grid import Row, lines_of
from yardspec.formats.yard.source import Source, pieces, start_of
from yardspec.lsp.names import Definition, gadget_of
from yardspec.model import Position


class TypedCell(NamedTuple):
    position: Position
    spelling: str
    start: int


def cell_at(rows: Token, offset: int) -> TypedCell | None:
    for y, row in enumerate(_rows(rows)):
        if row.offset <= offset <= row.offset + len(row.text):
            for x, cell in enumerate(re.finditer(r"\S+", row.text)):
                if cell.start() <= offset - row.offset <= cell.end():
                    return TypedCell(Position(x, y), cell.group(), row.offset + cell.start())
    return None


def definition_at(block: Definition, cell: TypedCell) -> Definition | None:
    """The legend's entry for a symbol, or the part that lies over a `*`."""
    if cell.spelling != words.UNDER_PART:
        return block.inner("tile").get(cell.spelling)
    return next((p for p in block.inner("place").values() if _covers(p, cell.position)), None)


def _covers(part: Definition, position: Position) -> bool:
    gadget = gadget_of(part)
    board = gadget.statement.find("board") if gadget else None
    rows = _rows(next(t for t in board.tokens if t.type == "ROWS")) if board else []
    if not rows:
        return False
    width, height = len(rows[0].text.split()), len(rows)
    turns = (pieces(turn)[0].lower() for turn in part.statement.node.find_data("turn"))
    if words.TURNS.get(next(turns, ""), 0) % 2:
        width, height = height, width
    corner = Source(part.buffer.text, "").position(pieces(part.statement.node)[2])
    return 0 <= position.x - corner.x < width and 0 <= position.y - corner.y < height


def _rows(token: Token) -> list[Row]:
    return [row for row in lines_of(token, start_of(token)) if row.text.strip()]

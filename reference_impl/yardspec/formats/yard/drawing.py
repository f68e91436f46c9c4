"""Writing boards: choosing a legend, and laying cells out in columns."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain, count, zip_longest

from yardspec.formats.grids import mapped_rows
from yardspec.formats.yard import words
from yardspec.model import Arrival, Board, Cell, Departure, Painter, Side, Splitter, Tile

INDENT = "  "
_PLAIN_SYMBOL = re.compile(r"[\w<>^@$%&!?~]+")

# Reversed, so that of `+` and `-/|` the first spelling wins.
_SPELLINGS = {cell: spelling for spelling, cell in reversed(words.CELLS.items())}


class Symbols:
    """A legend that grows as boards are spelt with it. The writer's own symbols come first."""

    def __init__(self, typed: Mapping[str, Tile]) -> None:
        self._typed: dict[Cell, str] = {
            tile: symbol
            for symbol, tile in reversed(list(typed.items()))
            if _PLAIN_SYMBOL.fullmatch(symbol) and symbol not in words.CELLS
        }
        self._symbols: dict[Cell, str] = {}
        self._candidates: dict[type, Iterator[str]] = {
            Departure: _symbols_from("D", "EFGHIJK"),
            Arrival: _symbols_from("A", "BCLMNOP"),
            Splitter: _symbols_from("S", "TUV"),
            Painter: _symbols_from("p", "qrtuvxyz"),
        }

    def rows(self, board: Board) -> list[list[str]]:
        return mapped_rows(board, self.spell)

    def spell(self, cell: Cell) -> str:
        if cell in _SPELLINGS:
            return _SPELLINGS[cell]
        if cell not in self._symbols:
            unused = (s for s in self._candidates[type(cell)] if s not in self._typed.values())
            self._symbols[cell] = self._typed.get(cell) or next(unused)
        return self._symbols[cell]

    def legend(self) -> list[str]:
        entries = [f"{symbol} = {tile_text(tile)}" for tile, symbol in self._symbols.items()]
        return braced("legend", entries) if entries else []


def _symbols_from(first: str, others: str) -> Iterator[str]:
    return chain(first, others, (f"{first}{number}" for number in count(1)))


def tile_text(tile: Cell) -> str:
    match tile:
        case Departure(side, colours):
            return f"departure {side}: {', '.join(colours)}"
        case Arrival(sides, colours):
            return f"arrival {' '.join(s for s in Side if s in sides)}: {', '.join(colours)}"
        case Painter(segment, colour):
            return f"painter {' '.join(segment.sides)}: {colour}"
        case Splitter(side):
            return f"splitter {side}"
    raise ValueError(f"{tile} has no entry in a legend")


def braced(heading: str, lines: Iterable[str]) -> list[str]:
    return [f"{heading} {{", *((INDENT + line).rstrip() for line in lines), "}"]


def aligned(rows: Sequence[Sequence[str]]) -> list[str]:
    """Lines of one width: each column is as wide as its widest cell, and two from the next."""
    widths = {cell: _width(cell) for cell in {""}.union(*rows)}
    paddings = []
    for column in zip_longest(*rows, fillvalue=""):
        cells = set(column)
        width = max(widths[cell] for cell in cells)
        paddings.append({cell: cell + " " * (width - widths[cell]) for cell in cells})
    return ["  ".join(map(dict.__getitem__, paddings, row)) for row in rows]


def _width(text: str) -> int:
    """The columns that it takes in a terminal or an editor."""
    visible = (c for c in text if not unicodedata.combining(c))
    return sum(2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in visible)

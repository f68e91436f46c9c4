"""A `.yard` text with changes noted against it. They are made all at once, by `Draft.text`."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import chain, count

from lark import Token

from yardspec.formats.yard import words
from yardspec.formats.yard.drawing import Symbols, aligned, braced, tile_text
from yardspec.formats.yard.legend import Legend
from yardspec.formats.yard.outline import Statement, end_of, outline
from yardspec.formats.yard.rewriting import splicing
from yardspec.formats.yard.rewriting.rows import Rows, Written
from yardspec.formats.yard.rewriting.splicing import Splice
from yardspec.formats.yard.source import Source, pieces, start_of
from yardspec.model import Arrival, Cell, Departure, Painter, Splitter, Tile
from yardspec.support.errors import InputError

# A new statement goes below the last one that is not after it in this order.
_ORDER = ("title", "rules", "legend", "board", "expect", "mark", "place", "port", "design")
_INITIALS: dict[type, str] = {Departure: "D", Arrival: "A", Splitter: "S", Painter: "p"}


class Draft:
    """The text may have mistakes. Whether the new text has any is for the caller to find out."""

    def __init__(self, text: str, name: str = "<text>") -> None:
        self.original, self.name = text, name
        self._source = Source(text, name)
        statements = outline(self._source)
        self.imports = [statement for statement in statements if statement.kind == "import"]
        self.blocks = [BlockDraft(self._source, s) for s in statements if s.kind != "import"]
        self._splices: list[Splice] = []

    def add_import(self, gadget: str) -> None:
        """Of a shipped gadget."""
        text, name = self.original, words.name_text(gadget)
        shipped = [statement for statement in self.imports if pieces(statement.node)[-1] is None]
        if shipped:
            self._splices.append(Splice(shipped[-1].end, shipped[-1].end, f", {name}"))
        else:
            # A comment that touches the first block is about it; any above that, about the file.
            first = min(s.start for s in [*self.imports, *(b.statement for b in self.blocks)])
            blank = text.rfind("\n\n", 0, first)
            offset = 0 if blank < 0 else blank + 2
            self._splices.append(Splice(offset, offset, f"import {name}\n\n"))

    def text(self) -> str:
        inside = chain.from_iterable(block.splices() for block in self.blocks)
        return splicing.spliced(self.original, chain(self._splices, inside))


class BlockDraft:
    """A level or a gadget. Its legend follows its boards: symbols come and go with their tiles."""

    def __init__(self, source: Source, statement: Statement) -> None:
        self._source = source
        self.statement = statement
        self._splices: list[Splice] = []
        self._grids: dict[Statement, Rows] = {}
        self._new_designs: dict[str, list[list[Written]]] = {}

    @property
    def is_private(self) -> bool:
        return self.statement.tokens[0].type == "PRIVATE"

    @property
    def board(self) -> Rows:
        if (board := self.statement.find("board")) is None:
            raise InputError("there is no `board` here", self._source.place(self.statement.start))
        return self._rows(board)

    @property
    def designs(self) -> dict[str, Rows]:
        return {design.name or "": self._rows(design) for design in self.statement.every("design")}

    def written(self, cell: Cell) -> Written:
        """What to put in a board or a design for that cell."""
        if isinstance(cell, Departure | Arrival | Splitter | Painter):
            return next((symbol for symbol, tile in self._tiles.items() if tile == cell), cell)
        return Symbols({}).spell(cell)

    def add_design(self, name: str, rows: list[list[Written]]) -> None:
        self._new_designs[name] = rows

    def put(self, kind: str, name: str | None, line: str) -> None:
        """Write a statement over the one of that kind and name, or add it in its usual place."""
        if found := self.statement.find(kind, name):
            self._splices.append(splicing.replacing(self._source.text, found, [line]))
        else:
            self._splices.append(self._adding(kind, [line]))

    def remove(self, statement: Statement) -> None:
        self._splices.append(splicing.removing(self._source.text, statement))

    def respell(self, token: Token, text: str) -> None:
        self._splices.append(Splice(start_of(token), end_of(token), text))

    def reword(self, after: Token, last: Token, text: str) -> None:
        """Replace all that follows one token, up to another. Comments there are kept."""
        span = range(start_of(after), end_of(last))
        inside = [token for token in self.statement.tokens if start_of(token) in span]
        comments = splicing.comments_among(self._source.text, inside)
        newline = "\n" + splicing.indentation_at(self._source.text, start_of(after))
        kept = "".join(f"  {comment}{newline}" for comment in comments)
        self._splices.append(Splice(end_of(after), end_of(last), text + kept))

    def splices(self) -> Iterator[Splice]:
        yield from self._splices
        changed = {grid: rows for grid, rows in self._grids.items() if rows.is_changed}
        if not changed and not self._new_designs:
            return
        grids = self.statement.every("board", "design")
        drawn = [row for grid in grids for row in self._rows(grid).table()]
        used = dict.fromkeys(chain(*drawn, *chain(*self._new_designs.values())))
        dropped = self._dropped_entries(set(used))
        taken = self._tiles.keys() - {entry.name for entry in dropped}
        symbols = _symbols_for([cell for cell in used if not isinstance(cell, str)], taken)

        def spell(cell: Written) -> str:
            return cell if isinstance(cell, str) else symbols[cell]

        yield from self._legend_splices(dropped, symbols)
        for grid, rows in changed.items():
            typed = _typed_rows(grid)
            yield Splice(start_of(typed), end_of(typed), rows.text(spell))
        for name, table in self._new_designs.items():
            lines = aligned([list(map(spell, row)) for row in table])
            yield self._adding("design", ["", *braced(f"design {words.name_text(name)}", lines)])

    @cached_property
    def _tiles(self) -> dict[str, Tile]:
        legend = self.statement.find("legend")
        return Legend(self._source, legend.node if legend else None).tiles

    def _rows(self, grid: Statement) -> Rows:
        if grid not in self._grids:
            indentation = splicing.indentation_at(self._source.text, grid.start)
            self._grids[grid] = Rows(_typed_rows(grid), indentation)
        return self._grids[grid]

    def _adding(self, kind: str, lines: Sequence[str]) -> Splice:
        earlier = self.statement.every(*_ORDER[: _ORDER.index(kind) + 1])
        after = earlier[-1] if earlier else None
        return splicing.adding(self._source.text, self.statement, after, lines)

    def _dropped_entries(self, used: set[Written]) -> list[Statement]:
        """Those whose last tile has just gone, unless the writer has remarked on them."""
        if (legend := self.statement.find("legend")) is None:
            return []
        before = {cell for grid in self._grids for cell in Rows(_typed_rows(grid), "").cells()}
        return [
            entry
            for entry in legend.inner
            if entry.name in before - used
            and not splicing.has_comment_after(self._source.text, entry)
        ]

    def _legend_splices(self, dropped: list[Statement], new: dict[Tile, str]) -> Iterator[Splice]:
        text, legend = self._source.text, self.statement.find("legend")
        entries = [f"{symbol} = {tile_text(tile)}" for tile, symbol in new.items()]
        if legend is None:
            if entries:
                yield self._adding("legend", braced("legend", entries))
            return
        is_emptied = dropped and len(dropped) == len(legend.inner) and not entries
        if is_emptied and not splicing.comments_among(text, legend.tokens):
            yield splicing.removing(text, legend)
            return
        yield from (splicing.removing(text, entry) for entry in dropped)
        if entries:
            yield splicing.adding(text, legend, legend.inner[-1] if legend.inner else None, entries)


def _typed_rows(grid: Statement) -> Token:
    return next(token for token in grid.tokens if token.type == "ROWS")


def _symbols_for(tiles: Sequence[Tile], taken: set[str]) -> dict[Tile, str]:
    symbols: dict[Tile, str] = {}
    for tile in tiles:
        initial = _INITIALS[type(tile)]
        candidates = chain([initial], (f"{initial}{number}" for number in count(2)))
        symbols[tile] = next(symbol for symbol in candidates if symbol not in taken)
        taken = taken | {symbols[tile]}
    return symbols

"""What a gesture on the board does to the text."""

from collections.abc import Callable, Container, Iterator
from dataclasses import dataclass
from itertools import chain, count

from lark import Tree

from yardspec.editing.drawing import Drawing, drawing_of
from yardspec.editing.parts import names_in, placeable
from yardspec.formats.json_format.boards import read_board, read_side
from yardspec.formats.json_format.values import Value
from yardspec.formats.mistakes import shown, unknown
from yardspec.formats.yard import words
from yardspec.formats.yard.grid import HOLE
from yardspec.formats.yard.outline import Statement, text_of
from yardspec.formats.yard.rewriting import BlockDraft, Draft, Rows
from yardspec.formats.yard.rewriting.rows import Written
from yardspec.formats.yard.source import pieces
from yardspec.formats.yard.words import name_text
from yardspec.model import Edge, Gadget, Level, Part, Position, Rails, Side
from yardspec.support.errors import InputError

_TURNS = {0: ""} | {turns: f" turned {word}" for word, turns in words.TURNS.items()}


@dataclass
class _Work:
    draft: Draft
    block: BlockDraft
    drawing: Drawing
    item: Level | Gadget
    design: str | None
    """The one that is on the screen, or `None` for the board."""

    @property
    def gadget(self) -> Gadget:
        if not isinstance(self.item, Gadget):
            raise InputError("only a gadget has ports, parts, designs and holes")
        return self.item

    @property
    def sheets(self) -> list[Rows]:
        """The board, and each design of its size."""
        board = self.block.board
        size = board.width, board.height
        return [board, *(d for d in self.block.designs.values() if (d.width, d.height) == size)]

    def part_at(self, position: Position) -> Part | None:
        parts = self.item.parts if isinstance(self.item, Gadget) else ()
        return next((part for part in parts if position in part.mark().cells()), None)

    def write(self, position: Position, cell: Written) -> None:
        """On every sheet, since a design repeats the board's tiles."""
        for rows in self.sheets:
            if position in rows:
                rows[position] = cell

    def remove(self, kind: str, name: str) -> None:
        if statement := self.block.statement.find(kind, name):
            self.block.remove(statement)


def changed(
    text: str, name: str, number: int, design: str | None, change: Value
) -> tuple[str, str | None]:
    """The new text, and the design to show. A change that would spoil the board is refused."""
    draft = Draft(text, name)
    before = drawing_of(draft, number) if number < len(draft.blocks) else Drawing()
    if before.item is None or design not in (None, *draft.blocks[number].designs):
        raise InputError("the text of this board has a mistake; mend that first")
    work = _Work(draft, draft.blocks[number], before, before.item, design)
    _CHANGES[change["kind"].word("change", _CHANGES)](work, change)
    new = draft.text()
    after = drawing_of(Draft(new, name), number)
    if after.item is None or len(after.mistakes) > len(before.mistakes):
        fresh = (cause for cause in after.mistakes if cause not in before.mistakes)
        raise InputError(next(fresh, after.mistakes[0]))
    return new, work.design


def _positions(work: _Work, change: Value) -> list[Position]:
    return [at for at in change.each("cells", Value.position) if at in work.item.board]


def _lay_rails(work: _Work, change: Value) -> None:
    spellings = [spelling.word("cell", words.CELLS) for spelling in change["rails"].elements()]
    laid = {
        at: spelling
        for at, spelling in zip(change.each("cells", Value.position), spellings, strict=False)
        if at in work.item.board and isinstance(work.item.board[at], Rails | None)
    }
    if isinstance(work.item, Gadget) and work.design is None:
        _add_design(work, laid)
        return
    rows = work.block.board if work.design is None else work.block.designs[work.design]
    for at, spelling in laid.items():
        if at in rows:
            rows[at] = spelling


def _add_design(work: _Work, laid: dict[Position, str]) -> None:
    table = work.block.board.table()
    for (x, y), spelling in laid.items():
        table[y][x] = spelling
    work.design = _unused("rails", work.block.designs)
    work.block.add_design(work.design, table)


def _new_design(work: _Work, _: Value) -> None:
    _add_design(work, {})


def _put_tile(work: _Work, change: Value) -> None:
    [tile] = read_board(Value({"rows": [[change["tile"].data]]}, "")).cells
    _fill(work, change, work.block.written(tile))


def _put_holes(work: _Work, change: Value) -> None:
    if HOLE in work.gadget.legend:
        raise InputError(f"the legend gives `{HOLE}` to a tile, so it cannot stand for a hole")
    _fill(work, change, HOLE)


def _fill(work: _Work, change: Value, cell: Written) -> None:
    for at in _positions(work, change):
        if part := work.part_at(at):
            raise InputError(f"{at} is under part {shown(part.name)}; erase the part first")
        work.write(at, cell)


def _erase(work: _Work, change: Value) -> None:
    """What lies on top: rails if there are any, else a tile or a whole part."""
    shown_board = work.item.board
    rows = work.block.board
    if work.design is not None:
        shown_board = {d.name: d.board for d in work.gadget.designs}.get(work.design, shown_board)
        rows = work.block.designs[work.design]
    positions = _positions(work, change)
    if on_rails := [at for at in positions if isinstance(shown_board[at], Rails)]:
        for at in on_rails:
            rows[at] = words.FREE
        return
    parts = {part.name: part for part in map(work.part_at, positions) if part}
    for design in work.block.statement.every("design") if parts else ():
        _drop_choices(work.block, design, parts)
    for part in parts.values():
        work.remove("place", part.name)
        for at in part.mark().cells():
            work.write(at, words.FREE)
    for at in positions:
        if shown_board[at] is not None or at in work.drawing.holes:
            work.write(at, words.FREE)


def _drop_choices(block: BlockDraft, design: Statement, parts: Container[str]) -> None:
    """Take those parts out of a design's `with`."""
    choices = [pieces(choice) for choice in pieces(pieces(design.node)[1])]
    kept = [f"{part} = {chosen}" for part, chosen in choices if text_of(part) not in parts]
    if len(kept) < len(choices):
        block.reword(design.tokens[1], choices[-1][1], f" with {', '.join(kept)}" if kept else "")


def _edge(change: Value) -> Edge:
    return Edge(change["at"].position(), read_side(change["side"]))


def _put_port(work: _Work, change: Value) -> None:
    """A port that has the name already is moved."""
    role, edge = change["role"].word("role", ("input", "output")), _edge(change)
    taken = {port.name for port in work.block.statement.every("port")}
    name = change["name"].text() or _unused("entry" if role == "input" else "exit", taken)
    work.block.put("port", name, f"{role} {name_text(name)} at {edge.position} {edge.side}")


def _erase_port(work: _Work, change: Value) -> None:
    for port in work.gadget.ports:
        if port.edge == _edge(change):
            work.remove("port", port.name)


def _put_part(work: _Work, change: Value) -> None:
    """The board grows if the part needs the room."""
    wanted, known = change["gadget"].text(), placeable(work.draft, work.drawing)
    if wanted not in known:
        raise InputError(unknown("gadget", wanted, known))
    name = _unused(wanted, {part.name for part in work.gadget.parts})
    part = Part(name, known[wanted], change["at"].position(), change["turns"].number() % 4)
    if part.at not in work.item.board:
        raise InputError(f"{part.at} is off the board")
    mark, board = part.mark(), work.item.board
    growth = {
        Side.EAST: max(0, part.at.x + mark.width - board.width),
        Side.SOUTH: max(0, part.at.y + mark.height - board.height),
    }
    _move_borders(work, growth)
    for at in mark.cells():
        work.write(at, words.UNDER_PART)
    if wanted not in names_in(work.draft):
        work.draft.add_import(wanted)
    mirrored = " mirrored" if change.get("mirrored") and change["mirrored"].data else ""
    placing = f"{name_text(wanted)} at {part.at}{mirrored}{_TURNS[part.turns]}"
    work.block.put("place", name, f"place {name_text(name)}: {placing}")


def _grow(work: _Work, change: Value) -> None:
    _move_borders(work, {read_side(change["side"]): 1})


def _shrink(work: _Work, change: Value) -> None:
    side, board = read_side(change["side"]), work.item.board
    if (board.width if side in (Side.EAST, Side.WEST) else board.height) == 1:
        raise InputError("a board needs at least one row and one column")
    _move_borders(work, {side: -1})


def _move_borders(work: _Work, outwards: dict[Side, int]) -> None:
    """Ports go with their borders. All else stays on its cells, whose numbers may change."""
    for rows in work.sheets:
        for side, cells in outwards.items():
            for _ in range(abs(cells)):
                rows.grow(side, words.FREE) if cells > 0 else rows.shrink(side)
    north, east, south, west = (outwards.get(side, 0) for side in Side)
    shifts = {
        Side.NORTH: (west, 0),
        Side.EAST: (west + east, north),
        Side.SOUTH: (west, north + south),
        Side.WEST: (0, north),
    }
    sides = {port.name: port.side for port in getattr(work.item, "ports", ())}
    for statement in work.block.statement.every("port", "place", "mark"):
        side_of_port = sides.get(statement.name) if statement.kind == "port" else None
        shift = shifts[side_of_port] if side_of_port else (west, north)
        pair = next(p for p in pieces(statement.node) if isinstance(p, Tree) and p.data == "pair")
        for token, by in zip(pieces(pair), shift, strict=True):
            if int(token) + by < 0:
                raise InputError(f"{shown(statement.name or '')} would be off the board")
            if by:
                work.block.respell(token, str(int(token) + by))


def _unused(stem: str, taken: Container[str | None]) -> str:
    candidates: Iterator[str] = chain([stem], (f"{stem}_{number}" for number in count(2)))
    return next(name for name in candidates if name not in taken)


_CHANGES: dict[str, Callable[[_Work, Value], None]] = {
    "rails": _lay_rails,
    "design": _new_design,
    "tile": _put_tile,
    "holes": _put_holes,
    "erase": _erase,
    "port": _put_port,
    "erase-port": _erase_port,
    "part": _put_part,
    "grow": _grow,
    "shrink": _shrink,
}

"""Putting solved levels and synthesised gadgets back into the text that they were read from."""

from collections.abc import Mapping

from yardspec.formats.yard import words
from yardspec.formats.yard.grid import HOLE
from yardspec.formats.yard.reader import read_yard
from yardspec.formats.yard.rewriting.draft import BlockDraft, Draft
from yardspec.formats.yard.rewriting.rows import Rows
from yardspec.model import Board, Gadget, Level, Rails


def rewritten(text: str, name: str, changed: Mapping[int, Level | Gadget]) -> str:
    """The text with these items in place of those that have their numbers, from 0.

    One may differ from the item that it replaces in its cells and rules; a level also in its name
    and `expect`; a gadget also by more designs and fewer scenarios.
    """
    items = read_yard(text, name, holes={}).items
    draft = Draft(text, name)
    blocks = [block for block in draft.blocks if not block.is_private]
    for number, new in changed.items():
        block, old = blocks[number], items[number]
        if new.rules is not old.rules or (new.rules_stated and not old.rules_stated):
            block.put("rules", None, f"rules {new.rules}")
        _redraw(block, block.board, old.board, new.board)
        if isinstance(old, Level) and isinstance(new, Level):
            _rewrite_level(block, old, new)
        elif isinstance(old, Gadget) and isinstance(new, Gadget):
            _rewrite_gadget(block, old, new)
        items[number] = new
    result = draft.text()
    if read_yard(result, name, holes={}).items != items:
        raise ValueError(f"the items differ from those of {name} in more than can be rewritten")
    return result


def _redraw(block: BlockDraft, rows: Rows, old: Board, new: Board) -> None:
    for (position, was), cell in zip(old.items(), new.cells, strict=True):
        if cell != was or (was is None and rows[position] == HOLE):
            rows[position] = block.written(cell)


def _rewrite_level(block: BlockDraft, old: Level, new: Level) -> None:
    if new.name != old.name and block.statement.name_token is not None:
        block.respell(block.statement.name_token, words.name_text(new.name))
    if new.expect and new.expect != old.expect:
        steps = "" if new.expect.steps is None else f" in {new.expect.steps}"
        block.put("expect", None, f"expect {new.expect.verdict}{steps}")
    elif new.expect is None and (expect := block.statement.find("expect")):
        block.remove(expect)


def _rewrite_gadget(block: BlockDraft, old: Gadget, new: Gadget) -> None:
    for design in new.designs:
        if design.name in block.designs:
            _redraw(block, block.designs[design.name], old.design(design.name).board, design.board)
            continue
        table = block.board.table()
        for (x, y), cell in design.board.items():
            # On a part's free cell, a `*` would stand for the rails of the part's own design.
            if isinstance(cell, Rails | None):
                table[y][x] = block.written(cell)
        block.add_design(design.name, table)
    kept = {scenario.name for scenario in new.scenarios}
    for scenario in block.statement.every("scenario"):
        if scenario.name not in kept:
            block.remove(scenario)

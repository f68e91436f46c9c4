"""Putting solved levels back into the text that they were read from."""

from collections.abc import Mapping

from yardspec.formats.yard.reader import read_yard
from yardspec.formats.yard.rewriting.draft import BlockDraft, Draft
from yardspec.formats.yard.words import name_text
from yardspec.model import Level


def rewritten(text: str, name: str, levels: Mapping[int, Level]) -> str:
    """The text with these levels in place of the items that have those numbers, from 0.

    A level may differ from the one that it replaces in its name, cells, rules and `expect`.
    """
    items = read_yard(text, name).items
    draft = Draft(text, name)
    blocks = [block for block in draft.blocks if not block.is_private]
    for number, level in levels.items():
        old = items[number]
        if not isinstance(old, Level):
            raise ValueError(f"item {number} of {name} is not a level")
        _rewrite(blocks[number], old, level)
        items[number] = level
    new = draft.text()
    if read_yard(new, name).items != items:
        raise ValueError(f"the levels differ from those of {name} in more than can be rewritten")
    return new


def _rewrite(block: BlockDraft, old: Level, new: Level) -> None:
    if new.name != old.name and block.statement.name_token is not None:
        block.respell(block.statement.name_token, name_text(new.name))
    if new.rules is not old.rules or (new.rules_stated and not old.rules_stated):
        block.put("rules", None, f"rules {new.rules}")
    rows = block.board
    for (position, was), cell in zip(old.board.items(), new.board.cells, strict=True):
        if cell != was:
            rows[position] = block.written(cell)
    if new.expect and new.expect != old.expect:
        steps = "" if new.expect.steps is None else f" in {new.expect.steps}"
        block.put("expect", None, f"expect {new.expect.verdict}{steps}")
    elif new.expect is None and (expect := block.statement.find("expect")):
        block.remove(expect)

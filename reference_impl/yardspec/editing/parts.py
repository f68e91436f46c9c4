"""The gadgets that can be placed as parts."""

from contextlib import suppress
from pathlib import Path

from yardspec.editing.drawing import Drawing
from yardspec.formats.decoding import read_text
from yardspec.formats.library import shipped_gadget, shipped_gadgets
from yardspec.formats.yard.outline import text_of
from yardspec.formats.yard.reader import read_yard
from yardspec.formats.yard.rewriting import Draft
from yardspec.formats.yard.source import pieces
from yardspec.model import Gadget
from yardspec.support.errors import InputError


def placeable(draft: Draft, drawing: Drawing) -> dict[str, Gadget]:
    """Those of the file and its imports, then the shipped ones whose names are free."""
    known = dict(drawing.others)
    for statement in draft.imports:
        *entries, origin = pieces(statement.node)
        for name, alias in map(pieces, entries):
            with suppress(InputError, KeyError):
                known[text_of(alias or name)] = (
                    shipped_gadget(text_of(name))
                    if origin is None
                    else _gadgets_in(Path(draft.name).parent / text_of(origin))[text_of(name)]
                )
    taken = names_in(draft)
    return known | {gadget.name: gadget for gadget in shipped_gadgets() if gadget.name not in taken}


def names_in(draft: Draft) -> set[str]:
    """Of the gadgets that a file defines or imports."""
    entries = [pieces(entry) for each in draft.imports for entry in pieces(each.node)[:-1]]
    gadgets = [block.statement for block in draft.blocks if block.statement.kind == "gadget"]
    return {text_of(alias or name) for name, alias in entries} | {
        gadget.alias or gadget.name or "" for gadget in gadgets
    }


def _gadgets_in(path: Path) -> dict[str, Gadget]:
    items = read_yard(read_text(path), str(path)).items if path.is_file() else []
    return {item.name: item for item in items if isinstance(item, Gadget)}

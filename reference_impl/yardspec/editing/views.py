"""What the page shows of a text: its boards, its mistakes and its runs."""

import hashlib
from collections.abc import Iterable
from dataclasses import replace

from yardspec.draw.pages.reel import Data, reel
from yardspec.draw.scene.recording import replayed
from yardspec.draw.scene.scenes import (
    Scene,
    design_scene,
    gadget_scene,
    level_scene,
    scenario_scene,
)
from yardspec.editing.drawing import Drawing, drawing_of
from yardspec.editing.parts import placeable
from yardspec.formats.mistakes import each_mistake, unknown
from yardspec.formats.yard.grid import HOLE, lines_of
from yardspec.formats.yard.outline import Statement
from yardspec.formats.yard.printer import to_yard
from yardspec.formats.yard.reader import read_yard
from yardspec.formats.yard.rewriting import Draft
from yardspec.lint.checking import warnings_of
from yardspec.model import Gadget, Level, Position
from yardspec.support.errors import InputError, Place
from yardspec.support.text import printable


def view(text: str, name: str, number: int, design: str | None) -> Data:
    """The level or gadget of that number, with that design on it, or the nearest that there is."""
    try:
        draft = Draft(text, name)
    except InputError:
        # It has too many mistakes to make anything of. They are listed below.
        draft = Draft("", name)
    number = min(number, len(draft.blocks) - 1)
    shown: Data = {"blocks": [_block(text, block.statement) for block in draft.blocks]}
    try:
        items = _items(text, name)
        shown["mistakes"] = []
    except InputError as error:
        items = []
        shown["mistakes"] = [_finding(name, m.cause, m.place) for m in each_mistake(error)]
    if number < 0:
        return shown | {"number": 0, "design": None, "reel": None}
    block, drawing = draft.blocks[number], drawing_of(draft, number)
    design = design if design in block.designs else None
    scene = _scene(drawing, design)
    item = items[item_number(draft, number)] if items and not block.is_private else None
    return shown | {
        "number": number,
        "design": design,
        "reel": scene and _still(scene),
        "holes": sorted(drawing.holes),
        "ports": [
            {"name": port.name, "role": port.role, "at": port.position, "side": port.side}
            for port in (drawing.item.ports if isinstance(drawing.item, Gadget) else ())
        ],
        "version": version_of(item, drawing.holes) if item else None,
    }


def parts(text: str, name: str, number: int) -> Data:
    draft = Draft(text, name)
    drawing = drawing_of(draft, number) if number < len(draft.blocks) else Drawing()
    known = placeable(draft, drawing).items()
    return {"parts": [{"name": n, "size": [g.board.width, g.board.height]} for n, g in known]}


def warnings(text: str, name: str) -> Data:
    """Apart from the view, since they may take a long run to find."""
    try:
        found = warnings_of(read_yard(text, name))
    except InputError:
        found = []
    return {"warnings": [_finding(name, each.message, each.place) for each in found]}


def run(text: str, name: str, number: int, scenario: str | None) -> Data:
    """Of a level's rails, or of one of a gadget's scenarios."""
    draft = Draft(text, name)
    item = read_yard(text, name).items[item_number(draft, number)]
    if isinstance(item, Level):
        return {"reel": reel([replayed(level_scene(item), anyway=True)])}
    scenarios = {each.name: each for each in item.scenarios}
    if scenario not in scenarios:
        raise InputError(unknown("scenario", scenario or "", scenarios))
    return {"reel": reel([replayed(scenario_scene(item, scenarios[scenario]))])}


def item_number(draft: Draft, number: int) -> int:
    """Where a block is among the items that the reader gives."""
    if number >= len(draft.blocks):
        raise InputError("there is no level or gadget here")
    if draft.blocks[number].is_private:
        raise InputError("a private gadget is not run or proved by itself")
    return sum(not block.is_private for block in draft.blocks[:number])


def version_of(item: Level | Gadget, holes: Iterable[Position] = ()) -> str:
    """It changes with the item or any of its parts, and then what was proved is out of date."""
    bare = replace(item, legend={}, title=None)
    return hashlib.sha256(f"{to_yard([bare])}{sorted(holes)}".encode()).hexdigest()


def _items(text: str, name: str) -> list[Level | Gadget]:
    """Only a text that has holes is read as leniently as a sketch is."""
    holes: dict[int, frozenset[Position]] = {}
    items = read_yard(text, name, holes).items if HOLE in text else []
    return items if any(holes.values()) else read_yard(text, name).items


def _still(scene: Scene) -> Data:
    still = reel([(scene, None)])
    # Ticking a reduction's variables would lay rails that are not in the text.
    still["runs"][0]["reduction"] = None
    return still


def _scene(drawing: Drawing, design: str | None) -> Scene | None:
    item = drawing.item
    if not isinstance(item, Gadget):
        return level_scene(item) if item else None
    if design is None:
        return gadget_scene(item)
    return next((design_scene(item, each) for each in item.designs if each.name == design), None)


def _block(text: str, block: Statement) -> Data:
    """Lines count from 1."""

    def line_at(offset: int) -> int:
        return text.count("\n", 0, offset) + 1

    def sheet(grid: Statement) -> Data:
        rows = next(token for token in grid.tokens if token.type == "ROWS")
        lines = enumerate(lines_of(rows), line_at(rows.start_pos or 0))
        return {"design": grid.name, "rows": [line for line, row in lines if row.text.strip()]}

    def named(statements: Iterable[Statement]) -> list[Data]:
        return [{"name": each.name, "line": line_at(each.start)} for each in statements]

    return {
        "kind": block.kind,
        "name": block.name,
        "lines": [line_at(block.start), line_at(block.end)],
        "sheets": [sheet(grid) for grid in block.every("board", "design")],
        "scenarios": named(block.every("scenario")),
        "claims": named(block.every("claim")),
    }


def _finding(name: str, message: str, place: Place | None) -> Data:
    if place is None or place.file != name:
        return {"message": printable(f"{place}: {message}" if place else message), "line": None}
    return {"message": printable(message), "line": place.line, "column": place.column}

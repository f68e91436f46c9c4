"""The page on which levels are played."""

import hashlib
from collections.abc import Mapping, Sequence
from dataclasses import replace

from yardspec.draw.pages.bundle import page
from yardspec.draw.pages.reel import Data, reel
from yardspec.draw.scene.scenes import level_scene
from yardspec.formats.codes import to_code
from yardspec.formats.yard.printer import board_text, to_yard
from yardspec.formats.yard.words import CELLS
from yardspec.model import Board, Level, Rails
from yardspec.support.errors import InputError

_BOARD_OPENS, _BOARD_CLOSES = "\n  board {\n", "\n  }"
_SPELLINGS = {cell: spelling for spelling, cell in reversed(CELLS.items())}


def play_page(levels: Sequence[Level], solutions: Mapping[int, Board] | None = None) -> str:
    """It holds nothing of the levels' rails or runs, but for `solutions`, by a level's index."""
    puzzles = [replace(level, board=level.board.without_rails(), expect=None) for level in levels]
    described = [_puzzle(puzzle) for puzzle in puzzles]
    for index, board in (solutions or {}).items():
        rails = ((at, cell) for at, cell in enumerate(board.cells) if isinstance(cell, Rails))
        described[index]["solution"] = {at: _SPELLINGS[cell] for at, cell in rails}
    scenes = [level_scene(puzzle) for puzzle in puzzles]
    shown = reel([(scene, None) for scene in scenes])
    for run in shown["runs"]:
        # Its pieces would add up to a solution.
        run["reduction"] = None
    data = {
        "id": _digest(" ".join(["pack", *(puzzle["id"] for puzzle in described)])),
        "reel": shown,
        "puzzles": described,
    }
    return page(scenes[0].heading, "play_page.js", data)


def _puzzle(level: Level) -> Data:
    before, opening, rest = to_yard([level]).partition(_BOARD_OPENS)
    rows, closing, after = rest.partition(_BOARD_CLOSES)
    data: Data = {
        # Progress is kept under this, so it outlives a new title, or a new place in the pack.
        "id": _digest(f"{level.name}\n{level.rules}\n{board_text(level.board)}"),
        "yard": {
            "before": before + opening,
            "rows": [" ".join(row.split()) for row in rows.split("\n")],
            "after": closing + after,
        },
    }
    try:
        return data | {"code": to_code(level.board)}
    except InputError as error:
        return data | {"whyNoCode": error.cause}


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode(errors="surrogatepass")).hexdigest()[:24]

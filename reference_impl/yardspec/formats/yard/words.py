"""The words for sides, colours, turns and cells, in each spelling that we accept."""

import re
from itertools import product

from yardspec.formats.quoting import quoted
from yardspec.model import Cell, Colour, Rails, Rock, Rules, Segment, Side, Verdict

FREE = "."
ROCK = "#"
UNDER_PART = "*"
CROSSING = Rails(Segment.EAST_WEST, Segment.NORTH_SOUTH)

# Where a thing has several words, the first is the one that we write.
SIDES = {side.value: side for side in Side} | {
    "top": Side.NORTH,
    "right": Side.EAST,
    "bottom": Side.SOUTH,
    "left": Side.WEST,
    "up": Side.NORTH,
    "down": Side.SOUTH,
}
COLOURS = {colour.value: colour for colour in Colour}
RULE_SETS = {rules.value: rules for rules in Rules}
VERDICTS = {verdict.value: verdict for verdict in Verdict}
TURNS = {"right": 1, "around": 2, "left": 3}
TILE_KINDS = {kind: kind for kind in ("departure", "arrival", "painter", "splitter")}
OPERATOR_SIGNS = {"≤": "<=", "≥": ">=", "≠": "!=", "=>": "implies"}

_SEGMENT_SPELLINGS = {
    Segment.NORTH_EAST: "ne en └ ╰ ┗ ╚",
    Segment.NORTH_WEST: "nw wn ┘ ╯ ┛ ╝",
    Segment.SOUTH_WEST: "sw ws ┐ ╮ ┓ ╗",
    Segment.SOUTH_EAST: "se es ┌ ╭ ┏ ╔",
    Segment.NORTH_SOUTH: "| ns sn │ ┃ ║ ¦",
    Segment.EAST_WEST: "- ew we ─ ━ ═ – — − ‐ ‑",
}
SEGMENTS = {
    spelling: segment
    for segment, spellings in _SEGMENT_SPELLINGS.items()
    for spelling in spellings.split()
}

CELLS: dict[str, Cell] = {
    FREE: None,
    ROCK: Rock(),
    "+": CROSSING,
    **{segment.value: Rails(segment) for segment in Segment},
    **{f"{a}/{b}": Rails(a, b) for a, b in product(Segment, repeat=2) if a is not b},
}
"""The cells that need no legend, as we write them."""

_OTHER_CELLS = {"·": FREE, "┼": "+", "╋": "+", "╬": "+"}
_PLAIN_NAME = re.compile(r"[^\W\d]\w*")


def usual_spelling(cell: str) -> str | None:
    """The key of `CELLS` that this is a spelling of, if any."""
    pieces = cell.lower().split("/", 2)
    usual = _OTHER_CELLS.get(cell) or "/".join(SEGMENTS.get(piece, piece) for piece in pieces)
    return usual if usual in CELLS else None


def name_text(name: str) -> str:
    return name if _PLAIN_NAME.fullmatch(name) else quoted(name)

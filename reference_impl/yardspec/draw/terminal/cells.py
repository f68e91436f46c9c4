"""Cells as characters, in two sizes. Each reads without colour.

Heavy lines are rails, and a light line is the idle branch of a switch.
"""

from collections import Counter
from typing import NamedTuple, TypeAlias

from yardspec.draw.art.palette import PAINTS
from yardspec.draw.scene.moments import Look
from yardspec.model import Arrival, Colour, Departure, Painter, Rails, Rock, Segment, Side, Splitter

DIM, BOLD, ALARM = "2", "1", "1;97;41"


class Glyph(NamedTuple):
    text: str
    style: str = ""
    """The parameters of a terminal's "select graphic rendition"."""


Block: TypeAlias = list[list[Glyph]]

ARROWS = dict(zip(Side, "▲►▼◄", strict=True))
HOLLOW_ARROWS = dict(zip(Side, "△▷▽◁", strict=True))
ROOMY_WIDTH, ROOMY_HEIGHT = 7, 3
ROOMY_SIDES = {Side.NORTH: (3, 0), Side.EAST: (6, 1), Side.SOUTH: (3, 2), Side.WEST: (0, 1)}
_ROOMY_ARMS = {
    Side.NORTH: [(3, 0)],
    Side.EAST: [(4, 1), (5, 1), (6, 1)],
    Side.SOUTH: [(3, 2)],
    Side.WEST: [(0, 1), (1, 1), (2, 1)],
}
_ROOMY_DOTS = 5

# By the weight of the lines to the north, east, south and west: none, light or heavy.
_JUNCTIONS = {
    "2020": "┃", "0202": "━", "2200": "┗", "2002": "┛", "0220": "┏", "0022": "┓", "2222": "╋",
    "2120": "┠", "2021": "┨", "1202": "┷", "0212": "┯",
    "2210": "┡", "2201": "┺", "2012": "┩", "2102": "┹",
    "1220": "┢", "0221": "┲", "1022": "┪", "0122": "┱",
}  # fmt: skip
_THIN_ARROWS = dict(zip(Side, "↑→↓←", strict=True))
_PAINTER_LINES = dict(zip(Segment, "╚╝╗╔║═", strict=True))
_SPLITTER_TEES = dict(zip(Side, "╩╠╦╣", strict=True))


def painted(colour: Colour) -> str:
    """The style of a train's letter: on a ground of its colour."""
    paint = PAINTS[colour]
    return f"1;38;5;{231 if paint.ink == '#ffffff' else 16};48;5;{paint.terminal}"


def letter(colour: Colour) -> Glyph:
    return Glyph(PAINTS[colour].letter, painted(colour))


def waiting(look: Look) -> list[Colour]:
    """The trains that a station has yet to send or take."""
    if isinstance(look.cell, Departure):
        return list(look.cell.colours[len(look.spent) :])
    if isinstance(look.cell, Arrival):
        return list((Counter(look.cell.colours) - Counter(look.spent)).elements())
    return []


def is_abridged(look: Look, roomy: bool) -> bool:
    """Whether the cell's characters leave something about a station unsaid."""
    if roomy:
        return len(waiting(look)) > _ROOMY_DOTS
    return len(waiting(look)) > 1 or (isinstance(look.cell, Arrival) and len(look.cell.sides) > 1)


def compact_block(look: Look) -> Block:
    """Two characters."""
    match cell := look.cell:
        case None:
            pair = [Glyph("·", DIM), Glyph(" ")]
        case Rock():
            pair = [Glyph("░", DIM)] * 2
        case Rails() if cell.is_switch:
            pair = [_junction(cell), Glyph(_THIN_ARROWS[_toe(cell)])]
        case Rails():
            pair = [_junction(cell), _arm(Side.EAST, _weights(cell)[Side.EAST])]
        case Departure():
            pair = [Glyph(ARROWS[cell.side], BOLD), _summary(waiting(look))]
        case Arrival():
            only, *others = cell.sides
            pair = [Glyph("◇" if others else HOLLOW_ARROWS[only.opposite]), _summary(waiting(look))]
        case Painter():
            pair = [Glyph(_PAINTER_LINES[cell.segment]), letter(cell.colour)]
        case Splitter():
            pair = [Glyph(_SPLITTER_TEES[cell.side], BOLD), Glyph("S", BOLD)]
    return [pair]


def roomy_block(look: Look) -> Block:
    """Seven characters by three."""
    match cell := look.cell:
        case None:
            return _block("       ", "   ·   ", "       ", style=DIM)
        case Rock():
            return _block(*["░" * ROOMY_WIDTH] * ROOMY_HEIGHT, style=DIM)
        case Rails():
            block = _roomy_rails(_weights(cell), _junction(cell))
            return _with_sides(block, {_toe(cell): Glyph("●")} if cell.is_switch else {})
        case Departure():
            block = _station("╔═════╗", "║     ║", "╚═════╝", waiting(look))
            return _with_sides(block, {cell.side: Glyph(ARROWS[cell.side], BOLD)})
        case Arrival():
            block = _station("╭─────╮", "│     │", "╰─────╯", waiting(look))
            return _with_sides(block, {s: Glyph(ARROWS[s.opposite], BOLD) for s in cell.sides})
        case Painter():
            block = _roomy_rails(_weights(Rails(cell.segment)), letter(cell.colour))
            block[1][2], block[1][4] = (Glyph(end, painted(cell.colour)) for end in "()")
            return block
        case Splitter():
            return _roomy_splitter(cell.side)


def _block(*rows: str, style: str = "") -> Block:
    return [[Glyph(text, "" if text == " " else style) for text in row] for row in rows]


def _with_sides(block: Block, glyphs: dict[Side, Glyph]) -> Block:
    for side, glyph in glyphs.items():
        x, y = ROOMY_SIDES[side]
        block[y][x] = glyph
    return block


def _weights(rails: Rails) -> dict[Side, int]:
    weights = dict.fromkeys(Side, 0)
    for segment in reversed(rails.segments):
        idle = rails.is_switch and segment is rails.other
        weights |= dict.fromkeys(segment.sides, 1 if idle else 2)
    return weights


def _toe(switch: Rails) -> Side:
    """The side on which the branches join. The lines alone leave two that it could be."""
    active, other = switch.segments
    return next(side for side in active.sides if side in other.sides)


def _junction(rails: Rails) -> Glyph:
    if rails.other is not None and not rails.is_switch and not rails.is_crossing:
        # Two turns that do not touch act on a train as a mirror does on light.
        return Glyph("╲" if Segment.NORTH_EAST in rails.segments else "╱", BOLD)
    return Glyph(_JUNCTIONS["".join(map(str, _weights(rails).values()))])


def _arm(side: Side, weight: int) -> Glyph:
    lines = " │┃" if side in (Side.NORTH, Side.SOUTH) else " ─━"
    return Glyph(lines[weight], DIM if weight == 1 else "")


def _roomy_rails(weights: dict[Side, int], middle: Glyph) -> Block:
    block = _block(*[" " * ROOMY_WIDTH] * ROOMY_HEIGHT)
    for side, weight in weights.items():
        for x, y in _ROOMY_ARMS[side]:
            block[y][x] = _arm(side, weight)
    block[1][3] = middle
    return block


def _roomy_splitter(entrance: Side) -> Block:
    heading = entrance.opposite
    weights = {side: 0 if side is heading else 2 for side in Side}
    block = _roomy_rails(weights, Glyph(_SPLITTER_TEES[entrance], BOLD))
    beside = {Side.NORTH: (3, 0), Side.EAST: (4, 1), Side.SOUTH: (3, 2), Side.WEST: (2, 1)}
    for side, glyph in (
        (entrance, Glyph(ARROWS[heading], BOLD)),
        (heading.turned(-1), letter(Colour.BLUE)),
        (heading.turned(1), letter(Colour.RED)),
    ):
        x, y = beside[side]
        block[y][x] = glyph
    return block


def _station(top: str, middle: str, bottom: str, colours: list[Colour]) -> Block:
    glyphs = [letter(colour) for colour in colours] or [Glyph("✓")]
    if len(glyphs) > _ROOMY_DOTS:
        glyphs[_ROOMY_DOTS - 1 :] = [Glyph("…")]
    block = _block(top, middle, bottom)
    start = 1 + (_ROOMY_DOTS - len(glyphs)) // 2
    block[1][start : start + len(glyphs)] = glyphs
    return block


def _summary(colours: list[Colour]) -> Glyph:
    if len(colours) > 1:
        return Glyph("…")
    return letter(colours[0]) if colours else Glyph("✓")

"""Boards for the terminal, in line characters."""

import re
import textwrap
from collections.abc import Iterable
from dataclasses import replace
from itertools import groupby

from yardspec.draw.art.marks import label_of, placed_marks
from yardspec.draw.art.shapes import shortened
from yardspec.draw.art.surround import axis_interval
from yardspec.draw.scene.scenes import Scene
from yardspec.draw.terminal import cells, notes
from yardspec.draw.terminal.cells import ALARM, ARROWS, BOLD, DIM, Glyph
from yardspec.draw.terminal.sheet import Sheet
from yardspec.model import Board, Side
from yardspec.support.text import printable

_ROOMY_COLUMNS, _ROOMY_ROWS = 15, 16


def board_lines(board: Board, colour: bool = False) -> list[str]:
    """The board with its frame, and a line for each station that its cell cannot show in full."""
    scene = Scene("", board)
    roomy = _is_roomy(scene, 80)
    return [*_framed(scene, roomy, colour), *notes.stations(scene, roomy)]


def scene_lines(scene: Scene, colour: bool = False, width: int | None = None) -> list[str]:
    """The board between its heading and its key. What is wider than `width` is cut, and said."""
    roomy = _is_roomy(scene, width)
    cut = []
    fitting = scene.view.width if roomy or width is None else max(1, (width - _border(scene)) // 2)
    if fitting < scene.view.width:
        cut = [
            f"Only {fitting} of {scene.view.width} columns fit. Choose others with "
            "--region X,Y,WIDTH,HEIGHT or --part NAME, or see them all with -o FILE.html."
        ]
        scene = replace(scene, crop=scene.view._replace(width=fitting))
    below = [
        *notes.stations(scene, roomy),
        *notes.ports(scene),
        *notes.parts(scene),
        *scene.remarks,
    ]
    limit = width or 100
    return [
        _styled([Glyph(printable(scene.heading), BOLD)], colour),
        _styled([Glyph(printable(scene.subheading), DIM)], colour),
        *_framed(scene, roomy, colour),
        *(_styled([Glyph(line, DIM)], colour) for line in notes.key(scene, roomy, limit)),
        *(line for note in below + cut for line in textwrap.wrap(printable(note), limit)),
    ]


def _border(scene: Scene) -> int:
    """The columns that the row numbers, the frame and the ports' names take."""
    return _margin(scene) + 2 + _longest_name(scene, Side.EAST)


def _longest_name(scene: Scene, side: Side) -> int:
    names = (port.name for port in scene.ports_in_view if port.side is side)
    return max((len(_port_name(name)) + 1 for name in names), default=0)


def _margin(scene: Scene) -> int:
    return max(len(str(scene.view.rows[-1])) + 1, _longest_name(scene, Side.WEST))


def _port_name(name: str) -> str:
    return shortened(printable(name), 16)


def _is_roomy(scene: Scene, width: int | None) -> bool:
    view = scene.view
    fits = width is None or view.width * cells.ROOMY_WIDTH + _border(scene) <= width
    return fits and view.width <= _ROOMY_COLUMNS and view.height <= _ROOMY_ROWS


def _framed(scene: Scene, roomy: bool, colour: bool) -> list[str]:
    sheet = Sheet(scene.view, roomy, _margin(scene))
    block_of = cells.roomy_block if roomy else cells.compact_block
    blocks = [block_of(look) for look in scene.grid.looks]
    for y, row in zip(scene.view.rows, scene.grid.rows(scene.view), strict=True):
        left, top = sheet.corner((scene.view.x, y))
        for line in range(sheet.down):
            sheet.put(left, top + line, [glyph for number in row for glyph in blocks[number][line]])
    _draw_marks(sheet, scene, roomy)
    _draw_axes(sheet)
    _draw_ports(sheet, scene)
    _draw_trains(sheet, scene, roomy)
    return [_styled(row, colour) for row in sheet.rows if row]


def _draw_axes(sheet: Sheet) -> None:
    every = axis_interval((len(str(sheet.view.columns[-1])) + 2) / sheet.across)
    for column in sheet.view.columns:
        if column % every == 0:
            sheet.write(sheet.middle((column, 0))[0], 1, str(column), DIM)
    for row in sheet.view.rows:
        sheet.write(0, sheet.middle((0, row))[1], str(row).rjust(sheet.left - 2), DIM)


def _draw_ports(sheet: Sheet, scene: Scene) -> None:
    for port in scene.ports_in_view:
        x, y = sheet.beyond(port.position, port.side)
        sheet.write(x, y, ARROWS[port.side.opposite if port.role == "input" else port.side], BOLD)
        name = _port_name(port.name)
        if port.side is Side.WEST:
            sheet.write(0, y, name.rjust(x - 1), BOLD)
        elif port.side is Side.EAST:
            sheet.write(x + 2, y, name, BOLD)
        else:
            start, row = x - len(name) // 2, 0 if port.side is Side.NORTH else y + 1
            if sheet.is_blank(start, row, len(name)):
                sheet.write(start, row, name, BOLD)


def _draw_marks(sheet: Sheet, scene: Scene, roomy: bool) -> None:
    """A sub-gadget's rock takes its tint. Its outline and label go where they hide nothing."""
    for mark, region, tint in placed_marks(scene, scene.view):
        style = f"38;5;{tint.terminal}"
        left, top = sheet.corner(region[:2])
        right, bottom = sheet.corner((region.columns.stop, region.rows.stop))
        for row in sheet.rows[top:bottom]:
            row[left:right] = [Glyph("▒", style) if g.text in "░▒" else g for g in row[left:right]]
        if roomy:
            _draw_outline(sheet, range(left, right), range(top, bottom), style)
        label = label_of(mark)
        # Wide or combining characters would push the rest of the row out of line.
        for y in range(top, bottom) if label.isascii() else ():
            spare = "".join("?!"[glyph.text in "▒┄"] for glyph in sheet.rows[y][left:right])
            if room := re.search(f"!{{{len(label)},}}", spare):
                # A space to its left, where there is one, keeps it from reading as part of a tile.
                sheet.write(
                    left + room.start() + (len(room[0]) > len(label)), y, label, f"1;7;{style}"
                )
                break


def _draw_outline(sheet: Sheet, columns: range, rows: range, style: str) -> None:
    left, right, top, bottom = columns[0], columns[-1], rows[0], rows[-1]
    outline = {(x, y): "┄" for x in columns for y in (top, bottom)}
    outline |= {(x, y): "┆" for x in (left, right) for y in rows}
    outline |= {(left, top): "┌", (right, top): "┐", (left, bottom): "└", (right, bottom): "┘"}
    for (x, y), line in outline.items():
        if sheet.rows[y][x].text == " ":
            sheet.write(x, y, line, style)


def _draw_trains(sheet: Sheet, scene: Scene, roomy: bool) -> None:
    if scene.moment is None:
        return
    for position, side, colour in scene.moment.trains:
        if scene.view.holds(position):
            x, y = sheet.corner(position)
            dx, dy = cells.ROOMY_SIDES[side] if roomy else (0, 0)
            glyphs = [cells.letter(colour), Glyph(ARROWS[side.opposite], cells.painted(colour))]
            backwards = side is Side.EAST
            sheet.put(x + dx - (backwards and roomy), y + dy, glyphs[:: -1 if backwards else 1])
    for crash in scene.moment.crashes:
        position, side, _ = crash.train
        if scene.view.holds(position):
            sheet.write(*sheet.middle(position), "X", ALARM)
        elif scene.view.holds(position.neighbour(side)):
            sheet.write(*sheet.beyond(position.neighbour(side), side.opposite), "X", ALARM)


def _styled(row: Iterable[Glyph], colour: bool) -> str:
    if not colour:
        return "".join([glyph.text for glyph in row]).rstrip()
    stretches = (
        (style, "".join([glyph.text for glyph in same]))
        for style, same in groupby(row, lambda glyph: glyph.style)
    )
    return "".join(f"\x1b[{style}m{text}\x1b[0m" if style else text for style, text in stretches)

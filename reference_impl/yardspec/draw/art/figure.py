"""A figure: boards side by side, each with its heading, over one key."""

import math
import textwrap
from collections.abc import Sequence
from typing import NamedTuple

from yardspec.draw.art import surround
from yardspec.draw.art.board import board_nodes
from yardspec.draw.art.key import Entry, key_entries
from yardspec.draw.art.nodes import Figure, Group, Node
from yardspec.draw.art.palette import INK, MUTED, WHITE
from yardspec.draw.art.shapes import CELL, Path, Text, box, shortened, text_width
from yardspec.draw.scene.scenes import Scene
from yardspec.model import Side
from yardspec.support.text import printable

_PADDING = 16
_GUTTER = 28
_ROW_WIDTH = 1750
_LEAST_WIDTH = 380
_BOARD_EXTENT = 1300
"""A longer board is scaled down to this, or to cells of `_LEAST_CELL` if that is larger."""
_LEAST_CELL = 1


class _Block(NamedTuple):
    content: Sequence[Node]
    width: float
    height: float


def figure_of(scenes: Sequence[Scene], bare: bool = False) -> Figure:
    """With `bare`, the boards alone: for a paper that has captions of its own."""
    shared = len(scenes) > 1 and len({(scene.name, scene.title) for scene in scenes}) == 1
    panels = [_panel(scene, bare, shared) for scene in scenes]
    figure = _flowed(_in_columns(panels), _ROW_WIDTH, _GUTTER, _GUTTER)
    if not bare:
        width = max(figure.width, _LEAST_WIDTH)
        key = [_flowed(list(map(_key_item, row)), width, 14, 6) for row in key_entries(scenes)]
        if shared:
            figure = _stacked([_heading(scenes[0], width), figure], 2)
        figure = _stacked([figure, _stacked(key, 6)], 18)
    width, height = (math.ceil(extent) + 2 * _PADDING for extent in figure[1:])
    title = ", ".join(dict.fromkeys(scene.heading for scene in scenes))
    content: list[Node] = [
        Path(box(0, 0, width, height), WHITE),
        Group(figure.content, _PADDING, _PADDING),
    ]
    return Figure(printable(title), width, height, content)


def _panel(scene: Scene, bare: bool, headed_above: bool) -> _Block:
    board = _board(scene, bare)
    if bare:
        return board
    width = max(board.width, _LEAST_WIDTH)
    captions = [] if headed_above else [_heading(scene, width)]
    captions.append(_paragraph(shortened(scene.subheading, 200), 13, MUTED, width))
    notes = [_paragraph(shortened(note, 400), 13, INK, width) for note in scene.remarks]
    return _stacked([_stacked(captions, 0), board, _stacked(notes, 0)], 8)


def _heading(scene: Scene, width: float) -> _Block:
    return _paragraph(shortened(scene.heading, 200), 19, INK, width, bold=True)


def _board(scene: Scene, bare: bool) -> _Block:
    view = scene.view
    scale = min(1, max(_BOARD_EXTENT / max(view.width, view.height), _LEAST_CELL) / CELL)
    zoom = 1 / scale
    reach = {side: max(7, far * scale) for side, far in surround.margins(scene, zoom).items()}
    content = board_nodes(scene, zoom)
    if not bare:
        content += surround.axes(scene, zoom)
        reach[Side.NORTH] = max(reach[Side.NORTH], 20)
        reach[Side.WEST] = max(reach[Side.WEST], 11 + 6.5 * len(str(view.rows[-1])))
    if _crashes_at_the_edge(scene):
        reach = {side: max(far, 32) for side, far in reach.items()}
    cell = CELL * scale
    left, top = reach[Side.WEST] - view.x * cell, reach[Side.NORTH] - view.y * cell
    return _Block(
        [Group(content, left, top, scale)],
        reach[Side.WEST] + view.width * cell + reach[Side.EAST],
        reach[Side.NORTH] + view.height * cell + reach[Side.SOUTH],
    )


def _crashes_at_the_edge(scene: Scene) -> bool:
    trains = [] if scene.moment is None else [crash.train for crash in scene.moment.crashes]
    return any(
        scene.view.holds(position) != scene.view.holds(position.neighbour(side))
        for position, side, _ in trains
    )


def _paragraph(text: str, size: float, fill: str, width: float, bold: bool = False) -> _Block:
    text = printable(text)
    letters = len(text) * width / max(text_width(text, size), 1)
    lines = _wrapped(text, max(int(letters), 8))
    leading = size * 1.35
    shapes = [
        Text(line, 0, (index + 0.5) * leading, size, fill, bold, "start")
        for index, line in enumerate(lines)
    ]
    widest = max((text_width(line, size) for line in lines), default=0)
    return _Block(shapes, widest, len(lines) * leading)


def _wrapped(text: str, letters: int) -> list[str]:
    """A list of facts is broken between them, if it can be."""
    lines: list[str] = []
    for fact in text.split(" · "):
        if lines and len(lines[-1]) + len(fact) + 3 <= letters:
            lines[-1] += f" · {fact}"
        else:
            lines += textwrap.wrap(fact, letters)
    return lines


def _key_item(entry: Entry) -> _Block:
    picture = Group(entry.shapes, 12, 12, 24 / CELL)
    meaning = Text(entry.meaning, 29, 12, 12, MUTED, anchor="start")
    return _Block([picture, meaning], 29 + text_width(entry.meaning, 12) * 0.92, 24)


def _in_columns(panels: list[_Block]) -> list[_Block]:
    """Panels that take several rows are made equally wide, unless that would waste much room."""
    widths = [panel.width for panel in panels]
    widest = max(widths)
    if sum(widths) + _GUTTER * len(widths) < _ROW_WIDTH or widest > 2 * min(widths):
        return panels
    return [panel._replace(width=widest) for panel in panels]


def _stacked(blocks: Sequence[_Block], gap: float) -> _Block:
    return _flowed([block for block in blocks if block.content], 0, 0, gap)


def _flowed(blocks: Sequence[_Block], limit: float, gap: float, row_gap: float) -> _Block:
    """Left to right, and on to a new row where the next would pass `limit`."""
    placed: list[Node] = []
    x = y = width = height = 0.0
    for block in blocks:
        if placed and x + block.width >= limit:
            x, y = 0, height + row_gap
        placed += [Group(block.content, x, y)] if x or y else block.content
        width, height = max(width, x + block.width), max(height, y + block.height)
        x += block.width + gap
    return _Block(placed, width, height)

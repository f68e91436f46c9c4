"""What stands round a board: its frame or wall, its ports, and the numbers of rows and columns.

Positions are in the board's own units, with (0, 0) at its top left corner.
"""

from collections.abc import Sequence
from itertools import pairwise

from yardspec.draw.art import palette
from yardspec.draw.art.palette import INK, MUTED
from yardspec.draw.art.shapes import (
    CELL,
    HALF,
    Path,
    Shape,
    Text,
    box,
    polygon,
    shortened,
    text_width,
    towards,
)
from yardspec.draw.scene.grid import Region
from yardspec.draw.scene.scenes import Scene
from yardspec.model import Port, Side
from yardspec.support.text import printable

_WALL = 5
_ARROW_START, _ARROW_END = HALF + 9, HALF + 33
_LABEL_START = _ARROW_END + 6
_LABEL_SIZE = 15


def outline(region: Region) -> str:
    return box(region.x * CELL, region.y * CELL, region.width * CELL, region.height * CELL)


def border(scene: Scene, view: Region, zoom: float = 1) -> list[Shape]:
    """A gadget's wall is open at its ports. `zoom` enlarges what must show on a large board."""
    if not scene.is_gadget or view.area < len(scene.board.cells):
        shapes: list[Shape] = [Path(outline(view), None, MUTED, 1.2 * zoom)]
    else:
        wall = box(
            -_WALL / 2, -_WALL / 2, view.width * CELL + _WALL, view.height * CELL + _WALL, _WALL / 2
        )
        shapes = [Path(wall, None, MUTED, _WALL)]
    ports = [port for port in scene.ports if view.holds(port.position)]
    for port in ports:
        shapes += _port(port, zoom, _is_crowded(port, ports, zoom))
    return shapes


def margins(scene: Scene, zoom: float = 1) -> dict[Side, float]:
    """How far the ports and their names reach beyond each side."""
    reach = dict.fromkeys(Side, 0.0)
    ports = scene.ports_in_view
    for port in ports:
        width = text_width(_name(port), _LABEL_SIZE)
        across = port.side in (Side.NORTH, Side.SOUTH) and not _is_crowded(port, ports, zoom)
        length = _LABEL_START - HALF + (_LABEL_SIZE + 2 if across else width)
        reach[port.side] = max(reach[port.side], length * zoom)
        if across:
            overhang = width * zoom / 2 - HALF
            left, right = port.position.x - scene.view.x, scene.view.columns[-1] - port.position.x
            reach[Side.WEST] = max(reach[Side.WEST], overhang - left * CELL)
            reach[Side.EAST] = max(reach[Side.EAST], overhang - right * CELL)
    return reach


def axes(scene: Scene, zoom: float) -> list[Shape]:
    view, size = scene.view, 11 * zoom
    digits = len(str(max(view.columns[-1], view.rows[-1])))
    every = axis_interval(size * (0.6 * digits + 1.2) / CELL)
    ports = scene.ports_in_view
    above = [port.position.x for port in ports if port.side is Side.NORTH]
    beside = [port.position.y for port in ports if port.side is Side.WEST]
    top, left = view.y * CELL - _WALL - size * 0.8, view.x * CELL - _WALL - size * 0.4

    def numbered(indices: range, taken: list[int]) -> list[int]:
        clear = (i for i in indices if all(abs(i - port) * CELL > size * 2 for port in taken))
        return [index for index in clear if index % every == 0]

    return [
        *(Text(str(x), x * CELL + HALF, top, size, MUTED) for x in numbered(view.columns, above)),
        *(
            Text(str(y), left, y * CELL + HALF, size, MUTED, anchor="end")
            for y in numbered(view.rows, beside)
        ),
    ]


def axis_interval(least: float) -> int:
    """The first of 1, 2, 5, 10, 20, 50 and so on that is at least that."""
    scale = 1
    while 5 * scale < least:
        scale *= 10
    return next(step * scale for step in (1, 2, 5) if step * scale >= least)


def _name(port: Port) -> str:
    return shortened(printable(port.name), 24)


def _is_crowded(port: Port, ports: Sequence[Port], zoom: float) -> bool:
    """Whether the names along this port's side would collide if written across."""
    row = sorted(
        (other.position.x * CELL, text_width(_name(other), _LABEL_SIZE * zoom) / 2)
        for other in ports
        if other.side is port.side
    )
    return any(x2 - x1 < w1 + w2 + 6 for (x1, w1), (x2, w2) in pairwise(row))


def _port(port: Port, zoom: float, crowded: bool) -> list[Shape]:
    def at(out: float, aside: float = 0, scale: float = zoom) -> tuple[float, float]:
        dx, dy = towards(port.side, HALF + (out - HALF) * scale)
        sx, sy = towards(port.side.turned(1), aside * scale)
        return port.position.x * CELL + HALF + dx + sx, port.position.y * CELL + HALF + dy + sy

    corners = ((-1, -15), (_WALL + 1, -15), (_WALL + 1, 15), (-1, 15))
    gap = polygon(*(at(HALF + out, aside, 1) for out, aside in corners))
    tail, tip = (_ARROW_END, _ARROW_START) if port.role == "input" else (_ARROW_START, _ARROW_END)
    neck = (tail + tip) / 2
    side = ((tail, 3), (neck, 3), (neck, 9))
    arrow = (*side, (tip, 0), *((out, -aside) for out, aside in reversed(side)))
    name, size = _name(port), _LABEL_SIZE * zoom
    if port.side in (Side.NORTH, Side.SOUTH) and not crowded:
        label = Text(name, *at(_LABEL_START + _LABEL_SIZE / 2), size, INK, bold=True)
    else:
        label = Text(
            name,
            *at(_LABEL_START),
            size,
            INK,
            bold=True,
            anchor="start" if port.side in (Side.EAST, Side.NORTH) else "end",
            turns=3 if port.side in (Side.NORTH, Side.SOUTH) else 0,
        )
    return [Path(gap, palette.FLOOR), Path(polygon(*(at(*point) for point in arrow)), INK), label]

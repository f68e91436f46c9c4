"""The floor, rails and tiles of a board. Rock is left to the background."""

from collections.abc import Iterable, Sequence

from yardspec.draw.art import palette
from yardspec.draw.art.artwork import cell_shapes
from yardspec.draw.art.nodes import Group, Node, Stamps, Tiling
from yardspec.draw.art.shapes import CELL, HALF, Path
from yardspec.draw.scene.grid import ROCK, Grid, Region, Rows, stretches

MOST_CELLS_WITH_BOULDERS = 900
"""On a larger board, plain rock is calmer."""
_MOST_ELEMENTS = 15_000
"""Past this many cells besides rock, a viewer is far quicker with patterns than with elements."""


def ground(grid: Grid, view: Region, parts: Sequence[Region]) -> Group:
    rows = grid.rows(view)
    if view.area - sum(row.count(ROCK) for row in rows) <= _MOST_ELEMENTS:
        content = _one_by_one(grid, rows, view.area <= MOST_CELLS_WITH_BOULDERS)
    else:
        inside = [part._replace(x=part.x - view.x, y=part.y - view.y) for part in parts]
        content = _patterned(grid, rows, inside)
    return Group(content, view.x * CELL, view.y * CELL)


def area(regions: Iterable[Region], inset: int = 0) -> str:
    """Path data for the regions, each placed relative to the one before to keep it short."""
    data, last_x, last_y = [f"M{inset} {inset}"], 0, 0
    for x, y, width, height in regions:
        across, down = width * CELL - 2 * inset, height * CELL - 2 * inset
        data.append(f"m{(x - last_x) * CELL} {(y - last_y) * CELL}h{across}v{down}h-{across}z")
        last_x, last_y = x, y
    return "".join(data)


def _one_by_one(grid: Grid, rows: Rows, boulders: bool = False) -> list[Node]:
    floor = _floor(rows)
    dividers = "".join(
        f"M{x * CELL} {region.y * CELL}v{CELL}" for region in floor for x in region.columns[1:]
    )
    places: dict[int, list[tuple[int, int]]] = {}
    for y, row in enumerate(rows):
        for x, number in enumerate(row):
            if grid.looks[number].cell is not None and (boulders or number != ROCK):
                places.setdefault(number, []).append((x * CELL + HALF, y * CELL + HALF))
    return [
        Path(area(floor) + dividers, palette.FLOOR, palette.GRID),
        *(Stamps(cell_shapes(grid.looks[number]), spots) for number, spots in places.items()),
    ]


def _patterned(grid: Grid, rows: Rows, parts: Sequence[Region]) -> list[Node]:
    """Like parts share a pattern, and so do the like cells that are left over."""
    left_over = [list(row) for row in rows]
    copies: dict[tuple[Rows, int, int], list[Region]] = {}
    for part in sorted(parts, key=lambda region: region.area):
        if part.area > MOST_CELLS_WITH_BOULDERS:
            break
        columns = slice(part.x, part.x + part.width)
        content = tuple(tuple(left_over[y][columns]) for y in part.rows)
        copies.setdefault((content, part.x % part.width, part.y % part.height), []).append(part)
        for y in part.rows:
            left_over[y][columns] = [ROCK] * part.width
    nodes: list[Node] = [Path(area(_floor(left_over)), palette.FLOOR)]
    for (content, x, y), regions in copies.items():
        tile = x * CELL, y * CELL, regions[0].width * CELL, regions[0].height * CELL
        nodes.append(Tiling(area(regions), _one_by_one(grid, content), tile))
    alike: dict[int, list[Region]] = {}
    for stretch, number in stretches(left_over):
        if number != ROCK and grid.looks[number].cell is not None:
            alike.setdefault(number, []).append(stretch)
    for number, regions in alike.items():
        cell = Group(cell_shapes(grid.looks[number]), HALF, HALF)
        nodes.append(Tiling(area(regions), [cell], (0, 0, CELL, CELL)))
    return nodes


def _floor(rows: Sequence[Sequence[int]]) -> list[Region]:
    is_floor = [[number != ROCK for number in row] for row in rows]
    return [stretch for stretch, floor in stretches(is_floor) if floor]

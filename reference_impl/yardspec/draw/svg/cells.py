"""The floor, rails and tiles of a board in SVG. Rock is left to the background."""

from collections.abc import Iterable, Sequence

from yardspec.draw.art import palette
from yardspec.draw.art.artwork import cell_shapes
from yardspec.draw.art.shapes import CELL, HALF, Path
from yardspec.draw.scene.grid import ROCK, Grid, Region, Rows, stretches
from yardspec.draw.svg.markup import Definitions, group, markup

MOST_CELLS_WITH_BOULDERS = 900
"""On a larger board, plain rock is calmer."""
_MOST_ELEMENTS = 15_000
"""Past this many cells besides rock, a viewer is far quicker with patterns than with elements."""


def cells_markup(
    grid: Grid, view: Region, parts: Sequence[Region], definitions: Definitions
) -> str:
    rows = grid.rows(view)
    if view.area - sum(row.count(ROCK) for row in rows) <= _MOST_ELEMENTS:
        content = _one_by_one(grid, rows, definitions, view.area <= MOST_CELLS_WITH_BOULDERS)
    else:
        inside = [part._replace(x=part.x - view.x, y=part.y - view.y) for part in parts]
        content = _patterned(grid, rows, inside, definitions)
    return group(content, view.x * CELL, view.y * CELL)


def area(regions: Iterable[Region], inset: int = 0) -> str:
    """Path data for the regions, each placed relative to the one before to keep it short."""
    data, last_x, last_y = [f"M{inset} {inset}"], 0, 0
    for x, y, width, height in regions:
        across, down = width * CELL - 2 * inset, height * CELL - 2 * inset
        data.append(f"m{(x - last_x) * CELL} {(y - last_y) * CELL}h{across}v{down}h-{across}z")
        last_x, last_y = x, y
    return "".join(data)


def _one_by_one(grid: Grid, rows: Rows, definitions: Definitions, boulders: bool = False) -> str:
    floor = _floor(rows)
    dividers = "".join(
        f"M{x * CELL} {region.y * CELL}v{CELL}" for region in floor for x in region.columns[1:]
    )
    drawn = {
        number: _symbol(grid, number, definitions)
        for number in sorted(set().union(*rows))
        if grid.looks[number].cell is not None and (boulders or number != ROCK)
    }
    uses = (
        "".join(
            definitions.use(drawn[number], x * CELL + HALF, y * CELL + HALF)
            for x, number in enumerate(row)
            if number in drawn
        )
        for y, row in enumerate(rows)
    )
    ground = markup([Path(area(floor) + dividers, palette.FLOOR, palette.GRID)])
    return "\n".join([ground, *filter(None, uses)])


def _patterned(grid: Grid, rows: Rows, parts: Sequence[Region], definitions: Definitions) -> str:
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
    symbols = {
        content: definitions.symbol(_one_by_one(grid, content, definitions))
        for content in dict.fromkeys(content for content, _, _ in copies)
    }
    paths = [Path(area(_floor(left_over)), palette.FLOOR)]
    for (content, x, y), regions in copies.items():
        tile = regions[0]._replace(x=x, y=y)
        paths.append(Path(area(regions), definitions.pattern(symbols[content], tile)))
    alike: dict[int, list[Region]] = {}
    for stretch, number in stretches(left_over):
        if number != ROCK and grid.looks[number].cell is not None:
            alike.setdefault(number, []).append(stretch)
    for number, regions in alike.items():
        fill = definitions.pattern(_symbol(grid, number, definitions), Region(0, 0, 1, 1), HALF)
        paths.append(Path(area(regions), fill))
    return "\n".join(markup([path]) for path in paths)


def _floor(rows: Sequence[Sequence[int]]) -> list[Region]:
    is_floor = [[number != ROCK for number in row] for row in rows]
    return [stretch for stretch, floor in stretches(is_floor) if floor]


def _symbol(grid: Grid, number: int, definitions: Definitions) -> str:
    return definitions.symbol(markup(cell_shapes(grid.looks[number])))

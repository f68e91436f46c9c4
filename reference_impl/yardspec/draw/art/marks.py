"""Sub-gadgets: a tint for each kind, and a place for each one's label."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from yardspec.draw.art.palette import WHITE, Tint, tint_of
from yardspec.draw.art.shapes import CELL, Path, Shape, Text, box, shortened, text_width
from yardspec.draw.scene.grid import ROCK, Grid, Region, Rows, stretches
from yardspec.draw.scene.scenes import Scene
from yardspec.model import Mark
from yardspec.support.text import printable


class Placed(NamedTuple):
    mark: Mark
    region: Region
    """The part of it that is in view."""
    tint: Tint


def placed_marks(scene: Scene, view: Region) -> list[Placed]:
    """Large before small, so that a mark inside another is drawn over it."""
    overlaps = ((mark, Region.of(mark).overlap(view)) for mark in scene.marks)
    placed = [Placed(mark, region, tint_of(mark.gadget)) for mark, region in overlaps if region]
    return sorted(placed, key=lambda each: (-each.region.area, each.tint))


def label_of(mark: Mark) -> str:
    return shortened(printable(mark.label or mark.name), 32)


def clearing(grid: Grid, region: Region) -> Region | None:
    """Rock on which a label hides nothing: the region's longest stretch, or the row above it."""
    if longest := _longest_rock(grid.rows(region)):
        return longest._replace(x=region.x + longest.x, y=region.y + longest.y)
    above = region._replace(y=region.y - 1, height=1)
    return above if above.y >= 0 and set(*grid.rows(above)) == {ROCK} else None


def is_rockless(grid: Grid, region: Region) -> bool:
    """Such a mark shows no tint unless its floor is glazed."""
    return _longest_rock(grid.rows(region)) is None


def label_shapes(grid: Grid, view: Region, placed: Sequence[Placed], size: float) -> list[Shape]:
    """Every label that fits its mark at this size, or a little less, and covers no other."""
    shapes: list[Shape] = []
    taken: set[tuple[int, int]] = set()
    for mark, region, tint in placed:
        text = label_of(mark)
        spot = _spot(grid, view, region, text, size)
        if spot is None:
            continue
        x, y, fitted, turns = spot
        along, across = text_width(text, fitted) + fitted * 0.7, fitted * 1.4
        width, height = (across, along) if turns else (along, across)
        footprint = _footprint(x, y, width, height, size / 2)
        if footprint & taken:
            continue
        taken |= footprint
        plate = box(x - width / 2, y - height / 2, width, height, fitted * 0.3)
        shapes += [
            Path(plate, WHITE, tint.line, fitted / 12),
            Text(text, x, y, fitted, tint.line, True, turns=turns),
        ]
    return shapes


def _spot(
    grid: Grid, view: Region, region: Region, text: str, size: float
) -> tuple[float, float, float, int] | None:
    """The middle of the label, its size and its turns."""
    length, least = text_width(text, 1) + 1, size * 0.72
    if (
        region.height * CELL < least * 1.4
        or max(region.width, region.height) * CELL < least * length
    ):
        return None
    rock = clearing(grid, region)
    if rock is not None and view.overlap(rock):
        fitted = min(size, rock.width * CELL / length, CELL * 0.8)
        if fitted >= least:
            return (rock.x + rock.width / 2) * CELL, (rock.y + 0.5) * CELL, fitted, 0
    if length * 1.4 * least**2 > region.area * CELL**2 / 3:
        # It would hide much of what it names.
        return None
    fitted = min(size, region.width * CELL / length)
    if fitted >= least:
        # Astride the top edge it hides least of a close view; from afar it belongs inside.
        inset = 0 if fitted < CELL / 2 else fitted * 0.85
        return (region.x * CELL + fitted * length / 2), region.y * CELL + inset, fitted, 0
    if region.width * CELL < least * 1.4:
        return None
    fitted = min(size, region.height * CELL / length)
    inset = 0 if fitted < CELL / 2 else fitted * 0.85
    return region.x * CELL + inset, (region.y + region.height / 2) * CELL, fitted, 3


def _footprint(
    x: float, y: float, width: float, height: float, unit: float
) -> set[tuple[int, int]]:
    columns = range(round((x - width / 2) / unit), round((x + width / 2) / unit))
    rows = range(round((y - height / 2) / unit), round((y + height / 2) / unit))
    return {(column, row) for column in columns for row in rows}


@lru_cache(maxsize=64)
def _longest_rock(rows: Rows) -> Region | None:
    """Of equals, the nearest to the middle row."""
    rock = (stretch for stretch, number in stretches(rows) if number == ROCK)
    return max(rock, key=lambda s: (s.width, -abs(2 * s.y - len(rows))), default=None)

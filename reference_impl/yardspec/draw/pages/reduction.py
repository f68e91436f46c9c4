"""What a page needs to explain a reduced level, and to lay the rails of any assignment on it."""

from collections.abc import Callable
from itertools import chain
from typing import TYPE_CHECKING

from yardspec.draw.scene.grid import Region
from yardspec.draw.scene.moments import Look
from yardspec.draw.scene.scenes import Scene
from yardspec.model import Edge, Level, Rails, Side
from yardspec.support.text import printable

if TYPE_CHECKING:
    from yardspec.reduction.kit import Kit


def reduction_data(scene: Scene, looks: Callable[[Look], int]) -> dict[str, object] | None:
    """None for any other scene."""
    if scene.is_gadget or not scene.marks:
        return None
    from yardspec.reduction.kit import kit_of

    kit = kit_of(Level(scene.name, scene.board, title=scene.title, marks=scene.marks))
    if kit is None:
        return None
    variables, stations = kit.formula.variables, kit.stations
    copies = len(variables) - stations
    clauses = [[row for row, v in enumerate(variables) if v in c] for c in kit.formula.clauses]
    width = scene.board.width
    return {
        "isGraph": kit.formula.is_graph,
        "variables": [printable(variable) for variable in variables],
        "clauses": clauses,
        "stations": stations,
        "ticked": kit.true_rows,
        "rows": [_watched(edge) for edge in kit.rows],
        "columns": [_watched(edge) for edge in kit.columns],
        "replicator": _watched(kit.replicator),
        "columnRegions": [_column(kit, edge) for edge in kit.columns],
        "andRegions": [mark and Region.of(mark) for mark in kit.ands],
        "common": _common(kit, looks),
        # Trains keep their order, so the i-th one can only serve a row from the i-th up.
        "stationPaths": _paths(kit.station_path, stations, copies),
        "copyPaths": _paths(kit.copy_path, copies, stations),
        "copying": [
            {
                row: [(y * width + x, looks(Look(c))) for (x, y), c in kit.copying(row, j).items()]
                for row in rows
            }
            for j, rows in enumerate(clauses)
        ],
    }


def _watched(edge: Edge) -> str:
    return f"{edge.position.x},{edge.position.y},{list(Side).index(edge.side)}"


def _column(kit: "Kit", top: Edge) -> Region:
    """All the crossings under that edge."""
    x, y = top.position
    crossing = next(r for r in map(Region.of, kit.level.marks) if r.holds((x, y + 1)))
    return crossing._replace(height=crossing.height * len(kit.formula.variables))


def _common(kit: "Kit", looks: Callable[[Look], int]) -> list[int]:
    """The look of each cell that can hold rails, in order."""
    cells = [cell for cell in kit.common.cells if cell is None or isinstance(cell, Rails)]
    numbers = {cell: looks(Look(cell)) for cell in dict.fromkeys(cells)}
    return [numbers[cell] for cell in cells]


def _paths(
    corners: Callable[[int, int], list[tuple[int, int]]], trains: int, others: int
) -> list[dict[int, list[int]]]:
    return [
        {row: list(chain(*corners(train, row))) for row in range(train, train + others + 1)}
        for train in range(trains)
    ]

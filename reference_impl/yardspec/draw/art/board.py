"""One board as shapes, in the board's own units."""

from itertools import groupby

from yardspec.draw.art import artwork, marks, palette, surround
from yardspec.draw.art.ground import area, ground
from yardspec.draw.art.nodes import Group, Node, Tooltip
from yardspec.draw.art.shapes import CELL, HALF, Path, towards, turns_to
from yardspec.draw.scene.grid import Region
from yardspec.draw.scene.moments import Moment
from yardspec.draw.scene.scenes import Scene
from yardspec.support.text import printable

_LABEL_SIZE = 13
_MOST_TOOLTIPS = 500


def board_nodes(scene: Scene, zoom: float) -> list[Node]:
    """`zoom` enlarges lines and lettering, to make up for a board that is drawn small."""
    view = scene.view
    placed = marks.placed_marks(scene, view)
    by_tint = [
        (tint, [each.region for each in same])
        for tint, same in groupby(placed, lambda each: each.tint)
    ]
    inset = min(round(zoom**0.6), CELL // 8)
    return [
        Path(area([view]), palette.ROCK),
        *(Path(area(regions), tint.wash) for tint, regions in by_tint),
        ground(scene.grid, view, [each.region for each in placed]),
        *(Path(area(regions, inset), None, tint.line, 2 * inset) for tint, regions in by_tint),
        *(
            Path(area([region]), tint.line, opacity=palette.GLAZE)
            for _, region, tint in placed
            if marks.is_rockless(scene.grid, region)
        ),
        *surround.border(scene, view, zoom),
        *marks.label_shapes(scene.grid, view, placed, _label_size(view, zoom)),
        *(() if scene.moment is None else _trains(scene.moment, view, zoom)),
        *(_tooltip(each) for each in placed if len(placed) <= _MOST_TOOLTIPS),
    ]


def _label_size(view: Region, zoom: float) -> float:
    """Large enough to be read when the board is as wide as a page's text, if the parts allow."""
    return max(_LABEL_SIZE * zoom, CELL * min(view.width / 60, 0.7))


def _tooltip(placed: marks.Placed) -> Tooltip:
    mark = placed.mark
    text = printable(f"{mark.label or mark.name}: {mark.gadget} at {mark.at}")
    return Tooltip(area([placed.region]), text)


def _trains(moment: Moment, view: Region, zoom: float) -> list[Group]:
    """Each stands just inside the side by which it entered, and one that crashes just short."""
    scale = max(1, zoom * 0.6)
    crashed = {crash.train for crash in moment.crashes}
    trains, bursts = [], []
    for train in moment.trains:
        position, side, colour = train
        if not (
            view.holds(position) or (train in crashed and view.holds(position.neighbour(side)))
        ):
            continue
        x, y = position.x * CELL + HALF, position.y * CELL + HALF
        dx, dy = towards(side, HALF + 14 * scale if train in crashed else HALF / 2)
        # A quarter of the way round a turn, a train has swung out a little.
        bend = {side.turned(1): -1, side.turned(-1): 1}.get(moment.exits.get(train, side), 0)
        out_x, out_y = towards(side.turned(-1), 2 * bend)
        dx, dy = dx + out_x, dy + out_y
        body = artwork.train_body(colour)
        trains.append(Group(body, x + dx, y + dy, scale, turns_to(side.opposite) + bend / 4))
        trains.append(Group([artwork.train_letter(colour)], x + dx, y + dy, scale))
        if train in crashed:
            dx, dy = towards(side, HALF - 10 * scale)
            bursts.append(Group(artwork.crash_shapes(), x + dx, y + dy, scale))
    return trains + bursts

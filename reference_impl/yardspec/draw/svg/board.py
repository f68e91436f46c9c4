"""One board in SVG, in the board's own units."""

from itertools import groupby

from yardspec.draw.art import artwork, marks, palette, surround
from yardspec.draw.art.shapes import CELL, HALF, Path, towards, turns_to
from yardspec.draw.scene.grid import Region
from yardspec.draw.scene.moments import Moment
from yardspec.draw.scene.scenes import Scene
from yardspec.draw.svg.cells import area, cells_markup
from yardspec.draw.svg.markup import Definitions, escaped, group, markup

_LABEL_SIZE = 13
_MOST_TOOLTIPS = 500


def board_markup(scene: Scene, definitions: Definitions, zoom: float) -> str:
    """`zoom` enlarges lines and lettering, to make up for a board that is drawn small."""
    view = scene.view
    placed = marks.placed_marks(scene, view)
    by_tint = [
        (tint, [each.region for each in same])
        for tint, same in groupby(placed, lambda each: each.tint)
    ]
    inset = min(round(zoom**0.6), CELL // 8)
    layers = [
        markup([Path(area([view]), palette.ROCK)]),
        markup(Path(area(regions), tint.wash) for tint, regions in by_tint),
        cells_markup(scene.grid, view, [each.region for each in placed], definitions),
        markup(Path(area(regions, inset), None, tint.line, 2 * inset) for tint, regions in by_tint),
        markup(
            Path(area([region]), tint.line, opacity=palette.GLAZE)
            for _, region, tint in placed
            if marks.is_rockless(scene.grid, region)
        ),
        markup(surround.border(scene, view, zoom)),
        markup(marks.label_shapes(scene.grid, view, placed, _LABEL_SIZE * zoom)),
        "" if scene.moment is None else _trains(scene.moment, view, zoom),
        *(_tooltip(each) for each in placed if len(placed) <= _MOST_TOOLTIPS),
    ]
    return "\n".join(layer for layer in layers if layer)


def _tooltip(placed: marks.Placed) -> str:
    mark = placed.mark
    title = escaped(f"{mark.label or mark.name}: {mark.gadget} at {mark.at}")
    outline = area([placed.region])
    return f'<path d="{outline}" fill="none" pointer-events="fill"><title>{title}</title></path>'


def _trains(moment: Moment, view: Region, zoom: float) -> str:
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
        body = markup(artwork.train_body(colour))
        trains.append(group(body, x + dx, y + dy, scale, turns_to(side.opposite) + bend / 4))
        trains.append(group(markup([artwork.train_letter(colour)]), x + dx, y + dy, scale))
        if train in crashed:
            dx, dy = towards(side, HALF - 10 * scale)
            bursts.append(group(markup(artwork.crash_shapes()), x + dx, y + dy, scale))
    return "\n".join(trains + bursts)

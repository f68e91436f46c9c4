"""One board in SVG, in the board's own units."""

from collections.abc import Iterable

from yardspec.draw import artwork, marks, palette, surround
from yardspec.draw.moments import Look, Moment
from yardspec.draw.scene import Region, Scene
from yardspec.draw.shapes import CELL, HALF, Path, box, towards, turns_to
from yardspec.draw.svg_markup import Definitions, escaped, group, markup
from yardspec.model import Position, Rock

MOST_CELLS_WITH_BOULDERS = 900
"""On a larger board, plain rock is calmer."""
_MOST_ELEMENTS = 15_000
"""Past this many cells of rails and tiles, a viewer is faster with one patterned path a look."""
_LABEL_SIZE = 13

_Stretches = dict[Look, list[tuple[Position, int]]]


def board_markup(scene: Scene, definitions: Definitions, zoom: float) -> str:
    """`zoom` enlarges lines and lettering, to make up for a board that is drawn small."""
    view = scene.view
    stretches: _Stretches = {}
    for start, length, look in scene.runs(view):
        stretches.setdefault(look, []).append((start, length))
    rock = stretches.pop(Look(Rock()), [])
    placed = marks.placed_marks(scene, view)
    layers = [
        markup([Path(surround.outline(view), palette.ROCK)]),
        *(markup([Path(surround.outline(region), tint.wash)]) for _, region, tint in placed),
        _floor(stretches, zoom),
        _uses(Look(Rock()), rock, definitions) if view.area <= MOST_CELLS_WITH_BOULDERS else "",
        _cells(stretches, definitions),
        *(_mark_outline(each, zoom) for each in placed),
        markup(surround.border(scene, view, zoom)),
        markup(marks.label_shapes(scene.board, placed, _LABEL_SIZE * zoom)),
        "" if scene.moment is None else _trains(scene.moment, view, zoom),
    ]
    return "\n".join(layer for layer in layers if layer)


def _area(stretches: Iterable[tuple[Position, int]]) -> str:
    """Path data for the stretches, each placed relative to the one before to keep it short."""
    data, last = ["M0 0"], Position(0, 0)
    for start, length in stretches:
        dx, dy, width = (start.x - last.x) * CELL, (start.y - last.y) * CELL, length * CELL
        data.append(f"m{dx} {dy}h{width}v{CELL}h-{width}z")
        last = start
    return "".join(data)


def _floor(stretches: _Stretches, zoom: float) -> str:
    joined: list[tuple[Position, int]] = []
    everything = (stretch for group in stretches.values() for stretch in group)
    for start, length in sorted(everything, key=lambda stretch: stretch[0][::-1]):
        if joined and (joined[-1][0].x + joined[-1][1], joined[-1][0].y) == start:
            joined[-1] = (joined[-1][0], joined[-1][1] + length)
        else:
            joined.append((start, length))
    if zoom > 4:
        return markup([Path(_area(joined), palette.FLOOR)])
    dividers = "".join(
        f"M{(x + offset) * CELL} {y * CELL}v{CELL}"
        for (x, y), length in joined
        for offset in range(1, length)
    )
    floor = Path(_area(joined), palette.FLOOR, palette.GRID)
    return markup([floor, Path(dividers, None, palette.GRID)] if dividers else [floor])


def _uses(look: Look, stretches: list[tuple[Position, int]], definitions: Definitions) -> str:
    return "".join(
        definitions.use(look, (x + offset) * CELL + HALF, y * CELL + HALF)
        for (x, y), length in stretches
        for offset in range(length)
    )


def _cells(stretches: _Stretches, definitions: Definitions) -> str:
    drawn = {look: places for look, places in stretches.items() if look.cell is not None}
    if sum(length for places in drawn.values() for _, length in places) <= _MOST_ELEMENTS:
        return "\n".join(_uses(look, places, definitions) for look, places in drawn.items())
    return "\n".join(
        markup([Path(_area(places), definitions.pattern(look))]) for look, places in drawn.items()
    )


def _mark_outline(placed: marks.Placed, zoom: float) -> str:
    mark, (x, y, width, height), tint = placed
    line = min(1.6 * zoom**0.6, CELL / 3)
    frame = box(x * CELL + line / 2, y * CELL + line / 2, width * CELL - line, height * CELL - line)
    tooltip = escaped(f"{mark.label or mark.name}: {mark.gadget} at {mark.at}")
    return f"<g><title>{tooltip}</title>{markup([Path(frame, None, tint.line, line)])}</g>"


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
        body = markup(artwork.train_body(colour))
        trains.append(group(body, x + dx, y + dy, scale, turns_to(side.opposite)))
        trains.append(group(markup([artwork.train_letter(colour)]), x + dx, y + dy, scale))
        if train in crashed:
            dx, dy = towards(side, HALF - 10 * scale)
            bursts.append(group(markup(artwork.crash_shapes()), x + dx, y + dy, scale))
    return "\n".join(trains + bursts)

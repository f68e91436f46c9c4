"""The lines under a board in the terminal: its key, and what its cells have no room for."""

from collections import Counter
from itertools import groupby

from yardspec.draw.scene.grid import Region
from yardspec.draw.scene.moments import Look
from yardspec.draw.scene.scenes import Scene
from yardspec.draw.terminal.cells import is_abridged, waiting
from yardspec.model import Arrival, Colour, Departure, Painter, Position, Rails, Side, Splitter

_MOST_LISTED = 16


def key(scene: Scene, roomy: bool, width: int) -> list[str]:
    looks = scene.grid.looks_in(scene.view)
    entries = dict(entry for look in looks for entry in _key_entries(look, roomy))
    if scene.moment is not None and scene.moment.crashes:
        entries[9] = "X crash"
    lines: list[str] = []
    for _, entry in sorted(entries.items()):
        if lines and len(lines[-1]) + 3 + len(entry) <= width:
            lines[-1] += f"   {entry}"
        else:
            lines.append(entry)
    return lines


def stations(scene: Scene, roomy: bool) -> list[str]:
    if not any(is_abridged(look, roomy) for look in scene.grid.looks_in(scene.view)):
        return []
    return _abridged(
        [
            f"{Position(x, stretch.y)} {_station(look)}"
            for stretch, look in scene.stretches()
            if is_abridged(look, roomy)
            for x in stretch.columns
        ]
    )


def ports(scene: Scene) -> list[str]:
    return [
        f"{role.capitalize()}s: {', '.join(listed)}"
        for role in ("input", "output")
        if (listed := [f"{p.name} {p.position}" for p in scene.ports_in_view if p.role == role])
    ]


def parts(scene: Scene) -> list[str]:
    marks = [mark for mark in scene.marks if Region.of(mark).overlap(scene.view)]
    if len(marks) > _MOST_LISTED:
        kinds = Counter(mark.gadget for mark in marks)
        counts = _abridged([f"{count:,} × {gadget}" for gadget, count in kinds.items()])
        return [f"Parts: {', '.join(counts)}"]
    return [
        f"Part {mark.name}{f' ({mark.label})' if mark.label else ''}: "
        f"{mark.gadget}, {mark.width}×{mark.height} at {mark.at}"
        for mark in marks
    ]


def _key_entries(look: Look, roomy: bool) -> list[tuple[int, str]]:
    """Each with its rank in the key."""
    brown = [(8, "N brown")] if Colour.BROWN in waiting(look) else []
    match cell := look.cell:
        case Departure():
            return [(0, "║R► departure" if roomy else "►R departure"), *brown]
        case Arrival():
            return [(1, "►R│ arrival" if roomy else "▷R arrival"), *brown]
        case Painter():
            brown = [(8, "N brown")] if cell.colour is Colour.BROWN else []
            return [(2, "(R) painter" if roomy else "═R painter"), *brown]
        case Splitter():
            return [(3, "B╦R splitter" if roomy else "╦S splitter, entered by its stem")]
        case Rails() if cell.is_switch:
            sample, toe = ("●━┹─", "●") if roomy else ("┹←", "the arrow")
            return [(4, f"{sample} switch: heavy is active, both join at {toe}")]
        case Rails() if cell.other is not None and not cell.is_crossing:
            return [(5, "╲ ╱ two turns")]
        case Rails() | None:
            return []
        case _:
            return [(6, "░ rock")]


def _station(look: Look) -> str:
    stretches = [(colour, len(list(same))) for colour, same in groupby(waiting(look))]
    trains = [colour if count == 1 else f"{count} {colour}" for colour, count in stretches]
    listed = ", ".join(_abridged(trains)) or "nothing more"
    if isinstance(look.cell, Departure):
        return f"sends {look.cell.side}: {listed}"
    assert isinstance(look.cell, Arrival)
    sides = " or ".join(side for side in Side if side in look.cell.sides)
    return f"wants from the {sides}: {listed}"


def _abridged(lines: list[str]) -> list[str]:
    if len(lines) <= _MOST_LISTED:
        return lines
    return [*lines[:_MOST_LISTED], f"and {len(lines) - _MOST_LISTED:,} more"]

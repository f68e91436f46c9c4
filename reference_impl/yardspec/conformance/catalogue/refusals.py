"""Trains that must crash. Each board wins on an engine that does one other thing with the train."""

from itertools import product

from yardspec.conformance.catalogue.bench import (
    BLUE,
    EAST,
    HERE,
    NORTH,
    RED,
    SOUTH,
    WEST,
    Cells,
    Trial,
    Trials,
    crash,
    rails_name,
    station,
    straight,
)
from yardspec.conformance.generation.pieces import ALL_RAILS, open_sides
from yardspec.model import (
    Cell,
    Departure,
    Painter,
    Position,
    Rails,
    Rock,
    Rules,
    Segment,
    Side,
    Splitter,
)


def trials(_rules: Rules) -> Trials:
    for family in (_closed_sides, _departure_stations, _border, _dead_ends):
        yield from family()


def _closed_sides() -> Trials:
    for side in Side:
        yield from _refused("admit_rails/no_rails", None, side)
        yield from _refused("admit_nothing/rock", Rock(), side)
        for rails in ALL_RAILS:
            if side not in open_sides(rails):
                yield from _refused(f"admit_rails/{rails_name(*rails.segments)}", rails, side)
        for segment in Segment:
            if side not in segment.sides:
                name = f"admit_painter/{rails_name(segment)}"
                yield from _refused(name, Painter(segment, RED), side)
    for entrance, side in product(Side, repeat=2):
        if side is not entrance:
            name = f"admit_splitter/facing_{entrance}"
            yield from _refused(name, Splitter(entrance), side)
            cells = _heading_into(Splitter(entrance), side, side.turned(1), side.turned(-1))
            yield f"{name}/from_{side}/does_not_split", crash(cells)


def _refused(name: str, cell: Cell, side: Side) -> Trials:
    for way_out in Side:
        if way_out is not side:
            cells = _heading_into(cell, side, way_out)
            yield f"{name}/from_{side}/does_not_go_{way_out}", crash(cells)
    yield f"{name}/from_{side}/does_not_vanish", _beside_a_win(_heading_into(cell, side))


def _heading_into(cell: Cell, side: Side, *ways_out: Side) -> Cells:
    cells: Cells = {HERE: cell, HERE.neighbour(side): Departure(side.opposite, (RED,))}
    return cells | {HERE.neighbour(way): station(way.opposite, [RED]) for way in ways_out}


def _beside_a_win(cells: Cells, steps: int = 1) -> Trial:
    """With a row below in which a train satisfies a station."""
    x, y = max(x for x, _ in cells), max(y for _, y in cells) + 1
    row: Cells = {
        Position(x - 2, y): Departure(EAST, (BLUE,)),
        Position(x - 1, y): straight(WEST),
        Position(x, y): station(WEST, [BLUE]),
    }
    return crash(cells | row, steps)


def _departure_stations() -> Trials:
    for front, side in product(Side, repeat=2):
        if side is front:
            continue
        name = f"admit_nothing/departure_{front}/from_{side}"
        cells = _heading_into(Departure(front, (RED,)), side, front)
        yield f"{name}/does_not_vanish", crash(cells)
        both = {HERE.neighbour(front): station(front.opposite, [RED, RED])}
        yield f"{name}/does_not_go_{front}", crash(cells | both)
        if front is not side.opposite:
            behind = {HERE.neighbour(side.opposite): station(side, [RED])}
            yield f"{name}/does_not_go_{side.opposite}", crash(cells | behind)


def _border() -> Trials:
    """Each is built heading east, and turned."""
    start, edge = Position(1, 1), Position(2, 1)
    leaving: dict[str, tuple[Cells, int]] = {
        "departure": ({edge: Departure(EAST, (RED,))}, 1),
        "rails": ({start: Departure(EAST, (RED,)), edge: straight(WEST)}, 2),
        "painter": ({start: Departure(EAST, (RED,)), edge: Painter(Segment.EAST_WEST, RED)}, 2),
        "splitter": (
            {
                Position(2, 0): Departure(SOUTH, (RED,)),
                edge: Splitter(NORTH),
                start: station(EAST, [RED]),
            },
            2,
        ),
    }
    for (source, (cells, steps)), turns in product(leaving.items(), range(4)):
        name = f"leave_board/{EAST.turned(turns)}/from_{source}"
        yield f"{name}/does_not_vanish", _beside_a_win(cells, steps).turned(turns)
        for y, line in enumerate(("left", "same", "right")):
            frame: Cells = {Position(0, 0): None, Position(2, 2): None}
            trial = crash(frame | cells | {Position(0, y): station(WEST, [RED])}, steps)
            yield f"{name}/does_not_wrap_to_{line}_line", trial.turned(turns)
    for side in Side:
        yield f"leave_board/{side}/one_cell", crash({HERE: Departure(side, (RED,))})


def _dead_ends() -> Trials:
    """A switch would lead a train that came back to a station. Each is built heading east."""
    switch = HERE.neighbour(WEST)
    approach: Cells = {
        switch.neighbour(WEST): Departure(EAST, (RED,)),
        switch: Rails(Segment.EAST_WEST, Segment.joining(EAST, SOUTH)),
        switch.neighbour(SOUTH): station(NORTH, [RED]),
    }
    ends: dict[str, Cells] = {
        "admit_rails/no_rails": {HERE: None},
        "admit_rails/across": {HERE: straight(NORTH)},
        "admit_nothing/rock": {HERE: Rock()},
        "admit_nothing/departure": {
            HERE: Departure(SOUTH, (BLUE,)),
            HERE.neighbour(SOUTH): station(NORTH, [BLUE]),
        },
        "admit_painter/across": {HERE: Painter(Segment.joining(NORTH, SOUTH), RED)},
        "admit_splitter/behind": {HERE: Splitter(EAST)},
        "leave_board/dead_end": {},
    }
    for (name, end), turns in product(ends.items(), range(4)):
        trial = crash(approach | end, steps=2).turned(turns)
        yield f"{name}/from_{WEST.turned(turns)}/does_not_turn_back", trial

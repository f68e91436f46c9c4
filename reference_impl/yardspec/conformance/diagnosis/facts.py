"""What can be said of a cell, a train or a mixing: whatever an engine's code might branch on."""

from functools import cache, lru_cache

from yardspec.conformance.diagnosis.situations import Fact, Topic, about, at_least
from yardspec.engines.reference.colours import mix_colours, split_colour
from yardspec.model import (
    Arrival,
    Board,
    Cell,
    Colour,
    Departure,
    Painter,
    Position,
    Rails,
    Rock,
    Side,
    Splitter,
)

Facts = frozenset[Fact]

COUNTS = (*range(2, 14), 16, 17, 32, 33)
LENGTHS = (7, 8, 9, 10, 11, 13, 16, 17, 27, 32, 33)
_PRIMARIES = frozenset({Colour.RED, Colour.YELLOW, Colour.BLUE})
_NAMES = {
    Rock: "a rock",
    Departure: "a departure station",
    Arrival: "an arrival station",
    Painter: "a painter",
    Splitter: "a splitter",
}


def name_of(cell: Cell) -> str:
    if not isinstance(cell, Rails):
        return "an empty cell" if cell is None else _NAMES[type(cell)]
    if cell.other is None:
        return "a straight rail" if cell.active.is_straight else "a turn"
    return "a switch" if cell.is_switch else "a crossing" if cell.is_crossing else "a double turn"


@lru_cache(maxsize=4096)
def of_cell(cell: Cell) -> Facts:
    facts = about(Topic.SHAPE, f"the cell is {name_of(cell)}")
    match cell:
        case Rails():
            return facts | about(
                Topic.SHAPE,
                f"the cell is drawn {'/'.join(cell.segments)}",
                f"the cell has {'one segment' if cell.other is None else 'two segments'}",
                not cell.is_crossing and "the cell is no crossing",
                not cell.is_switch and "the cell is no switch",
                all(not each.is_straight for each in cell.segments) and "no segment is straight",
                *(f"the cell has the segment {segment}" for segment in cell.segments),
            )
        case Painter():
            form = "straight" if cell.segment.is_straight else "curved"
            shape = about(Topic.SHAPE, f"the painter is {form}", f"it runs {cell.segment}")
            return facts | shape | of_colour(cell.colour, "the paint")
        case Splitter():
            return facts | about(Topic.SHAPE, f"the splitter is open to the {cell.side}")
        case Departure():
            return facts | at_least("the station holds {} trains", len(cell.colours), COUNTS)
        case Arrival():
            mixed = len(set(cell.colours)) > 1
            return (
                facts
                | at_least("the station wants {} trains", len(cell.colours), COUNTS)
                | about(Topic.COLOUR, mixed and "the station wants several colours")
                | about(Topic.SHAPE, len(cell.sides) > 1 and "the station has several entrances")
                | about(Topic.SHAPE, f"the station is open on {len(cell.sides)} of its sides")
            )
    return facts


@cache
def of_colour(colour: Colour, who: str = "the train") -> Facts:
    is_secondary = colour not in _PRIMARIES and colour is not Colour.BROWN
    return about(
        Topic.COLOUR,
        f"{who} is {colour}",
        f"{who} is {'a' if colour in _PRIMARIES else 'no'} primary colour",
        is_secondary and f"{who} is a secondary colour",
        not is_secondary and f"{who} is no secondary colour",
    )


@cache
def of_heading(heading: Side) -> Facts:
    return about(
        Topic.SHAPE,
        f"the train heads {heading}",
        *(
            f"the train heads {' or '.join(sorted((heading, other)))}"
            for other in Side
            if other is not heading
        ),
    )


@cache
def of_route(entry: Side, way_out: Side) -> Facts:
    straight = way_out is entry.opposite
    return of_heading(entry.opposite) | about(
        Topic.SHAPE,
        "the train goes straight" if straight else "the train turns",
        not straight and f"the train turns {'left' if way_out is entry.turned(1) else 'right'}",
        f"the train leaves to the {way_out}",
    )


@cache
def of_crowd(count: int) -> Facts:
    exact = "the train is alone in the cell" if count == 1 else f"{count} trains are in the cell"
    return about(Topic.NUMBER, exact) | at_least("{} trains are in the cell", count, (2, 3))


@cache
def of_mixing(colours: tuple[Colour, ...]) -> Facts:
    distinct, result = set(colours), mix_colours(colours)
    secondaries = distinct - _PRIMARIES - {Colour.BROWN}
    contained = len(distinct) == 2 and any(distinct & {*split_colour(c)} for c in secondaries)
    return (
        about(
            Topic.COLOUR,
            f"the colours are {' and '.join(sorted(distinct))}",
            "the colours differ" if len(distinct) > 1 else "the colours are the same",
            f"their mix is {result}",
            result is not Colour.BROWN and "their mix is not brown",
            result not in _PRIMARIES | {Colour.BROWN} and "their mix is a secondary colour",
            distinct <= _PRIMARIES and "all are primary colours",
            not distinct & _PRIMARIES and "none is a primary colour",
            bool(secondaries) and "one is a secondary colour",
            Colour.BROWN not in distinct and "none is brown",
            contained and "one colour is a part of the other",
            *(f"one is {colour}" for colour in distinct),
        )
        | about(Topic.NUMBER, f"{len(colours)} trains take part")
        | at_least("{} trains take part", len(colours), [3])
    )


@lru_cache(maxsize=4096)
def of_border(width: int, height: int, position: Position) -> Facts:
    x, y = position
    gaps = {Side.NORTH: y, Side.EAST: width - 1 - x, Side.SOUTH: height - 1 - y, Side.WEST: x}
    sides = [side for side, gap in gaps.items() if gap == 0]
    if not sides:
        return frozenset()
    return (
        about(
            Topic.SHAPE,
            *(f"the cell is at the {side} border" for side in sides),
            bool({Side.EAST, Side.SOUTH} & {*sides}) and "the cell is in the last row or column",
            bool({Side.WEST, Side.NORTH} & {*sides}) and "the cell is in the first row or column",
        )
        | at_least("{} columns lie west of it", x, (2, 4, 6, 7))
        | at_least("{} rows lie north of it", y, (2, 4, 6, 7))
    )


def of_board(board: Board) -> Facts:
    width, height = board.width, board.height
    return (
        at_least("it has {} columns", width, LENGTHS)
        | at_least("it has {} rows", height, LENGTHS)
        | at_least("it has {} rows or columns", max(width, height), LENGTHS)
        | at_least("it has {} cells", width * height, (50, 65, 129, 257))
        | about(
            Topic.SHAPE,
            width != height and "it is not square",
            width > height and "it is wider than high",
            width < height and "it is higher than wide",
            (width, height) != (7, 7) and "it is not 7×7",
        )
    )

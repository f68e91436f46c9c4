"""Reading the `rows` of a board."""

from itertools import chain

from yardspec.formats.json_format.values import Value
from yardspec.formats.yard.words import SIDES
from yardspec.model import (
    Arrival,
    Board,
    Cell,
    Colour,
    Departure,
    Painter,
    Rails,
    Rock,
    Segment,
    Side,
    Splitter,
)
from yardspec.support import limits
from yardspec.support.text import plural

_KEYS = {
    "rock": (),
    "departure": ("side", "colours"),
    "arrival": ("sides", "colours"),
    "painter": ("sides", "colour"),
    "splitter": ("side",),
    "rails": ("active", "other"),
}


def read_board(owner: Value) -> Board:
    """The board of an object with `rows`. Its `width` and `height`, if given, must agree."""
    rows = owner["rows"].elements(1)
    width, height = len(rows[0].array()), len(rows)
    if not width:
        rows[0].refuse("a row needs at least one cell")
    if width * height > limits.BOARD_AREA.most:
        owner["rows"].refuse(limits.BOARD_AREA.refusal)
    for row in rows:
        if len(row.array()) != width:
            length = plural(len(row.array()), "cell")
            row.refuse(f"the board is ragged: this row has {length}, but the first has {width:,}")
    for key, actual in (("width", width), ("height", height)):
        if owner.optional(key, Value.number) not in (None, actual):
            owner[key].refuse(f"it does not agree with `rows`, which are {width}×{height}")
    known: dict[int, Cell] = {id(None): None}
    return Board(width, height, tuple(chain.from_iterable(_row(row, known) for row in rows)))


def read_side(value: Value) -> Side:
    return SIDES[value.word("side", SIDES)]


def read_colour(value: Value) -> Colour:
    return value.word("colour", Colour)


def _row(row: Value, known: dict[int, Cell]) -> list[Cell]:
    keys = list(map(id, row.array()))
    if not known.keys() >= set(keys):
        for x, key in enumerate(keys):
            if key not in known:
                known[key] = _cell(row.element(x))
    return list(map(known.__getitem__, keys))


def _cell(value: Value) -> Cell:
    kind = value["type"].word("type of cell", _KEYS)
    value.has_keys("type", *_KEYS[kind])
    match kind:
        case "departure":
            return Departure(read_side(value["side"]), _colours(value))
        case "arrival":
            return Arrival(frozenset(map(read_side, value["sides"].elements(1))), _colours(value))
        case "painter":
            return Painter(_segment(value["sides"]), read_colour(value["colour"]))
        case "splitter":
            return Splitter(read_side(value["side"]))
        case "rails":
            active, other = _segment(value["active"]), value.optional("other", _segment)
            if active is other:
                value.refuse("the two segments of a cell must differ")
            return Rails(active, other)
        case _:
            return Rock()


def _colours(station: Value) -> tuple[Colour, ...]:
    return tuple(map(read_colour, station["colours"].elements(1)))


def _segment(value: Value) -> Segment:
    sides = [read_side(side) for side in value.elements()]
    if len(sides) != 2 or sides[0] is sides[1]:
        value.refuse("expected two different sides")
    return Segment.joining(*sides)

"""The kinds of situation in which an engine can go wrong."""

from collections.abc import Iterable
from enum import Enum
from typing import NamedTuple

from yardspec.model import Position, Rules


class Kind(Enum):
    """The rule that governs it, and words for it. Of two that explain alike, the first is taken."""

    DEPART = "depart", "a train departs"
    ARRIVE = "admit_arrival", "a train arrives"
    SPENT = "depart", "a departure station has no train left"
    RAILS = "admit_rails", "a train enters rails"
    SWITCH = "admit_switch", "a train enters a switch"
    PAINT = "admit_painter", "a train enters a painter"
    SPLIT = "admit_splitter", "a train enters a splitter"
    HALVES = "split_colour", "a train is split"
    FLIP = "flip", "a switch is used and later decides a train's way"
    REST = "flip", "a switch decides a train's way after another was used"
    TOGETHER = "admit_arrival", "trains enter an arrival station together"
    CROSS = "touch_crossing", "trains share a crossing"
    TOUCH = "touch_segment", "trains share a segment"
    MERGE = "merge", "trains leave a cell by the same side"
    APART = "touch_segment", "trains share a cell but no segment"
    PART = "merge", "trains leave a cell by different sides"
    MEET = "meet", "trains pass head-on between two cells"
    CROSS_LATER = "touch_crossing", "a train enters a crossing as another leaves it"
    FOLLOW = "touch_segment", "a train enters a cell as another leaves it"

    NO_RAIL = "admit_rails", "a train enters a cell with no rail on that side"
    OBSTACLE = "admit_nothing", "a train hits a rock or a departure station"
    LEAVE = "leave_board", "a train leaves the board"
    PAINTER_CLOSED = "admit_painter", "a train enters a painter by a closed side"
    SPLITTER_CLOSED = "admit_splitter", "a train enters a splitter by a closed side"
    STATION_CLOSED = "admit_arrival", "a train enters an arrival station by a closed side"
    UNWANTED = "admit_arrival", "a train enters a station that does not want it"

    WIN = "end", "the run is won"
    STALL = "end", "the run stalls"
    LOOP = "loop", "the run loops"
    EARLY = "end", "every arrival station is satisfied before the run ends"
    REPEAT = "loop", "a part of the state repeats, though the run does not loop"
    LONG = "loop", "the run is long"

    MOVE = "move", "a train moves"
    BORDER = "leave_board", "a train is in a cell at the border"
    IN_CELL = "touch_segment", "trains mix in a cell"
    MIX = "mix_colours", "trains mix"
    CROWD = "touch_crossing", "three or four trains are in one cell"
    REFUSED = "admit_arrival", "an arrival station refuses a train"
    CRASH = "end", "a train crashes"
    BOARD = "move", "the board is read"
    HAS_DEPARTURE = "depart", "the board has a departure station"
    HAS_ARRIVAL = "admit_arrival", "the board has an arrival station"
    HAS_SWITCH = "admit_switch", "the board has a switch"
    HAS_RAILS = "admit_rails", "the board has rails"
    HAS_PAINTER = "admit_painter", "the board has a painter"
    HAS_SPLITTER = "admit_splitter", "the board has a splitter"
    HAS_ROCK = "admit_nothing", "the board has a rock"

    def rule(self, rules: Rules) -> str:
        name: str = self.value[0]
        return f"flip_{rules}" if name == "flip" else name

    @property
    def words(self) -> str:
        return self.value[1]


BROAD = frozenset(list(Kind)[list(Kind).index(Kind.MOVE) :])
"""These span other kinds, and are blamed only for what no narrower one explains."""
COMMONPLACE = frozenset(
    Kind[name]
    for name in (
        "DEPART",
        "SPENT",
        "ARRIVE",
        "WIN",
        "MOVE",
        "BOARD",
        "HAS_DEPARTURE",
        "HAS_ARRIVAL",
    )
)
"""Every win with a train has these."""
ROUTINGS = frozenset({Kind.RAILS, Kind.SWITCH, Kind.MOVE, Kind.BORDER, Kind.PART})
ENCOUNTERS = frozenset(
    {Kind.CROSS, Kind.TOUCH, Kind.MERGE, Kind.APART, Kind.MEET, Kind.CROSS_LATER, Kind.FOLLOW}
)


class Topic(Enum):
    COLOUR = "colour"
    SHAPE = "shape"
    NUMBER = "number"
    ORDER = "order"
    HISTORY = "history"
    VISIBLE = "visible"
    """Not when a bug strikes, but when it shows in the verdict. It is not put into words."""

    # Facts are hashed by the million, and an enumeration's own hash is slow.
    __hash__ = object.__hash__


Fact = tuple[Topic, str]


class Situation(NamedTuple):
    kind: Kind
    facts: frozenset[Fact]
    step: int = 0
    position: Position | None = None


def about(topic: Topic, *statements: str | bool | None) -> frozenset[Fact]:
    """Write one that may not hold as `condition and "words"`."""
    return frozenset((topic, words) for words in statements if isinstance(words, str))


def at_least(words: str, count: int, marks: Iterable[int]) -> frozenset[Fact]:
    return about(Topic.NUMBER, *(words.format(f"{n:,} or more") for n in marks if count >= n))

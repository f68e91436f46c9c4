"""A test bench: a few cells, with stations that feed them trains and collect what comes out."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple, TypeAlias

from yardspec.engines import reference
from yardspec.model import (
    Arrival,
    Board,
    Cell,
    Colour,
    Departure,
    Edge,
    Outcome,
    Passage,
    Port,
    Position,
    Rails,
    Rules,
    Segment,
    Side,
    Verdict,
)
from yardspec.running.unspecified import is_unspecified

NORTH, EAST, SOUTH, WEST = Side
RED, YELLOW, BLUE, ORANGE, GREEN, PURPLE, BROWN = Colour
HERE = Position(0, 0)

Cells: TypeAlias = dict[Position, Cell]


class Trial(NamedTuple):
    board: Board
    outcome: Outcome
    unspecified: bool = False

    def turned(self, turns: int) -> "Trial":
        return self._replace(board=self.board.turned(turns)) if turns % 4 else self


Trials: TypeAlias = Iterator[tuple[str, Trial]]


class Feed(NamedTuple):
    """Trains that enter the cell `at` by `side`, one a step, `delay` steps after the first."""

    side: Side
    colours: Sequence[Colour]
    delay: int = 0
    at: Position = HERE


def bench(core: Mapping[Position, Cell], feeds: Sequence[Feed], rules: Rules) -> Trial:
    """The core, fed as asked, with a station that wants exactly what leaves by each edge.

    Where trains both come and go, switches turn off those that go. There can be two such, and if
    they pass others on that edge, all must be of one colour.
    """
    outcome, exits, unspecified = _run_alone(core, feeds, rules)
    fed = {Edge(feed.at, feed.side): feed for feed in feeds}
    lead = max(len(exits[edge]) - feed.delay for edge, feed in fed.items())
    cells: Cells = dict(core)
    for edge, feed in fed.items():
        length = lead + feed.delay
        for distance in range(1, length + 1):
            cells[along(edge, distance)] = straight(edge.side)
        cells[along(edge, length + 1)] = Departure(edge.side.opposite, tuple(feed.colours))
    for edge, leaving in exits.items():
        if leaving and edge not in fed:
            cells[along(edge, 1)] = station(edge.side.opposite, [colour for _, colour in leaving])
    steps = outcome.steps
    for edge, feed in fed.items():
        for distance, (step, colour) in enumerate(exits[edge], start=1):
            have_passed = sum(
                feed.delay + n < step + 2 * distance for n in range(len(feed.colours))
            )
            cells |= _siding(cells, Edge(along(edge, distance), edge.side), have_passed, colour)
            steps = max(steps, step + distance + 1)
    return Trial(board_of(cells), Outcome(outcome.verdict, steps + lead + 1), unspecified)


def board_of(cells: Mapping[Position, Cell]) -> Board:
    """The smallest board that holds the cells."""
    xs, ys = zip(*cells, strict=True)
    columns, rows = range(min(xs), max(xs) + 1), range(min(ys), max(ys) + 1)
    found = tuple(cells.get(Position(x, y)) for y in rows for x in columns)
    return Board(len(columns), len(rows), found)


def along(edge: Edge, distance: int) -> Position:
    x, y = HERE.neighbour(edge.side)
    return edge.position.shifted(Position(x * distance, y * distance))


def straight(side: Side) -> Rails:
    return Rails(Segment.joining(side, side.opposite))


def station(side: Side, colours: Iterable[Colour]) -> Arrival:
    return Arrival(frozenset({side}), tuple(colours))


def crash(cells: Mapping[Position, Cell], steps: int = 1) -> Trial:
    return Trial(board_of(cells), Outcome(Verdict.CRASHED, steps))


def rails_name(*segments: Segment) -> str:
    return "-".join({"|": "ns", "-": "ew"}.get(segment, segment) for segment in segments)


def joined(words: Iterable[str]) -> str:
    return "_".join(words)


def _siding(cells: Cells, place: Edge, have_passed: int, colour: Colour) -> Cells:
    """A switch that leads an outgoing train to a station, after others have come in over it."""
    turn = next(
        side
        for side in (place.side.turned(1), place.side.turned(-1))
        if place.position.neighbour(side) not in cells
    )
    segments = (Segment.joining(place.side.opposite, turn), straight(place.side).active)
    return {
        place.position: Rails(*(segments[::-1] if have_passed % 2 else segments)),
        place.position.neighbour(turn): station(turn.opposite, [colour]),
    }


def _run_alone(
    core: Mapping[Position, Cell], feeds: Sequence[Feed], rules: Rules
) -> tuple[Outcome, defaultdict[Edge, list[tuple[int, Colour]]], bool]:
    """Run the core as a gadget that is open all round. Its top left corner is `HERE`."""
    edges = [Edge(at, side) for at in core for side in Side if at.neighbour(side) not in core]
    ports = [Port(str(number), "input", *edge) for number, edge in enumerate(edges)]
    entries = [
        Passage(str(edges.index(Edge(feed.at, feed.side))), colour, feed.delay + number)
        for feed in feeds
        for number, colour in enumerate(feed.colours)
    ]
    exits: defaultdict[Edge, list[tuple[int, Colour]]] = defaultdict(list)
    steps = list(reference.trace(board_of(core), rules, None, ports, entries))
    for number, step in enumerate(steps):
        for leaving in step.exits:
            assert leaving.colour is not None
            exits[edges[int(leaving.port)]].append((number, leaving.colour))
    assert steps[-1].verdict is not None
    unspecified = any(is_unspecified(step.events) for step in steps)
    return Outcome(steps[-1].verdict, len(steps) - 1), exits, unspecified

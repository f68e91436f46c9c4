"""All the situations of a run: on the way, at its end, and of the board itself."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import chain

from yardspec.conformance.diagnosis import facts
from yardspec.conformance.diagnosis.facts import Facts
from yardspec.conformance.diagnosis.leniency import winning_pardons
from yardspec.conformance.diagnosis.situations import Kind, Situation, Topic, about, at_least
from yardspec.conformance.diagnosis.travel import travel_situations
from yardspec.engines import reference
from yardspec.engines.reference import Step
from yardspec.engines.reference.events import Arrived, Crashed
from yardspec.engines.reference.state import Delivery
from yardspec.model import (
    Arrival,
    Board,
    Departure,
    Painter,
    Position,
    Rails,
    Rock,
    Rules,
    Splitter,
    Train,
    Verdict,
)

LONGEST_RUN = 2100
"""What happens later in a run is not read."""

_STEP_COUNTS = (10, 16, 20, 32, 40, 50, 64, 100, 128, 200, 256, 500, 1000, 2000)
_REFUSALS = {
    "admit_rails": Kind.NO_RAIL,
    "admit_nothing": Kind.OBSTACLE,
    "leave_board": Kind.LEAVE,
    "admit_painter": Kind.PAINTER_CLOSED,
    "admit_splitter": Kind.SPLITTER_CLOSED,
}
_PRESENCES = {
    Departure: Kind.HAS_DEPARTURE,
    Arrival: Kind.HAS_ARRIVAL,
    Rails: Kind.HAS_RAILS,
    Painter: Kind.HAS_PAINTER,
    Splitter: Kind.HAS_SPLITTER,
    Rock: Kind.HAS_ROCK,
}


@lru_cache(maxsize=8192)
def situations_of(board: Board, rules: Rules) -> tuple[Situation, ...]:
    """Of those that are alike, only the first."""
    steps = list(reference.trace(board, rules, LONGEST_RUN))
    found: dict[tuple[Kind, Facts], Situation] = {}
    for situation in chain(
        travel_situations(board, rules, steps),
        _crashes(board, rules, steps),
        _endings(board, steps),
        _repeats(steps),
        _presences(board, steps),
    ):
        found.setdefault(situation[:2], situation)
    return tuple(found.values())


def _crashes(board: Board, rules: Rules, steps: Sequence[Step]) -> Iterator[Situation]:
    last = steps[-1]
    crashes = [event for event in last.events if isinstance(event, Crashed)]
    pardons = [pardon for pardon, _ in winning_pardons(board, rules, last)] if crashes else []
    shown = about(
        Topic.VISIBLE, bool(pardons) and "pardoned", *chain(*((p.sort, p.words) for p in pardons))
    )
    for crash in crashes:
        position, side, colour = crash.train
        known = shown | facts.of_heading(side.opposite) | facts.of_colour(colour)
        kinds = [_REFUSALS.get(crash.rule, Kind.REFUSED)]
        if position in board:
            known |= facts.of_cell(board[position]) | _refusal(board, crash.train, last)
            if isinstance(station := board[position], Arrival):
                kinds.append(Kind.UNWANTED if side in station.sides else Kind.STATION_CLOSED)
        yield from (Situation(kind, known, len(steps) - 1, position) for kind in kinds)
        yield Situation(Kind.CRASH, shown | _fullness(board, last), len(steps) - 1, position)


def _refusal(board: Board, train: Train, step: Step) -> Facts:
    position, side, colour = train
    match cell := board[position]:
        case Departure() | Splitter():
            facing = {cell.side: "the front", cell.side.opposite: "behind"}.get(side, "the side")
            empty = isinstance(cell, Departure) and len(cell.colours) <= step.before.departed
            return about(Topic.SHAPE, f"the train comes from {facing}") | about(
                Topic.HISTORY, empty and "the station is empty"
            )
        case Arrival():
            had = Counter(c for at, c in _delivered(step).elements() if at == position)
            left = Counter(cell.colours) - had
            elsewhere = any(c is colour and at != position for at, c in _wanted(board))
            return about(
                Topic.COLOUR,
                f"the station {'lists' if colour in cell.colours else 'never wanted'} that colour",
                colour in left and "the station still wants that colour",
                elsewhere and "another station wants that colour",
                *(f"the station still wants {each}" for each in left),
            ) | about(
                Topic.HISTORY,
                f"the station is {'not ' if left else ''}full",
                side.opposite in cell.sides and "the opposite side is open",
            )
    return about(Topic.SHAPE, cell is not None and "the cell is not empty")


def _endings(board: Board, steps: Sequence[Step]) -> Iterator[Situation]:
    last, wanted = steps[-1], _wanted(board)
    stations = [position for position, each in board.stations if isinstance(each, Arrival)]
    known = about(
        Topic.SHAPE,
        f"the board has {'an' if stations else 'no'} arrival station",
        not board.departures and "the board has no departure station",
    )
    for number, step in enumerate(steps):
        if step.verdict is Verdict.WON or not _is_full(step, wanted):
            continue
        crashing = step.verdict is Verdict.CRASHED
        moving = len(step.before.trains) > sum(isinstance(e, Arrived) for e in step.events)
        waiting = any(len(s.colours) > step.before.departed for _, s in board.departures)
        state = about(
            Topic.HISTORY,
            "a train crashes in that step" if crashing else "no train crashes in that step",
            "a train is on its way" if moving else "no train is on its way",
            f"{'a' if waiting else 'no'} train waits to depart",
        )
        yield Situation(Kind.EARLY, known | state, number)
    if last.verdict is Verdict.WON:
        yield Situation(Kind.WIN, known, len(steps) - 1)
    elif last.verdict is Verdict.LOOPED:
        yield Situation(Kind.LOOP, known | _fullness(board, last), len(steps) - 1)
    elif last.verdict is Verdict.STALLED:
        yield Situation(Kind.STALL, known | _shortfall(board, stations, last), len(steps) - 1)


def _shortfall(board: Board, stations: list[Position], last: Step) -> Facts:
    wanted, delivered = _wanted(board), _delivered(last)
    short = {station for station, _ in wanted - delivered}
    return about(
        Topic.NUMBER,
        len(short) < len(stations) and "a station is satisfied",
        stations[0] not in short and "the first station is satisfied",
        stations[-1] not in short and "the last station is satisfied",
        bool(delivered) and "a train has arrived",
        {at for at, _ in delivered} == set(stations) and "each station has had a train",
        set(delivered) == set(wanted) and "each station has had each of its colours",
        wanted.total() == delivered.total() + 1 and "only one train is missing",
    )


def _repeats(steps: Sequence[Step]) -> Iterator[Situation]:
    if steps[-1].verdict is Verdict.LOOPED:
        return
    states = [step.before for step in steps]
    parts: dict[str, list[object]] = {
        "the trains": [s.trains for s in states],
        "the trains' places": [frozenset(t[:2] for t in s.trains) for s in states],
        "the trains and switches": [(s.trains, s.flipped) for s in states],
        "the trains and stations": [(s.trains, s.departed, s.delivered) for s in states],
        "all but the arrivals": [(s.trains, s.flipped, s.departed) for s in states],
        "all but the departures": [(s.trains, s.flipped, s.delivered) for s in states],
        "the switches and stations": [(s.flipped, s.departed, s.delivered) for s in states],
    }
    repeating = [name for name, values in parts.items() if len(set(values)) < len(values)]
    if repeating:
        yield Situation(Kind.REPEAT, about(Topic.HISTORY, *(f"{n} repeat" for n in repeating)))
    if length := at_least("it takes {} steps", len(steps) - 1, _STEP_COUNTS):
        yield Situation(Kind.LONG, length)


def _presences(board: Board, steps: Sequence[Step]) -> Iterator[Situation]:
    most = max(len(step.before.trains) for step in steps)
    crowded = at_least("{} trains run at once", most, facts.COUNTS)
    yield Situation(Kind.BOARD, facts.of_board(board) | crowded)
    visited = {train.position for step in steps for train in step.before.trains}
    for position, cell in board.items():
        if cell is not None:
            known = facts.of_cell(cell)
            if not isinstance(cell, Departure) and position not in visited:
                known |= about(Topic.HISTORY, "no train reaches it")
            yield Situation(_PRESENCES[type(cell)], known, 0, position)
            if isinstance(cell, Rails) and cell.is_switch:
                yield Situation(Kind.HAS_SWITCH, known, 0, position)


def _fullness(board: Board, step: Step) -> Facts:
    full = _is_full(step, _wanted(board))
    return about(Topic.HISTORY, f"{'every' if full else 'not every'} arrival station is satisfied")


def _is_full(step: Step, wanted: Counter[Delivery]) -> bool:
    arriving = sum(isinstance(event, Arrived) for event in step.events)
    return len(step.before.delivered) + arriving == wanted.total()


def _wanted(board: Board) -> Counter[Delivery]:
    return Counter(
        Delivery(position, colour)
        for position, station in board.stations
        if isinstance(station, Arrival)
        for colour in station.colours
    )


def _delivered(step: Step) -> Counter[Delivery]:
    """With those of the step itself, even if it ends in a crash."""
    arriving = [event.train for event in step.events if isinstance(event, Arrived)]
    return Counter([*step.before.delivered, *(Delivery(t.position, t.colour) for t in arriving)])

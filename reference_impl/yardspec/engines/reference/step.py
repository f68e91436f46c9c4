"""One step of the game, in the order of the spec."""

from collections import Counter
from dataclasses import dataclass

from yardspec.engines.reference.admission import admit
from yardspec.engines.reference.encounters import grouped, meet, merge, touch
from yardspec.engines.reference.events import Crashed, Departed, Ended, Event, Flipped, Log, Moved
from yardspec.engines.reference.state import Delivery, State, Transit
from yardspec.model import (
    Arrival,
    Board,
    Passage,
    Position,
    Rails,
    Rules,
    Train,
    Verdict,
)


@dataclass(frozen=True)
class Step:
    before: State
    events: tuple[Event, ...]
    after: State
    verdict: Verdict | None = None
    """Set when the run ends in this step."""
    exits: tuple[Passage, ...] = ()
    """The trains that leave a gadget by its ports in this step's move."""


def step(board: Board, rules: Rules, state: State) -> Step:
    log: Log = []
    transits, delivered = admit(board, state, log)
    if any(isinstance(event, Crashed) for event in log):
        return Step(state, tuple(log), state, Verdict.CRASHED)
    transits = touch(board, transits, log)
    departing = depart(board, state.departed, log)
    transits += departing
    if not transits:
        verdict = end(board, delivered, log)
        still = State(frozenset(), state.flipped, state.departed, delivered)
        return Step(state, tuple(log), still, verdict)
    merged = merge(transits, log)
    flips = (
        flip_game(board, transits, log) if rules is Rules.GAME else flip_paper(board, merged, log)
    )
    trains = move(meet(merged, log), log)
    departed = state.departed + 1 if departing else state.departed
    flipped = frozenset(flips) ^ state.flipped  # Quicker with the small set first.
    return Step(state, tuple(log), State(trains, flipped, departed, delivered))


def depart(board: Board, departed: int, log: Log) -> list[Transit]:
    """Each departure station that still holds trains sends out the next, in listed order."""
    departing = []
    for position, station in board.departures:
        if departed < len(station.colours):
            colour = station.colours[departed]
            log.append(Departed("depart", position, station.side, colour))
            departing.append(Transit(position, None, station.side, colour))
    return departing


def end(board: Board, delivered: tuple[Delivery, ...], log: Log) -> Verdict:
    """With no train moving, the run is won if every arrival station is satisfied."""
    wanted = [
        Delivery(position, colour)
        for position, station in board.stations
        if isinstance(station, Arrival)
        for colour in station.colours
    ]
    verdict = Verdict.WON if Counter(wanted) == Counter(delivered) else Verdict.STALLED
    log.append(Ended("end", verdict))
    return verdict


def flip_game(board: Board, before_merging: list[Transit], log: Log) -> set[Position]:
    """A switch flips once for each train that was on it."""
    return _flip_once_for_each("flip_game", board, before_merging, log)


def flip_paper(board: Board, after_merging: list[Transit], log: Log) -> set[Position]:
    """A switch flips once for each train that leaves it."""
    return _flip_once_for_each("flip_paper", board, after_merging, log)


def move(transits: list[Transit], log: Log) -> frozenset[Train]:
    """Each train enters the next cell."""
    trains = [Train(t.position.neighbour(t.exit), t.exit.opposite, t.colour) for t in transits]
    log.extend(Moved("move", train) for train in trains)
    return frozenset(trains)


def _flip_once_for_each(
    rule: str, board: Board, transits: list[Transit], log: Log
) -> set[Position]:
    changed = set()
    for together in grouped(transits, lambda transit: transit.position):
        position = together[0].position
        cell = board[position]
        if isinstance(cell, Rails) and cell.is_switch:
            log.append(Flipped(rule, position, len(together)))
            if len(together) % 2 == 1:
                changed.add(position)
    return changed

"""What can be said of a train's departure or arrival."""

from collections.abc import Sequence
from dataclasses import replace

from yardspec.conformance.diagnosis import facts
from yardspec.conformance.diagnosis.facts import Facts
from yardspec.conformance.diagnosis.situations import Topic, about, at_least
from yardspec.engines import reference
from yardspec.engines.reference import Step
from yardspec.engines.reference.events import Departed
from yardspec.model import Arrival, Board, Departure, Rules, Side, Train


def of_departure(board: Board, event: Departed, step: Step, order_matters: bool) -> Facts:
    station, index = board[event.position], step.before.departed
    assert isinstance(station, Departure)
    colours, stations = station.colours, [each for _, each in board.departures]
    return (
        facts.of_heading(event.side)
        | facts.of_colour(event.colour)
        | at_least("the station has then sent {} trains", index + 1, range(2, 10))
        | at_least("the board has {} departure stations", len(stations), (2, 3, 4, 5, 9))
        | about(
            Topic.ORDER,
            event.colour is not colours[0] and "its colour is not the station's first",
            order_matters and "the order of the trains decides the run",
            event.colour in colours[:index] and "the station has sent that colour before",
            any(len(s.colours) <= index for s in stations) and "another station is empty",
            stations.count(station) > 1 and "another station is just like it",
        )
    )


def of_arrival(board: Board, train: Train, before: Train, step: Step) -> Facts:
    """`before` is the last train that entered the station, or this one if it is the first."""
    station = board[train.position]
    assert isinstance(station, Arrival)
    had = [colour for at, colour in step.before.delivered if at == train.position]
    left = list(station.colours)
    for colour in had:
        left.remove(colour)
    sides = [side for side in Side if side in station.sides]
    arrived = len(step.after.delivered)
    arrivals = [each for _, each in board.stations if isinstance(each, Arrival)]
    return (
        at_least("the station has then had {} trains", len(had) + 1, facts.COUNTS)
        | at_least("{} trains have then arrived in all", arrived, (2, 3, 4))
        | at_least("the board has {} arrival stations", len(arrivals), (2, 3, 4, 5, 9))
        | about(
            Topic.ORDER,
            train.colour is not left[0] and "its colour is not the next in the station's list",
            train.colour is not left[-1] and "its colour is not the last in the station's list",
            station.colours.count(train.colour) > 1 and "the station lists that colour again",
            train.colour in had and "the station has had that colour before",
            arrivals.count(station) > 1 and "another station is just like it",
        )
        | about(
            Topic.SHAPE,
            train.side is not sides[0] and "the entrance is not the station's first",
            train.side is not sides[-1] and "the entrance is not the station's last",
            train.side is not before.side and "the train before came by another entrance",
        )
    )


def does_order_matter(board: Board, rules: Rules, steps: Sequence[Step]) -> bool:
    """Whether the run would end otherwise if each station sent its trains from the last."""
    backwards = board.with_cells(
        {at: replace(station, colours=station.colours[::-1]) for at, station in board.departures}
    )
    last = len(steps) - 1
    return backwards != board and reference.run(backwards, rules, last) != (steps[-1].verdict, last)

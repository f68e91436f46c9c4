"""The first part of a step: each train is accepted by the cell that it entered, or crashes."""

from bisect import bisect_left, bisect_right, insort

from yardspec.engines.reference.colours import split_colour
from yardspec.engines.reference.events import Arrived, Crashed, Log, Painted, Routed, Split
from yardspec.engines.reference.state import Delivery, State, Transit
from yardspec.model import Arrival, Board, Departure, Painter, Rails, Rock, Splitter, Train


def admit(board: Board, state: State, log: Log) -> tuple[list[Transit], tuple[Delivery, ...]]:
    """The trains that go on, and every delivery so far. Crashes are in the log."""
    transits: list[Transit] = []
    delivered = list(state.delivered)
    for train in sorted(state.trains):
        if train.position not in board:
            leave_board(train, log)
            continue
        match cell := board[train.position]:
            case Rails() if cell.is_switch:
                transits += admit_switch(train, cell, train.position in state.flipped, log)
            case Rails() | None:
                transits += admit_rails(train, cell, log)
            case Painter():
                transits += admit_painter(train, cell, log)
            case Splitter():
                transits += admit_splitter(train, cell, log)
            case Arrival():
                for delivery in admit_arrival(train, cell, delivered, log):
                    insort(delivered, delivery)
            case Rock() | Departure():
                admit_nothing(train, cell, log)
    return transits, tuple(delivered)


def admit_rails(train: Train, rails: Rails | None, log: Log) -> list[Transit]:
    """A train follows the segment on the side by which it entered."""
    for segment in () if rails is None else rails.segments:
        if train.side in segment.sides:
            way_out = segment.other_end(train.side)
            log.append(Routed("admit_rails", train, way_out))
            return [Transit(train.position, train.side, way_out, train.colour)]
    log.append(Crashed("admit_rails", train, "there is no rail on that side"))
    return []


def admit_switch(train: Train, switch: Rails, flipped: bool, log: Log) -> list[Transit]:
    """A train that enters where both segments join takes the active one."""
    if not all(train.side in segment.sides for segment in switch.segments):
        return admit_rails(train, switch, log)
    drawn_active, drawn_other = switch.segments
    way_out = (drawn_other if flipped else drawn_active).other_end(train.side)
    log.append(Routed("admit_switch", train, way_out))
    return [Transit(train.position, train.side, way_out, train.colour)]


def admit_painter(train: Train, painter: Painter, log: Log) -> list[Transit]:
    """A train enters by one of the painter's sides, and leaves by the other in its colour."""
    if train.side not in painter.segment.sides:
        log.append(Crashed("admit_painter", train, "the painter is closed on that side"))
        return []
    log.append(Painted("admit_painter", train, painter.colour))
    way_out = painter.segment.other_end(train.side)
    return [Transit(train.position, train.side, way_out, painter.colour)]


def admit_splitter(train: Train, splitter: Splitter, log: Log) -> list[Transit]:
    """A train enters by the splitter's one side, and two leave, to its left and its right."""
    if train.side is not splitter.side:
        log.append(Crashed("admit_splitter", train, "the splitter is not entered by that side"))
        return []
    heading = train.side.opposite
    left, right = split_colour(train.colour)
    log.append(Split("admit_splitter", train, left, right))
    return [
        Transit(train.position, train.side, heading.turned(-1), left),
        Transit(train.position, train.side, heading.turned(1), right),
    ]


def admit_arrival(
    train: Train, station: Arrival, delivered: list[Delivery], log: Log
) -> list[Delivery]:
    """A station keeps a train that enters by one of its sides, if it still wants that colour."""
    if train.side not in station.sides:
        log.append(Crashed("admit_arrival", train, "the station is closed on that side"))
        return []
    delivery = Delivery(train.position, train.colour)
    already = bisect_right(delivered, delivery) - bisect_left(delivered, delivery)
    if already >= station.colours.count(train.colour):
        wants = "no more" if train.colour in station.colours else "no"
        log.append(Crashed("admit_arrival", train, f"the station wants {wants} {train.colour}"))
        return []
    log.append(Arrived("admit_arrival", train))
    return [delivery]


def admit_nothing(train: Train, tile: Rock | Departure, log: Log) -> None:
    """A rock and a departure station accept no train."""
    name = "a rock" if isinstance(tile, Rock) else "a departure station"
    log.append(Crashed("admit_nothing", train, f"it hits {name}"))


def leave_board(train: Train, log: Log) -> None:
    """The outside of the board accepts no train."""
    log.append(Crashed("leave_board", train, "it has left the board"))

"""A gadget's ports. Colours are those on the gadget's side of the edge, so nothing mixes here."""

from collections.abc import Sequence
from dataclasses import replace

from yardspec.engines.reference.state import State
from yardspec.engines.reference.step import Step
from yardspec.model import Passage, Port, Train


def let_in(state: State, ports: Sequence[Port], entries: Sequence[Passage]) -> State:
    """A train that comes in is in its port's cell, entered by the port's side."""
    trains = {
        Train(port.position, port.side, entry.colour)
        for entry in entries
        for port in ports
        if port.name == entry.port and entry.colour is not None
    }
    return replace(state, trains=state.trains | trains) if trains else state


def let_out(taken: Step, ports: Sequence[Port], number: int) -> Step:
    """A train that moves out through a port is counted, and is gone."""
    leaving = {
        train: Passage(port.name, train.colour, number)
        for port in ports
        for train in taken.after.trains
        if (train.position, train.side) == port.edge.facing
    }
    if not leaving:
        return taken
    after = replace(taken.after, trains=taken.after.trains.difference(leaving))
    return replace(taken, after=after, exits=tuple(leaving.values()))

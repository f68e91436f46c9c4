"""Where trains can go on a board, given the right rails."""

from collections import defaultdict
from collections.abc import Iterable

from yardspec.engines.circuit.wiring import onward_wires, wiring_of
from yardspec.model import Arrival, Board, Colour, Departure, Edge


class Routes:
    """A wire is a cell and the side by which a train enters it."""

    def __init__(self, board: Board) -> None:
        self.board = board
        wiring = wiring_of(board)
        self.segments = wiring.segments
        # Sorted, as the order of a set of sides changes from one process to the next.
        self.onward = {
            wire: [ahead for ahead in onward_wires(board, wire) if ahead in wiring.wires]
            for wire in sorted(wiring.wires)
        }
        """Each wire that a run with no crash can use, and the wires that can follow it."""
        self.starts = [
            Edge(position, station.side).facing
            for position, station in board.stations
            if isinstance(station, Departure)
        ]
        self._behind: dict[Edge, list[Edge]] = defaultdict(list)
        for wire, aheads in self.onward.items():
            for ahead in aheads:
                self._behind[ahead].append(wire)
        self.steps_home = self.steps_to(self.entrances())
        """From each wire, the fewest steps into an arrival station. None leads from the rest."""

    def entrances(self, colour: Colour | None = None) -> list[Edge]:
        """The wires into arrival stations, or into those that want a colour."""
        return [
            wire
            for wire in self.onward
            if isinstance(station := self.board[wire.position], Arrival)
            and (colour is None or colour in station.colours)
        ]

    def steps_to(self, targets: Iterable[Edge]) -> dict[Edge, int]:
        """The fewest, from each wire that leads to a target."""
        steps = dict.fromkeys(targets, 0)
        queue = list(steps)
        for wire in queue:
            for before in self._behind[wire]:
                if before not in steps:
                    steps[before] = steps[wire] + 1
                    queue.append(before)
        return steps

"""Levels whose trains cannot satisfy their stations, whatever the rails.

Each argument allows every mix, split and coat of paint that the tiles could give anywhere, so a
warning is never wrong, and its absence promises nothing.
"""

from collections import Counter
from collections.abc import Iterator, Set
from itertools import product

from yardspec.engines.reference.colours import mix_colours, split_colour
from yardspec.lint.findings import Doubt
from yardspec.model import Arrival, Board, Colour, Departure, Painter, Position, Splitter
from yardspec.support.text import plural


def shortfalls(board: Board) -> Iterator[Doubt]:
    supply = _Supply(board)
    yield from supply.unmade_colours()
    yield from supply.too_few_trains()
    yield from supply.unwanted_trains()
    yield from supply.unmergeable_trains()


class _Supply:
    def __init__(self, board: Board) -> None:
        self.board = board
        self.paints = {cell.colour for cell in board.cells if isinstance(cell, Painter)}
        self.can_split = any(isinstance(cell, Splitter) for cell in board.cells)
        self.wanted: Counter[Colour] = Counter()
        self.sent = 0
        # For each phase, the first train of each colour: its station and its turn to leave.
        self.phases: tuple[dict[Colour, tuple[Position, int]], ...] = ({}, {})
        for at, station in board.stations:
            if isinstance(station, Departure):
                self.sent += len(station.colours)
                for turn, colour in enumerate(station.colours):
                    self.phases[(at.x + at.y + turn) % 2].setdefault(colour, (at, turn))
            else:
                self.wanted.update(station.colours)
        self.firsts = self.phases[1] | self.phases[0]
        self.makeable = self._grown(self.firsts.keys(), None)
        self.fates = {colour: self._grown({colour}, self.makeable) for colour in self.firsts}

    def _grown(self, start: Set[Colour], partners: Set[Colour] | None) -> set[Colour]:
        """All that trains of these colours can become, mixing with `partners` or each other."""
        colours = set(start)
        while colours:
            grown = colours | self.paints
            if self.can_split:
                grown.update(*map(split_colour, colours))
            if self.can_split or self.sent > 1:
                grown.update(map(mix_colours, product(colours, partners or colours)))
            if grown == colours:
                break
            colours = grown
        return colours

    def unmade_colours(self) -> Iterator[Doubt]:
        for at, station in self.board.stations:
            for colour in dict.fromkeys(station.colours) if isinstance(station, Arrival) else ():
                if colour not in self.makeable:
                    message = (
                        f"the arrival station at {at} wants {colour}, which cannot be made "
                        "from the trains, painters and splitters of this level"
                    )
                    yield Doubt("unmade-colour", message, self.board, at)

    def too_few_trains(self) -> Iterator[Doubt]:
        if 0 < self.sent < self.wanted.total() and not self.can_split:
            message = (
                f"the arrival stations want {self.wanted.total():,} trains, "
                f"but the level has {plural(self.sent, 'train')} and no splitter"
            )
            yield Doubt("too-few-trains", message, self.board)

    def unwanted_trains(self) -> Iterator[Doubt]:
        for colour, (at, _) in self.firsts.items():
            if not self._room(self.fates[colour]):
                message = (
                    f"no arrival station wants the {colour} train from {at}, "
                    "or any colour that it can become"
                )
                yield Doubt("unwanted-train", message, self.board, at)

    def unmergeable_trains(self) -> Iterator[Doubt]:
        """A train's phase, (x + y + step) mod 2, never changes, and merging needs one phase."""
        for even, odd in product(*self.phases):
            fates = self.fates[even], self.fates[odd]
            if self._room(fates[0]) == self._room(fates[1]) == self._room(set.union(*fates)) == 1:
                first, second = self.phases[0][even], self.phases[1][odd]
                message = (
                    f"the {even} train that leaves {first[0]} at step {first[1]} and the {odd} "
                    f"train that leaves {second[0]} at step {second[1]} would have to merge, but "
                    "they differ in phase: x + y + step is even for one and odd for the other"
                )
                yield Doubt("phase", message, self.board, second[0])
                return

    def _room(self, colours: Set[Colour]) -> int:
        return sum(self.wanted[colour] for colour in colours)

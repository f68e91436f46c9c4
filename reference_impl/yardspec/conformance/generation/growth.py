"""Boards that grow under their trains.

Trains run on the reference, and a cell is chosen only when a train enters it, among those that
accept the train and send it somewhere that can. Stations want whatever reaches them.
"""

from collections import defaultdict
from dataclasses import replace

from yardspec.conformance.generation.dice import Dice
from yardspec.conformance.generation.openings import Opening, Room
from yardspec.conformance.generation.pieces import (
    COLOURS,
    SIDES,
    Sides,
    extensions,
    fitting,
    ways_out,
)
from yardspec.engines import reference
from yardspec.model import (
    Arrival,
    Board,
    Cell,
    Departure,
    Painter,
    Position,
    Rails,
    Rules,
    Side,
    Train,
    Verdict,
)

_ENTERING = {heading: frozenset({heading.opposite}) for heading in SIDES}
# Steps after the last rails are laid in which the trains may still find a station.
_OVERTIME = 12
_MOST_WANTED = 60


def grow(dice: Dice, rules: Rules, room: Room = None) -> tuple[Board, bool]:
    """A board, and whether it is known to win."""
    yard = _Yard(dice, room)
    state = reference.State()
    for number in range(yard.life + _OVERTIME):
        flipped = yard.receive(state.trains, closing=number >= yard.life)
        state = replace(state, flipped=state.flipped | flipped) if flipped else state
        taken = reference.step(yard.board(), rules, state)
        if taken.verdict is not None:
            return yard.board(), taken.verdict is Verdict.WON
        state = taken.after
    return yard.board(), False


class _Yard(Opening):
    def __init__(self, dice: Dice, room: Room) -> None:
        super().__init__(dice, room)
        self._passes: defaultdict[Position, int] = defaultdict(int)
        self._occupied: list[Position] = []
        self._board: Board | None = None

    def board(self) -> Board:
        if self._board is None:
            cells: list[Cell] = [None] * (self.width * self.height)
            for (x, y), cell in self.cells.items():
                cells[y * self.width + x] = cell
            self._board = Board(self.width, self.height, tuple(cells))
        return self._board

    def receive(self, trains: frozenset[Train], closing: bool) -> set[Position]:
        """Prepare the cells that trains have entered. Gives the new switches that stand flipped."""
        by_cell: defaultdict[Position, list[Train]] = defaultdict(list)
        for train in sorted(trains):
            by_cell[train.position].append(train)
        self._occupied = list(by_cell)
        flipped = set()
        for position, entering in by_cell.items():
            cell = self.cells.get(position)
            sides = frozenset(train.side for train in entering)
            odd = self._passes[position] % 2 == 1
            new = cell
            if isinstance(cell, Arrival):
                new = _wanting(cell, entering)
            elif self.is_free(position):
                new = None if closing else self._fresh_cell(position, sides)
                new = new or Arrival(sides, tuple(train.colour for train in entering))
            elif isinstance(cell, Rails) and cell.other is None:
                new = self._extended(position, cell, sides, odd)
                if new.is_switch and odd:
                    flipped.add(position)
                self.history[position] |= {(side, odd) for side in sides}
                self._passes[position] += len(entering)
            if cell is None:
                self.history[position] = frozenset((side, False) for side in sides)
                self._passes[position] = len(entering)
            if new is not cell:
                self.cells[position] = new
                self._board = None
        return flipped

    def _fresh_cell(self, position: Position, sides: Sides) -> Cell:
        dice = self.dice
        if dice.chance(2):
            return None
        open_sides = self._open_sides(position)
        family = "singles"
        if dice.chance(self.tile_percent):
            family = dice.pick(("painters", "splitters"))
        elif dice.chance(self.double_percent if len(sides) == 1 else 70):
            family = "doubles"
        preferred = self._preferred(position, open_sides - sides) | sides & open_sides
        options = (
            fitting(family, sides, preferred)
            or fitting(family, sides, open_sides)
            or fitting("doubles", sides, open_sides)
        )
        if not options:
            return None
        cell = dice.pick(options)
        return Painter(cell.segment, dice.pick(COLOURS)) if isinstance(cell, Painter) else cell

    def _preferred(self, position: Position, sides: Sides) -> Sides:
        """Often towards another train or, with none, back to the start; else any way onward."""
        onward = [
            side
            for side in SIDES
            if side in sides and not isinstance(self.cells.get(position.neighbour(side)), Arrival)
        ]
        others = [other for other in self._occupied if other != position]
        others = others or [at for at in list(self._passes)[:2] if at != position]
        if onward and others and self.dice.chance(self.attraction_percent):
            gaps = {side: _distance(position.neighbour(side), others) for side in onward}
            return frozenset(side for side in onward if gaps[side] == min(gaps.values()))
        free = [side for side in onward if position.neighbour(side) not in self.cells]
        return frozenset(free if self.dice.chance(60) else onward)

    def _extended(self, position: Position, rails: Rails, sides: Sides, odd: bool) -> Rails:
        """The rails as they are, or with a second segment that would have changed nothing yet."""
        history = self.history[position]
        open_sides = self._open_sides(position)
        # The way by which a train once came leads back to a departure station.
        forward = open_sides - {side for side, _ in history}
        ways = ways_out(rails, sides, False)
        if ways and ways <= forward and not self.dice.chance(self.branch_percent):
            return rails
        possible = extensions(rails, history, sides, odd)
        options = [double for double, ways in possible if ways <= forward]
        if not options and not ways:
            options = [double for double, ways in possible if ways <= open_sides]
        return self.dice.pick(options) if options else rails

    def _open_sides(self, position: Position) -> Sides:
        """The sides by which a train could leave and be accepted."""
        found = []
        for side in SIDES:
            neighbour = position.neighbour(side)
            cell = self.cells.get(neighbour)
            if self.is_free(neighbour) if cell is None else self._takes(neighbour, side):
                found.append(side)
        return frozenset(found)

    def _takes(self, position: Position, heading: Side) -> bool:
        """Whether the cell accepts such a train, or can be made to, and not to send it back."""
        cell = self.cells[position]
        if isinstance(cell, Arrival) or (isinstance(cell, Rails) and cell.other is None):
            return True
        ways = None if isinstance(cell, Departure) else ways_out(cell, _ENTERING[heading], False)
        return ways is not None and not any(side in ways for side, _ in self.history[position])


def _distance(position: Position, others: list[Position]) -> int:
    return min(abs(position.x - x) + abs(position.y - y) for x, y in others)


def _wanting(station: Arrival, trains: list[Train]) -> Arrival:
    colours = station.colours + tuple(train.colour for train in trains)
    return Arrival(station.sides | {train.side for train in trains}, colours[:_MOST_WANTED])

"""Boards that grow under their trains.

Trains run on the reference, and a cell is chosen only when a train enters it, among those that
accept the train and send it somewhere that can. Stations want whatever reaches them.
"""

from collections import defaultdict
from dataclasses import replace
from functools import cache, lru_cache
from itertools import permutations

from yardspec.conformance.generation.dice import Dice
from yardspec.engines import reference
from yardspec.engines.reference.admission import admit
from yardspec.model import (
    Arrival,
    Board,
    Cell,
    Colour,
    Departure,
    Painter,
    Position,
    Rails,
    Rock,
    Rules,
    Segment,
    Side,
    Splitter,
    Train,
    Verdict,
)

SIDES = tuple(Side)
COLOURS = tuple(Colour)
SINGLES = tuple(Rails(segment) for segment in Segment)
DOUBLES = tuple(Rails(*pair) for pair in permutations(Segment, 2))

Sides = frozenset[Side]
History = frozenset[tuple[Side, bool]]
"""How trains have entered a cell: by which side, and whether after an odd number of others."""

_PRIMARIES = COLOURS[:3]
_ENTERING = {heading: frozenset({heading.opposite}) for heading in SIDES}
# Steps after the last rails are laid in which the trains may still find a station.
_OVERTIME = 12
_MOST_WANTED = 60


def grow(dice: Dice, rules: Rules) -> tuple[Board, bool]:
    """A board, and whether it is known to win."""
    yard = _Yard(dice)
    if dice.chance(45):
        yard.place_converging_departures()
    for _ in range(dice.between(0, 1) if yard.cells else dice.pick((1, 2, 2, 2, 3, 3, 4))):
        yard.place_departure()
    life = dice.between(2, 16)
    state = reference.State()
    for number in range(life + _OVERTIME):
        flipped = yard.receive(state.trains, closing=number >= life)
        state = replace(state, flipped=state.flipped | flipped) if flipped else state
        taken = reference.step(yard.board(), rules, state)
        if taken.verdict is not None:
            return yard.board(), taken.verdict is Verdict.WON
        state = taken.after
    return yard.board(), False


def any_cell(dice: Dice) -> Cell:
    side, colour = dice.pick(SIDES), dice.pick(COLOURS)
    single = dice.pick(SINGLES)
    options: tuple[Cell, ...] = (
        None,
        Rock(),
        single,
        dice.pick(DOUBLES),
        Painter(single.active, colour),
        Splitter(side),
        Departure(side, (colour,)),
        Arrival(frozenset({side}), (colour,)),
    )
    return dice.pick(options)


class _Yard:
    def __init__(self, dice: Dice) -> None:
        self.dice = dice
        self.width, self.height = dice.between(4, 8), dice.between(4, 8)
        self.cells: dict[Position, Cell] = {}
        self._passes: defaultdict[Position, int] = defaultdict(int)
        self._history: defaultdict[Position, History] = defaultdict(frozenset)
        # Each board has a character of its own. Brown hides mistakes, so primaries are common.
        self._palette = dice.pick(
            (_PRIMARIES, COLOURS, COLOURS, (dice.pick(COLOURS),), dice.shuffled(_PRIMARIES)[:2])
        )
        self._most_trains = dice.pick((1, 1, 1, 1, 2, 2, 3, 9))
        self._tile_percent = dice.pick((0, 10, 20, 40))
        self._double_percent = dice.pick((0, 10, 25, 50))
        self._attraction_percent = dice.pick((30, 60, 90))
        self._occupied: list[Position] = []
        self._board: Board | None = None

    def board(self) -> Board:
        if self._board is None:
            cells: list[Cell] = [None] * (self.width * self.height)
            for (x, y), cell in self.cells.items():
                cells[y * self.width + x] = cell
            self._board = Board(self.width, self.height, tuple(cells))
        return self._board

    def place_departure(self) -> None:
        position = Position(self.dice.below(self.width), self.dice.below(self.height))
        sides = [side for side in SIDES if self._is_free(position.neighbour(side))]
        faced = any(self._leads_into(position, side) for side in SIDES)
        if self._is_free(position) and sides and not faced:
            self.cells[position] = self._departure(self.dice.pick(sides))

    def place_converging_departures(self) -> None:
        """Lay tracks that bring two, three or four trains to one cell at about the same time."""
        dice = self.dice
        self.width, self.height = max(self.width, 5), max(self.height, 5)
        centre = Position(dice.between(2, self.width - 3), dice.between(2, self.height - 3))
        length = dice.between(1, 2)
        for side in dice.shuffled(SIDES)[: dice.pick((2, 2, 3, 3, 4))]:
            position, onward = centre.neighbour(side), side.opposite
            if position in self.cells:
                continue
            for _ in range(length + dice.chance(20)):
                backs = [
                    back
                    for back in SIDES
                    if self._is_free(position.neighbour(back))
                    and position.neighbour(back) != centre
                ]
                if not backs:
                    break
                back = dice.pick(backs)
                self.cells[position] = Rails(Segment.joining(back, onward))
                self._history[position] = frozenset({(back, False)})
                position, onward = position.neighbour(back), back.opposite
            self.cells[position] = self._departure(onward)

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
            elif self._is_free(position):
                new = None if closing else self._fresh_cell(position, sides)
                new = new or Arrival(sides, tuple(train.colour for train in entering))
            elif isinstance(cell, Rails) and cell.other is None:
                new = self._extended(position, cell, sides, odd)
                if new.is_switch and odd:
                    flipped.add(position)
                self._history[position] |= {(side, odd) for side in sides}
                self._passes[position] += len(entering)
            if cell is None:
                self._history[position] = frozenset((side, False) for side in sides)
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
        if dice.chance(self._tile_percent):
            family = dice.pick(("painters", "splitters"))
        elif dice.chance(self._double_percent if len(sides) == 1 else 70):
            family = "doubles"
        preferred = self._preferred(position, open_sides - sides) | sides & open_sides
        options = (
            _fitting(family, sides, preferred)
            or _fitting(family, sides, open_sides)
            or _fitting("doubles", sides, open_sides)
        )
        if not options:
            return None
        cell = dice.pick(options)
        return Painter(cell.segment, dice.pick(COLOURS)) if isinstance(cell, Painter) else cell

    def _preferred(self, position: Position, sides: Sides) -> Sides:
        """Often the way towards another train, and else the ways that end no journey."""
        onward = [
            side
            for side in SIDES
            if side in sides and not isinstance(self.cells.get(position.neighbour(side)), Arrival)
        ]
        others = [other for other in self._occupied if other != position]
        if onward and others and self.dice.chance(self._attraction_percent):
            gaps = {side: _distance(position.neighbour(side), others) for side in onward}
            return frozenset(side for side in onward if gaps[side] == min(gaps.values()))
        free = [side for side in onward if position.neighbour(side) not in self.cells]
        return frozenset(free if self.dice.chance(60) else onward)

    def _extended(self, position: Position, rails: Rails, sides: Sides, odd: bool) -> Rails:
        """The rails as they are, or with a second segment that would have changed nothing yet."""
        history = self._history[position]
        open_sides = self._open_sides(position)
        # The way by which a train once came leads back to a departure station.
        forward = open_sides - {side for side, _ in history}
        ways = _ways_out(rails, sides, False)
        if ways and ways <= forward and not self.dice.chance(self._double_percent // 3):
            return rails
        extensions = _extensions(rails, history, sides, odd)
        options = [double for double, ways in extensions if ways <= forward]
        if not options and not ways:
            options = [double for double, ways in extensions if ways <= open_sides]
        return self.dice.pick(options) if options else rails

    def _open_sides(self, position: Position) -> Sides:
        """The sides by which a train could leave and be accepted."""
        found = []
        for side in SIDES:
            neighbour = position.neighbour(side)
            cell = self.cells.get(neighbour)
            if self._is_free(neighbour) if cell is None else self._takes(neighbour, side):
                found.append(side)
        return frozenset(found)

    def _takes(self, position: Position, heading: Side) -> bool:
        """Whether the cell accepts such a train, or can be made to, and not to send it back."""
        cell = self.cells[position]
        if isinstance(cell, Arrival) or (isinstance(cell, Rails) and cell.other is None):
            return True
        ways = None if isinstance(cell, Departure) else _ways_out(cell, _ENTERING[heading], False)
        return ways is not None and not any(side in ways for side, _ in self._history[position])

    def _leads_into(self, position: Position, side: Side) -> bool:
        cell = self.cells.get(position.neighbour(side))
        if isinstance(cell, Rails):
            return side.opposite in cell.active.sides
        return isinstance(cell, Departure) and cell.side is side.opposite

    def _is_free(self, position: Position) -> bool:
        x, y = position
        return 0 <= x < self.width and 0 <= y < self.height and position not in self.cells

    def _departure(self, side: Side) -> Departure:
        count = self.dice.between(1, self._most_trains)
        return Departure(side, tuple(self.dice.pick(self._palette) for _ in range(count)))


def _distance(position: Position, others: list[Position]) -> int:
    return min(abs(position.x - x) + abs(position.y - y) for x, y in others)


def _wanting(station: Arrival, trains: list[Train]) -> Arrival:
    colours = station.colours + tuple(train.colour for train in trains)
    return Arrival(station.sides | {train.side for train in trains}, colours[:_MOST_WANTED])


@cache
def _ways_out(cell: Cell, sides: Sides, flipped: bool) -> Sides | None:
    """Where trains that enter by those sides leave, or `None` if one of them crashes."""
    here = Position(0, 0)
    trains = frozenset(Train(here, side, Colour.RED) for side in sides)
    state = reference.State(trains, frozenset({here} if flipped else ()))
    transits, _ = admit(Board(1, 1, (cell,)), state, [])
    accepted = {transit.entry for transit in transits} == sides
    return frozenset(transit.exit for transit in transits) if accepted else None


@cache
def _fitting(family: str, sides: Sides, open_sides: Sides) -> tuple[Cell, ...]:
    families: dict[str, tuple[Cell, ...]] = {
        "singles": SINGLES,
        "doubles": DOUBLES,
        "painters": tuple(Painter(segment, Colour.RED) for segment in Segment),
        "splitters": tuple(map(Splitter, SIDES)),
    }
    return tuple(
        cell
        for cell in families[family]
        if (ways := _ways_out(cell, sides, False))
        and ways | (_ways_out(cell, sides, True) or ways) <= open_sides
    )


@lru_cache(maxsize=4096)
def _extensions(
    rails: Rails, history: History, sides: Sides, odd: bool
) -> tuple[tuple[Rails, Sides], ...]:
    """Doubles that route past trains as `rails` did, with their ways out for the present ones."""
    past = [(frozenset({side}), then) for side, then in history]
    return tuple(
        (double, ways)
        for double in DOUBLES
        if rails.active in double.segments
        and all(_ways_out(double, *entry) == _ways_out(rails, *entry) for entry in past)
        and (ways := _ways_out(double, sides, odd))
    )

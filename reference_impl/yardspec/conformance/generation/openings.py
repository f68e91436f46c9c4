"""How a board begins: its size, its departure stations, and tracks that bring trains together."""

from collections import defaultdict

from yardspec.conformance.generation.dice import Dice
from yardspec.conformance.generation.pieces import COLOURS, SIDES, SWITCHES, History, trunk
from yardspec.model import Cell, Departure, Painter, Position, Rails, Segment, Side, Splitter

Room = tuple[int, int] | None
"""The width and height to which a board must keep, if any."""

_PRIMARIES = COLOURS[:3]


class Opening:
    def __init__(self, dice: Dice, room: Room) -> None:
        self.dice = dice
        self._is_cramped = room is not None
        self.width, self.height = room or (dice.between(4, 8), dice.between(4, 8))
        self.cells: dict[Position, Cell] = {}
        self.history: defaultdict[Position, History] = defaultdict(frozenset)
        # Brown hides mistakes, so primaries are common.
        self._palette = dice.pick(
            (_PRIMARIES, COLOURS, COLOURS, (dice.pick(COLOURS),), dice.shuffled(_PRIMARIES)[:2])
        )
        self._most_trains = dice.pick((1, 1, 1, 1, 2, 2, 3, 9))
        self.life = max(0, dice.between(-1, 16))
        """For how many steps new rails are laid."""
        # Each board has a character of its own.
        self.tile_percent = dice.pick((0, 10, 20, 40))
        self.double_percent = dice.pick((0, 10, 25, 50))
        self.branch_percent = self.double_percent // 3
        self.attraction_percent = dice.pick((30, 60, 90))
        common = (self._scatter, self._gather, self._duel)
        openings = (self._scatter, *common, *common, self._crowd, self._cross, self._wander)
        has_a_centre = min(self.width, self.height) >= 3
        dice.pick(openings if has_a_centre else (self._scatter, self._wander))()

    def is_free(self, position: Position) -> bool:
        x, y = position
        return 0 <= x < self.width and 0 <= y < self.height and position not in self.cells

    def _scatter(self, stations: int | None = None) -> None:
        dice = self.dice
        for _ in range(stations or dice.pick((1, 2, 2, 2, 3, 3, 4))):
            position = Position(dice.below(self.width), dice.below(self.height))
            sides = [side for side in SIDES if self.is_free(position.neighbour(side))]
            faced = any(
                isinstance(cell, Departure) and at.neighbour(cell.side) == position
                for at, cell in self.cells.items()
            )
            if self.is_free(position) and sides and not faced:
                self.cells[position] = self._departure(dice.pick(sides))

    def _gather(self) -> None:
        """Two, three or four trains reach one cell at about the same time."""
        dice = self.dice
        centre, length = self._centre(), dice.between(1, 2)
        sides = dice.shuffled(SIDES)[: dice.pick((2, 3, 3, 4))]
        self._lay_tracks(centre, {side: length + dice.chance(10) for side in sides})

    def _duel(self) -> None:
        """Two trains pass head-on, in a cell or on its edge, soon after a tile."""
        dice = self.dice
        centre, length = self._centre(), dice.between(1, 2)
        first, second = dice.shuffled(SIDES)[:2]
        segment = Segment.joining(first, second)
        painter = Painter(segment, dice.pick(COLOURS))
        self.cells[centre] = painter if dice.chance(20) else Rails(segment)
        self._lay_tracks(centre, {first: length, second: length + dice.chance(70)}, tile_percent=50)

    def _crowd(self) -> None:
        """Trains reach a switch together, and one more follows to find out how it stands."""
        dice = self.dice
        centre, switch = self._centre(), dice.pick(SWITCHES)
        self.cells[centre] = switch
        stem = trunk(switch)
        branches = dice.shuffled([segment.other_end(stem) for segment in switch.segments])
        sides = [stem, *branches[: dice.pick((2, 2, 1))]]
        self._most_trains = 1
        if dice.chance(50):
            self._palette = self._palette[:1]
        stations = self._lay_tracks(centre, dict.fromkeys(sides, 2))
        longer = dice.pick((stations[0], stations[0], stations[-1]))
        station = self.cells[longer]
        assert isinstance(station, Departure)
        self.cells[longer] = Departure(station.side, station.colours * 2)

    def _cross(self) -> None:
        """Three or four trains on a crossing, mostly of one colour, since others give brown."""
        dice = self.dice
        centre = self._centre()
        self.cells[centre] = Rails(Segment.EAST_WEST, Segment.NORTH_SOUTH)
        self._most_trains = 1
        if dice.chance(60):
            self._palette = (dice.pick(COLOURS),)
        self._lay_tracks(centre, dict.fromkeys(dice.shuffled(SIDES)[: dice.between(3, 4)], 1))

    def _wander(self) -> None:
        """One train with time to come back to its own tracks again and again."""
        self._most_trains = 1
        self.life += 14
        self.tile_percent, self.double_percent = 0, 0
        self.branch_percent, self.attraction_percent = 60, 90
        self._scatter(stations=1)

    def _centre(self) -> Position:
        if not self._is_cramped:
            self.width, self.height = max(self.width, 7), max(self.height, 7)
        margins = [(min(3, (side - 1) // 2), side) for side in (self.width, self.height)]
        return Position(*(self.dice.between(rim, side - 1 - rim) for rim, side in margins))

    def _lay_tracks(
        self, centre: Position, lengths: dict[Side, int], tile_percent: int = 10
    ) -> list[Position]:
        """Work back from each side of the centre to a departure station. Gives the stations."""
        dice = self.dice
        kept = {centre, *(centre.neighbour(side) for side in lengths)}
        stations = []
        for side, length in lengths.items():
            position, onward = centre.neighbour(side), side.opposite
            for distance in range(length):
                backs = [
                    back
                    for back in SIDES
                    if self.is_free(position.neighbour(back))
                    and position.neighbour(back) not in kept
                ]
                if not backs:
                    break
                # Straight tracks leave room for the sidings that returning trains need.
                back = side if side in backs and dice.chance(50) else dice.pick(backs)
                segment = Segment.joining(back, onward)
                self.cells[position] = Rails(segment)
                if distance > 0 and dice.chance(tile_percent):
                    splits = not segment.is_straight and dice.chance(80)
                    self.cells[position] = (
                        Splitter(back) if splits else Painter(segment, dice.pick(COLOURS))
                    )
                self.history[position] = frozenset({(back, False)})
                position, onward = position.neighbour(back), back.opposite
            self.cells[position] = self._departure(onward)
            stations.append(position)
        return stations

    def _departure(self, side: Side) -> Departure:
        count = self.dice.between(1, self._most_trains)
        return Departure(side, tuple(self.dice.pick(self._palette) for _ in range(count)))

"""Levels with a known solution.

Rails that wander leave room for many other solutions, so such levels are easy. Here the board is
filled with lines that each take a shortest way between far tiles, until no more fit. The stations
want whatever reaches them on the reference, but never brown, which any careless mixing makes.

A *tangled* level also has what makes puzzles hard: longer rows of trains, switches that deal them
out to several stations, splitters on old lines, and lines that run into each other.
"""

from contextlib import suppress
from dataclasses import replace
from heapq import heappop, heappush
from random import Random

from yardspec.engines import reference
from yardspec.model import (
    Arrival,
    Board,
    Colour,
    Departure,
    Edge,
    Level,
    Painter,
    Rails,
    Rules,
    Segment,
    Side,
    Splitter,
    Verdict,
)

_PRIMARIES = [Colour.RED, Colour.YELLOW, Colour.BLUE]
_COLOURS = [colour for colour in Colour if colour is not Colour.BROWN]
_ANYTHING = tuple(_COLOURS * 3)
_LONGEST_RUN = 60


def planted_level(seed, side=7, tries=300, tangled=False):
    """A square board with the winning rails still on it. More tries make it more crowded."""
    dice, rules = Random(f"planted {seed}"), (Rules.GAME, Rules.PAPER)[seed % 2]
    board = won = Board.filled(side, side)
    for _ in range(tries):
        with suppress(_NoRoomError):
            line = _Line(dice, board, tangled)
            longer = dice.choice([line.laid, line.forked, line.split])() if tangled else line.laid()
            if winning := _with_wants(longer, rules):
                board, won = longer, winning
    assert reference.run(won, rules).verdict is Verdict.WON
    return Level(f"planted_{seed}", won, rules)


def is_contradicted(result):
    """Whether the planted rails show a proof of the solver's to be wrong."""
    planted = result.puzzle.board.track_count()
    return result.complete and (not result.solutions or result.solutions[0].size > planted)


def _with_wants(board, rules):
    *_, last = reference.trace(board, rules, _LONGEST_RUN)
    stations = {
        position: replace(cell, colours=colours)
        for position, cell in board.stations
        if (colours := tuple(colour for at, colour in last.after.delivered if at == position))
    }
    is_whole = len(stations) + len(board.departures) == len(board.stations)
    return board.with_cells(stations) if is_whole and last.verdict is Verdict.STALLED else None


class _NoRoomError(Exception):
    pass


class _Line:
    """From a new departure station, through painters and splitters, to new arrival stations."""

    def __init__(self, dice, board, tangled):
        self._dice, self._board, self._tangled = dice, board, tangled

    def laid(self):
        dice = self._dice
        position = self._pick(p for p in self._empty() if self._is_on_rim(p))
        side = dice.choice([s for s in Side if position.neighbour(s.opposite) not in self._board])
        lengths = [1, 2, 3, 4] if self._tangled else [1, 1, 1, 2]
        colours = dice.choices(dice.choice([_PRIMARIES, _COLOURS]), k=dice.choice(lengths))
        self._put(position, Departure(side, tuple(colours)))
        self._lead_on(Edge(position, side), tiles=dice.choice([0, 1, 1, 2]))
        return self._board

    def forked(self):
        """From a new switch on an old line."""
        position = self._pick(self._singles())
        old = self._board[position].active
        side = self._pick(side for side in Side if side not in old.sides)
        self._put(position, self._switch(old, side))
        self._lead_on(Edge(position, side), tiles=self._dice.choice([0, 0, 1]))
        return self._board

    def split(self):
        """From a splitter that takes the place of a bend."""
        position = self._pick(p for p in self._singles() if not self._board[p].active.is_straight)
        entry, onward = self._dice.sample(sorted(self._board[position].active.sides), 2)
        self._put(position, Splitter(entry))
        self._lead_on(Edge(position, onward.opposite), tiles=self._dice.choice([0, 0, 1]))
        return self._board

    def _join(self, start):
        position = self._pick(self._singles())
        old, entry = self._board[position].active, self._connect(start.facing, position)
        if entry in old.sides:
            raise _NoRoomError
        self._put(position, self._switch(old, entry))

    def _switch(self, old, side):
        new = Segment.joining(side, self._pick(sorted(old.sides)))
        return Rails(*self._dice.sample([old, new], 2))

    def _singles(self):
        return [p for p, cell in self._board.items() if isinstance(cell, Rails) and not cell.other]

    def _lead_on(self, start, tiles):
        if self._tangled and not tiles and self._dice.random() < 0.15:
            self._join(start)
            return
        dice, least = self._dice, self._board.width - (3 if tiles else 2)
        if self._tangled:
            least = dice.randint(2, least)
        position = self._pick(
            p
            for p in self._empty()
            if abs(p.x - start.position.x) + abs(p.y - start.position.y) >= least
            and (tiles or self._is_on_rim(p))
        )
        self._put(position, Arrival(frozenset(Side), _ANYTHING))
        entry = self._connect(start.facing, position)
        if not tiles:
            tile, exits = Arrival(frozenset({entry}), _ANYTHING), []
        elif dice.random() < 0.4:
            tile, exits = Splitter(entry), [entry.turned(1), entry.turned(-1)]
        else:
            exits = [entry.turned(dice.randint(1, 3))]
            tile = Painter(Segment.joining(entry, *exits), dice.choice(_COLOURS))
        self._put(position, tile)
        for side in exits:
            self._lead_on(Edge(position, side), dice.randrange(tiles))

    def _connect(self, start, target):
        """Lay a shortest way to the target, and give the side by which it enters."""
        before, queue = {start: None}, [(0, start)]
        while queue:
            length, wire = heappop(queue)
            if wire.position == target:
                end = wire
                while (previous := before[wire]) is not None:
                    self._lay(previous, wire.side.opposite)
                    wire = previous
                return end.side
            # Sharing cells leaves room for more tiles.
            for side in Side:
                ahead = Edge(wire.position, side).facing
                if ahead not in before and (rails := self._with_segment(wire, side)):
                    before[ahead] = wire
                    toll = self._dice.random() + (1 if rails.other else 2)
                    heappush(queue, (length + toll, ahead))
        raise _NoRoomError

    def _lay(self, wire, side):
        self._put(wire.position, self._pick(filter(None, [self._with_segment(wire, side)])))

    def _with_segment(self, wire, side):
        """The cell's rails with a way from the wire to that side, if it has room."""
        if side is wire.side or wire.position not in self._board:
            return None
        cell, segment = self._board[wire.position], Segment.joining(wire.side, side)
        if cell is None:
            return Rails(segment)
        is_single = isinstance(cell, Rails) and cell.other is None
        if is_single and wire.side not in cell.active.sides:
            return Rails(cell.active, segment)
        return None

    def _put(self, position, cell):
        self._board = self._board.with_cells({position: cell})

    def _empty(self):
        return [position for position, cell in self._board.items() if cell is None]

    def _is_on_rim(self, position):
        return not {0, self._board.width - 1}.isdisjoint(position)

    def _pick(self, options):
        if not (options := list(options)):
            raise _NoRoomError
        return self._dice.choice(options)

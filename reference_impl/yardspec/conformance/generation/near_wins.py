"""Small changes to a winning board. Most make it lose, but not on an engine that is too lenient."""

from collections.abc import Callable
from dataclasses import replace

from yardspec.conformance.generation.dice import Dice
from yardspec.conformance.generation.pieces import COLOURS, DOUBLES, SIDES, SINGLES
from yardspec.engines.reference.colours import mix_colours, split_colour
from yardspec.model import (
    Arrival,
    Board,
    Cell,
    Departure,
    Painter,
    Position,
    Rails,
    Rock,
    Segment,
    Splitter,
)
from yardspec.model.cells import turned_cell


def spoil(dice: Dice, board: Board) -> Board:
    spoilt = dice.pick(_SPOILERS)(dice, board)
    return _rolled(dice, board) if spoilt is board else spoilt


def vary(dice: Dice, board: Board) -> Board:
    """Changes that should not matter: the order of wants, spare entrances, scenery, more room."""
    changes: dict[Position, Cell] = {}
    for position, station in board.stations:
        if isinstance(station, Arrival) and dice.chance(50):
            spare = {dice.pick(SIDES)} if dice.chance(30) else set()
            changes[position] = Arrival(
                station.sides | spare, tuple(dice.shuffled(station.colours))
            )
    if dice.chance(15):
        position = Position(dice.below(board.width), dice.below(board.height))
        scenery = _any_cell(dice)
        if board[position] is None and not isinstance(scenery, Arrival | Departure):
            changes[position] = scenery
    board = board.with_cells(changes)
    if dice.chance(3):
        left, top = dice.below(25), dice.below(25)
        moved = {Position(x + left, y + top): cell for (x, y), cell in board.items()}
        return Board.filled(board.width + left, board.height + top).with_cells(moved)
    return board


def _any_cell(dice: Dice) -> Cell:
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


def _change_one(
    kind: type | tuple[type, ...], change: Callable[[Dice, Cell], Cell]
) -> Callable[[Dice, Board], Board]:
    def spoiler(dice: Dice, board: Board) -> Board:
        found = [at for at, cell in board.items() if cell is not None and isinstance(cell, kind)]
        if not found:
            return board
        position = dice.pick(found)
        return board.with_cells({position: change(dice, board[position])})

    return spoiler


def _other_wants(dice: Dice, station: Cell) -> Cell:
    assert isinstance(station, Arrival)
    first, *rest = dice.shuffled(station.colours)
    options = (
        rest,
        [first, *rest, first],
        [first, *rest, dice.pick(COLOURS)],
        [dice.pick(COLOURS), *rest],
        [dice.pick(station.colours), *rest],
        [mix_colours([first, *rest[:1]]), *rest[1:]],
        [*split_colour(first), *rest],
    )
    colours = tuple(dice.pick(options))
    return replace(station, colours=colours) if colours else None


def _one_more_train(dice: Dice, station: Cell) -> Cell:
    assert isinstance(station, Departure)
    extra = dice.pick((station.colours[-1], dice.pick(COLOURS)))
    return replace(station, colours=(*station.colours[:8], extra))


def _other_train(dice: Dice, station: Cell) -> Cell:
    assert isinstance(station, Departure)
    return replace(station, colours=(*station.colours[:-1], dice.pick(COLOURS)))


def _turned(dice: Dice, cell: Cell) -> Cell:
    return turned_cell(cell, dice.between(1, 3))


def _obstruction(dice: Dice, _rails: Cell) -> Cell:
    options: tuple[Cell, ...] = (Rock(), dice.pick(DOUBLES))
    return dice.pick(options)


def _thrown(_dice: Dice, rails: Cell) -> Cell:
    assert isinstance(rails, Rails)
    return Rails(*reversed(rails.segments)) if rails.other else None


def _rolled(dice: Dice, board: Board) -> Board:
    """The same tracks for an engine whose trains wrap around, to the same row or the next."""
    if dice.chance(50):
        shift = dice.pick((dice.below(board.width), dice.below(len(board.cells))))
        return replace(board, cells=board.cells[shift:] + board.cells[:shift])
    right, down = dice.pick(((dice.below(board.width), 0), (0, dice.below(board.height))))
    rows = [row[right:] + row[:right] for row in board.rows()]
    return Board.from_rows(rows[down:] + rows[:down])


def _cut(dice: Dice, board: Board) -> Board:
    """Without its first row: trains that went there now leave the board."""
    turns = dice.below(4)
    rows = list(board.turned(turns).rows())
    while len(rows) > 2 and not any(rows[0]):
        del rows[0]
    return Board.from_rows(rows[1:] or rows).turned(-turns)


def _with_a_ring(dice: Dice, board: Board) -> Board:
    """Two more rows, in which a train circles for ever."""
    join = Rails(Segment.EAST_WEST, Segment.SOUTH_EAST)
    top: list[Cell] = [Departure(SIDES[1], (dice.pick(COLOURS),)), join, Rails(Segment.SOUTH_WEST)]
    bottom: list[Cell] = [None, Rails(Segment.NORTH_EAST), Rails(Segment.NORTH_WEST)]
    if board.width < len(top):
        return board
    rest: list[Cell] = [None] * (board.width - len(top))
    return Board.from_rows([*board.rows(), top + rest, bottom + rest])


_SPOILERS: tuple[Callable[[Dice, Board], Board], ...] = (
    _change_one(Arrival, _other_wants),
    _change_one(Arrival, _other_wants),
    _change_one(Arrival, lambda dice, _: dice.pick((None, Rock(), _any_cell(dice)))),
    _change_one(Departure, _one_more_train),
    _change_one(Rails, _thrown),
    _change_one(Departure, _other_train),
    _change_one(object, _turned),
    _change_one((Painter, Splitter), _turned),
    _change_one((Painter, Splitter), _turned),
    _change_one(Rails, _obstruction),
    _change_one(object, lambda dice, _: _any_cell(dice)),
    _change_one(Rails, lambda dice, _: _any_cell(dice)),
    _rolled,
    _cut,
    _with_a_ring,
)

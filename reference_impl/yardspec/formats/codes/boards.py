"""The game's codes: `WH`, the puzzle, and optionally `_` and a solution."""

import string
from collections.abc import Callable, Iterable, Sequence
from typing import NoReturn, TypeVar

from yardspec.formats.links import refuse_link
from yardspec.formats.mistakes import shown
from yardspec.model import (
    Arrival,
    Board,
    Cell,
    Colour,
    Departure,
    Level,
    Painter,
    Position,
    Rails,
    Rock,
    Rules,
    Segment,
    Side,
    Splitter,
)
from yardspec.model.arguments import as_board
from yardspec.support.errors import InputError, Place

T = TypeVar("T")

ALPHABET = string.ascii_lowercase + string.ascii_uppercase + string.digits + "-_"
_VALUES = {character: value for value, character in enumerate(ALPHABET)}
_LONGEST_SIDE = len(ALPHABET) - 1
_MOST_DEPARTING = 9
_MOST_ARRIVING = len(ALPHABET)

_SIDES = (Side.NORTH, Side.EAST, Side.SOUTH, Side.WEST)
_COLOURS = tuple(map(Colour, ("red", "yellow", "blue", "orange", "green", "purple", "brown")))
_SEGMENTS = (None, *map(Segment, ("ne", "nw", "sw", "se", "|", "-")))
_ROCK = Rock()
_GAME = Rules.GAME


def from_code(code: str) -> Board:
    if not isinstance(code, str):
        raise InputError(f"expected a game code, as text, not {type(code).__name__}")
    place = Place("<code>", 1, 1, code.strip())
    refuse_link(code, place)
    return read_code(code.strip(), place)


def read_code(code: str, place: Place) -> Board:
    """The board of a code that starts at `place`."""
    return _Reader(code, place).board()


def deferred_level(name: str, code: str) -> Level:
    """Of a code that is known to be good. Its cells are made only if they are looked at."""
    # A frozen class's `__init__` takes longer than the level's run. Other fields keep the defaults.
    level = object.__new__(Level)
    state = level.__dict__
    state["name"], state["rules"], state["legend"] = name, _GAME, {}
    state["board"] = Board.deferred(_VALUES[code[0]], _VALUES[code[1]], code, from_code)
    return level


def to_code(board: Board) -> str:
    """Raises `InputError` for a board that codes cannot express."""
    board = as_board(board)
    if max(board.width, board.height) > _LONGEST_SIDE:
        raise InputError(
            f"the board is {board.width}×{board.height}, and the game's codes "
            f"hold at most {_LONGEST_SIDE} columns and {_LONGEST_SIDE} rows"
        )
    puzzle = _with_skips(_tile_token(cell, position) for position, cell in board.items())
    code = ALPHABET[board.width] + ALPHABET[board.height] + puzzle
    rails = [_rails_token(cell) for cell in board.cells]
    return f"{code}_{_with_skips(rails)}" if any(rails) else code


def _with_skips(tokens: Iterable[str]) -> str:
    """As the game writes them: tens first, and no units at the end."""
    written, gap = [], 0
    for token in tokens:
        if token:
            written.append("0" * (gap // 10) + str(gap % 10 or "") + token)
        gap = 0 if token else gap + 1
    return "".join(written) + "0" * (gap // 10)


def _tile_token(cell: Cell, position: Position) -> str:
    match cell:
        case Rock():
            return "R"
        case Splitter(side):
            return "S" + ALPHABET[_SIDES.index(side)]
        case Painter(segment, colour):
            first, second = map(_SIDES.index, segment.sides)
            return "P" + ALPHABET[_COLOURS.index(colour)] + ALPHABET[7 * first + second]
        case Departure(side, colours):
            _check_trains("departure", position, len(colours), _MOST_DEPARTING)
            return "O" + ALPHABET[9 * _SIDES.index(side) + len(colours) - 1] + _packed(colours)
        case Arrival(sides, colours):
            _check_trains("arrival", position, len(colours), _MOST_ARRIVING)
            mask = sum(1 << _SIDES.index(side) for side in sides)
            return "G" + ALPHABET[mask] + ALPHABET[len(colours) - 1] + _packed(colours)
        case _:
            return ""


def _check_trains(kind: str, position: Position, trains: int, most: int) -> None:
    if trains > most:
        raise InputError(
            f"the {kind} station at {position} has {trains} trains, "
            f"and the game's codes hold at most {most}"
        )


def _packed(colours: Sequence[Colour]) -> str:
    values = [*map(_COLOURS.index, colours), 0]
    return "".join(ALPHABET[7 * values[i] + values[i + 1]] for i in range(0, len(colours), 2))


def _rails_token(cell: Cell) -> str:
    if not isinstance(cell, Rails):
        return ""
    return ALPHABET[7 * _SEGMENTS.index(cell.active) + _SEGMENTS.index(cell.other)]


class _Reader:
    def __init__(self, code: str, place: Place) -> None:
        self.code = code
        self.place = place
        self.offset = 0

    def board(self) -> Board:
        width = self.pick("the board's width", range(len(ALPHABET)))
        height = self.pick("the board's height", range(len(ALPHABET)))
        if not width or not height:
            self.refuse(f"the code is of a {width}×{height} board, which has no cells", 0)
        cells: list[Cell] = [None] * (width * height)
        self.fill(cells, width, self.tile)
        if self.offset < len(self.code):
            self.offset += 1
            self.fill(cells, width, self.rails)
        if self.offset < len(self.code):
            self.refuse("a code has only one `_`, between its puzzle and its solution", self.offset)
        return Board(width, height, tuple(cells))

    def fill(self, cells: list[Cell], width: int, read: Callable[[], Cell]) -> None:
        """Read one part of the code, up to a `_` or the end."""
        index = 0
        while self.offset < len(self.code) and self.code[self.offset] != "_":
            start = self.offset
            if self.code[start] in string.digits:
                cell, length = None, int(self.code[start]) or 10
                self.offset += 1
            else:
                cell, length = read(), 1
            if index + length > len(cells):
                size = f"{width}×{len(cells) // width}"
                self.refuse(f"the code has more cells than its {size} board", start)
            if cell is not None:
                if cells[index] is not None:
                    position = Position(index % width, index // width)
                    self.refuse(f"the solution lays rails on the tile at {position}", start)
                cells[index] = cell
            index += length

    def tile(self) -> Cell:
        letter = self.code[self.offset]
        if letter not in "RSPOG":
            cause = f"in a code, {shown(letter)} starts no tile; expected R, S, P, O, G or a digit"
            self.refuse(cause, self.offset)
        self.offset += 1
        match letter:
            case "R":
                return _ROCK
            case "S":
                return Splitter(self.pick("a splitter's side", _SIDES))
            case "P":
                return self.painter()
            case "O":
                side, more = divmod(self.pick("a departure station's side and size", range(36)), 9)
                return Departure(_SIDES[side], self.colours(more + 1))
            case _:
                return self.arrival()

    def painter(self) -> Painter:
        colour = self.pick("a painter's colour", _COLOURS)
        first, second = divmod(self.pick("a painter's sides", range(28)), 7)
        if first == second or second >= len(_SIDES):
            self.refuse("a painter needs two different sides", self.offset - 1)
        return Painter(Segment.joining(_SIDES[first], _SIDES[second]), colour)

    def arrival(self) -> Arrival:
        mask = self.pick("an arrival station's sides", range(16))
        if not mask:
            self.refuse("an arrival station needs at least one side", self.offset - 1)
        trains = self.pick("an arrival station's size", range(1, _MOST_ARRIVING + 1))
        sides = frozenset(side for bit, side in enumerate(_SIDES) if mask >> bit & 1)
        return Arrival(sides, self.colours(trains))

    def colours(self, count: int) -> tuple[Colour, ...]:
        values: list[int] = []
        while len(values) < count:
            values += divmod(self.pick("a station's colours", range(49)), 7)
        return tuple(_COLOURS[value] for value in values[:count])

    def rails(self) -> Cell:
        values = divmod(self.pick("a cell's rails", range(49)), 7)
        segments = [segment for value in values if (segment := _SEGMENTS[value])]
        if len(set(segments)) < len(segments):
            self.refuse("the two segments of a cell must differ", self.offset - 1)
        return Rails(*segments) if segments else None

    def pick(self, what: str, choices: Sequence[T]) -> T:
        """The choice that the next character stands for."""
        if self.offset == len(self.code):
            self.refuse(f"the code is truncated: it ends before {what}", self.offset)
        character = self.code[self.offset]
        if character not in ALPHABET[: len(choices)]:
            self.refuse(f"in a code, {shown(character)} cannot stand for {what}", self.offset)
        self.offset += 1
        return choices[ALPHABET.index(character)]

    def refuse(self, cause: str, offset: int) -> NoReturn:
        start = self.place
        column = (start.column or 1) + offset
        raise InputError(cause, Place(start.file, start.line, column, start.text))

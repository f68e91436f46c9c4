"""What lists and tables of codes have in common: a name and a code for each level."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple, Protocol

from yardspec.formats.codes.boards import read_code, to_code
from yardspec.formats.links import refuse_link
from yardspec.formats.mistakes import shown
from yardspec.model import Board, Level
from yardspec.support.errors import InputError, Place

# Rails are never spelt with an O or a G, and few words have one of these in third place.
_SHAPE = re.compile(r"[\w-]{2}(?=[\dRSPOG])[\w-]*?[OG][\w-]+", re.ASCII)
_SIDE_IN_THE_GAME = 7


class Stretch(NamedTuple):
    """Some lines, cut into names and codes that are not yet checked."""

    names: Sequence[str]
    codes: Sequence[str]
    """Empty where the line has none. Only one that `has_station` may be used without `read`."""
    numbers: Sequence[int]
    read: Callable[[int], Level | None]
    """The level at an index, or `None` for a comment. It raises the error of a bad line."""


class Layout(Protocol):
    """Where a file has its names and codes."""

    def stretches(self, blocks: Iterable[str]) -> Iterator[Stretch]:
        """`blocks` is the whole text, cut at line ends, which are left out."""


def board_or_none(code: str) -> Board | None:
    try:
        return read_code(code, Place(""))
    except InputError:
        return None


def is_shaped_as_code(text: str) -> bool:
    return _SHAPE.fullmatch(text) is not None


def has_station(code: str) -> bool:
    """What tells a code from a number or a short word, many of which spell an empty board."""
    board = board_or_none(code) if is_shaped_as_code(code) else None
    return board is not None and bool(board.stations)


def read_chosen(code: str, others: Iterable[str], place: Place) -> Board:
    """The board of the field that should hold the code, unless it spells one only by chance."""
    refuse_link(code, place)
    board = read_code(code, place)
    if board.stations:
        return board
    reading = f"{shown(code)} would be a {board.width}×{board.height} board with no station"
    if other := next(filter(has_station, others), None):
        cause = f"{reading}, and {shown(other)} is a code too"
        raise InputError(f"{cause}; keep the codes in one column, and head it `code`", place)
    is_odd = board.width != board.height and max(board.width, board.height) > _SIDE_IN_THE_GAME
    if (is_odd or code.isdigit()) and not code.endswith("_") and to_code(board) != code:
        cause = f"expected a code, and found a {'number' if code.isdigit() else 'word'}: {reading}"
        raise InputError(f"{cause}; if that is meant, write {shown(code + '_')}", place)
    return board

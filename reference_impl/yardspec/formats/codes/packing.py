"""Many codes as the numbers that the kernel reads. Importing this imports numba."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress

import numpy as np
from numpy.typing import NDArray

from yardspec.engines.fast import tables
from yardspec.engines.fast.batch import PackedBoards
from yardspec.formats.codes import decoder
from yardspec.formats.codes.boards import ALPHABET, from_code
from yardspec.model import Arrival, Cell, Departure, Painter, Rails, Rules, Splitter
from yardspec.support.errors import InputError

# Small enough to stay in the processor's cache from decoding to running.
_WORDS = 2**16


def pack_codes(
    codes: Sequence[str], rules: Rules
) -> Iterator[tuple[slice, PackedBoards, decoder.Bytes]]:
    """Some of the codes at a time, and the decoder's marks. Each yield overwrites the last."""
    joined = "\n".join(codes)
    if joined.count("\n") >= len(codes):
        joined = "\n".join("" if "\n" in code else code for code in codes)
    text = np.frombuffer(f"{joined}\n".encode("ascii", "replace"), dtype=np.uint8)
    boards = np.empty((min(len(codes), _WORDS) + 1, 6), dtype=np.int64)
    kinds, wants = np.empty((2, _WORDS), dtype=np.uint32)
    timetable = np.empty((_WORDS, 3), dtype=np.uint32)
    stations = np.empty((decoder.MOST_CELLS, 3), dtype=np.int64)
    marks = np.empty(len(codes), dtype=np.uint8)
    done = offset = 0
    while done < len(codes):
        count, offset = decoder.decode(
            _TABLE,
            tables.CLOSED,
            text,
            offset,
            rules is Rules.GAME,
            boards,
            kinds,
            wants,
            timetable,
            stations,
            marks[done : done + _WORDS],
        )
        part = slice(done, done + count)
        room = decoder.MOST_CELLS, decoder.MOST_WANTS
        yield part, PackedBoards(boards[: count + 1], kinds, wants, timetable, *room), marks[part]
        done += count


def with_station(codes: Sequence[str]) -> NDArray[np.bool_]:
    """For each text, whether it is a code with a station."""
    sound = np.empty(len(codes), dtype=np.bool_)
    for part, _, marks in pack_codes(codes, Rules.GAME):
        sound[part] = marks == decoder.SOUND
    return sound


def _row(spelling: str, number_of: Callable[[Cell], int]) -> list[int]:
    """What each character means in place of the `?`, as the plain reader has it."""
    row = [decoder.NONE] * 256
    for character in ALPHABET:
        with suppress(InputError):
            row[ord(character)] = number_of(from_code(spelling.replace("?", character)).cells[0])
    return row


def _kind(cell: Cell) -> int:
    match cell:
        case Rails():
            return tables.RAILS[cell.active, cell.other]
        case Splitter():
            return tables.SPLITTERS[cell.side]
        case Painter():
            return tables.PAINTERS[cell.segment, cell.colour]
        case Arrival():
            return tables.ARRIVALS[cell.sides]
    return tables.CLOSED


def _side_and_trains(cell: Cell) -> int:
    assert isinstance(cell, Departure)
    return 16 * tables.SIDE_NUMBERS[cell.side] + len(cell.colours)


def _pair(cell: Cell) -> int:
    assert isinstance(cell, Departure)
    first, second = (tables.COLOUR_NUMBERS[colour] for colour in cell.colours)
    return first | second << 3


def _table() -> NDArray[np.int64]:
    table = np.full((decoder.ROWS, 256), decoder.NONE, dtype=np.int64)
    table[decoder.VALUES, list(ALPHABET.encode())] = range(len(ALPHABET))
    table[decoder.SKIPS, list(b"1234567890")] = range(1, 11)
    table[decoder.RAILS] = _row("bb_?", _kind)
    table[decoder.SPLITTERS] = _row("bbS?", _kind)
    table[decoder.ARRIVALS] = _row("bbG?aa", _kind)
    table[decoder.PAIRS] = _row("bbOb?", _pair)
    departures = [_row(f"bbO?{'a' * pairs}", _side_and_trains) for pairs in range(1, 6)]
    table[decoder.DEPARTURES] = np.max(departures, axis=0)
    for colour in range(decoder.ROWS - decoder.PAINTERS):
        table[decoder.PAINTERS + colour] = _row(f"bbP{ALPHABET[colour]}?", _kind)
    return table


_TABLE = _table()

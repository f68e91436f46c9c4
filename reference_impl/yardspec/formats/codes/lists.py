"""Reading a whole list or table of codes."""

import sys
from collections.abc import Sequence

from yardspec.formats.codes.boards import deferred_level
from yardspec.formats.codes.entries import Stretch
from yardspec.formats.codes.layouts import choose_layout
from yardspec.formats.document import Document, Format
from yardspec.formats.mistakes import ManyInputError
from yardspec.model import Level
from yardspec.support import limits
from yardspec.support.errors import InputError, Place

# With more bad lines than this, and than good ones, the file is something else altogether.
_FEW = 5
# The lines from which the compiled decoder pays: if it must be loaded first, and if not.
_WORTH_LOADING, _WORTH_USING = 20_000, 64


class BadLines:
    """Gathers the errors of a list, to raise them together."""

    def __init__(self) -> None:
        self._errors: list[InputError] = []

    def read(self, stretch: Stretch, index: int, good: int) -> Level | None:
        """`good` is the number of levels so far."""
        try:
            return stretch.read(index)
        except InputError as error:
            self._errors.append(error)
        if len(self._errors) == limits.MISTAKES.most:
            self.raise_any(good)
        return None

    def raise_any(self, good: int) -> None:
        if len(self._errors) > max(_FEW, good):
            cause = "this is not `.yard` or JSON, and most of its lines are not game codes"
            raise InputError(f"{cause}; here, {self._errors[0].cause}", self._errors[0].place)
        if self._errors:
            raise ManyInputError(self._errors)


def read_code_list(text: str, name: str) -> Document:
    lines = text.count("\n")
    limits.LINES.check(lines, Place(name))
    is_loaded = "yardspec.engines.fast" in sys.modules
    is_long = lines >= (_WORTH_USING if is_loaded else _WORTH_LOADING)
    document = Document(name, Format.CODE)
    levels, bad = document.items, BadLines()
    cells, most_cells = 0, limits.LISTED_CELLS.most
    for stretch in choose_layout(text, name).stretches([text]):
        names, codes, numbers, _ = stretch
        for index, is_sound in enumerate(_vouched_for(codes) if is_long else [False] * len(codes)):
            if is_sound:
                level = deferred_level(names[index], codes[index])
            elif read := bad.read(stretch, index, len(levels)):
                level = read
            else:
                continue
            levels.append(level)
            document.lines.append(numbers[index])
            cells += level.board.width * level.board.height
            if cells > most_cells:
                limits.LISTED_CELLS.check(cells, Place(name, numbers[index]))
    bad.raise_any(len(levels))
    return document


def _vouched_for(codes: Sequence[str]) -> list[bool]:
    from yardspec.formats.codes.packing import with_station

    sound: list[bool] = with_station(codes).tolist()
    return sound

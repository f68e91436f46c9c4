"""A list or table of codes of any length, read piece by piece. Importing this imports numba."""

from collections.abc import Callable, Iterator

from yardspec.formats.codes.entries import Stretch
from yardspec.formats.codes.layouts import choose_layout
from yardspec.formats.codes.lists import BadLines
from yardspec.formats.codes.packing import with_station
from yardspec.formats.long_text import LongText
from yardspec.support.errors import InputError, Place


class CodeStream:
    """It is checked to its end when it is made, so that a bad line stops all work on it."""

    def __init__(self, text: LongText, progress: Callable[[int], None]) -> None:
        self._text = text
        self._layout = choose_layout(next(text.blocks(), ""), text.name)
        self._count = 0
        bad = BadLines()
        for stretch in self:
            doubtful = (~with_station(stretch.codes)).nonzero()[0].tolist()
            for passed, index in enumerate(doubtful):
                self._count += bad.read(stretch, index, self._count + index - passed) is not None
            self._count += len(stretch.codes) - len(doubtful)
            progress(self._count)
        bad.raise_any(self._count)
        if not self._count:
            raise InputError("there is no level or gadget in it", Place(text.name))

    def __len__(self) -> int:
        return self._count

    def __iter__(self) -> Iterator[Stretch]:
        return self._layout.stretches(self._text.blocks())

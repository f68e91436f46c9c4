"""A text as an editor holds it, and the way between its offsets and the editor's positions."""

from bisect import bisect_right
from functools import cached_property
from itertools import accumulate

from lsprotocol import types
from pygls.workspace import PositionCodec

from yardspec.formats.decoding import tidy
from yardspec.formats.yard.outline import Statement, outline
from yardspec.formats.yard.source import Source
from yardspec.support.errors import InputError, Place


class Buffer:
    # pygls also ends a line at a form feed or U+2028, which editors do not, so lines are ours.

    def __init__(self, text: str, name: str, uri: str, codec: PositionCodec) -> None:
        # A byte-order mark keeps its column, since the editor counts it.
        self.text = tidy(text.replace("\ufeff", " ", text.startswith("\ufeff")))
        self.name = name
        self.uri = uri
        self.codec = codec
        self.lines = self.text.split("\n")
        self._starts = [0, *accumulate(len(line) + 1 for line in self.lines[:-1])]

    @cached_property
    def statements(self) -> list[Statement]:
        try:
            return outline(Source(self.text, self.name))
        except InputError:
            return []

    def with_text(self, text: str) -> "Buffer":
        return Buffer(text, self.name, self.uri, self.codec)

    def block_at(self, offset: int) -> Statement | None:
        """The last import, level or gadget that has begun. Its end may not be typed yet."""
        return next((block for block in reversed(self.statements) if block.start <= offset), None)

    def offset(self, position: types.Position) -> int:
        if position.line >= len(self.lines):
            return len(self.text)
        units = accumulate(map(self.codec.client_num_units, self.lines[position.line]))
        return self._starts[position.line] + bisect_right(list(units), position.character)

    def offset_of(self, place: Place) -> int:
        line = min(place.line or 1, len(self.lines)) - 1
        return self._starts[line] + min((place.column or 1) - 1, len(self.lines[line]))

    def position(self, offset: int) -> types.Position:
        line = bisect_right(self._starts, offset) - 1
        before = self.text[self._starts[line] : offset]
        return types.Position(line, self.codec.client_num_units(before))

    def range(self, start: int, end: int) -> types.Range:
        return types.Range(self.position(start), self.position(end))

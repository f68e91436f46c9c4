"""A `.yard` text being read: its places, and the mistakes found so far."""

import math
import re
from bisect import bisect_right
from collections.abc import Iterable, Mapping
from functools import cached_property
from itertools import accumulate
from typing import Any, TypeAlias, TypeVar

from lark import Token, Tree

from yardspec.formats.document import Detail, Document, Format
from yardspec.formats.mistakes import ManyInputError, unknown
from yardspec.formats.quoting import unquoted
from yardspec.formats.validation import Fault
from yardspec.model import Position
from yardspec.support import limits
from yardspec.support.errors import InputError, Place

T = TypeVar("T")

Node: TypeAlias = Tree[Any]
"""A rule of the grammar, with its tokens and the rules inside it as children."""


def pieces(node: Node) -> list[Any]:
    """A node's children, whose types the grammar fixes."""
    return node.children


def start_of(piece: Node | Token) -> int:
    while isinstance(piece, Tree):
        piece = next(child for child in piece.children if child is not None)
    return piece.start_pos or 0


class Source:
    def __init__(self, text: str, name: str) -> None:
        self.text = text
        self.holes: dict[int, frozenset[Position]] | None = None
        """Set if sketches are wanted, and filled with each gadget's holes by its identity."""
        self.document = Document(name, Format.YARD)
        self._mistakes: list[InputError] = []
        self._lost_words: set[str] = set()

    @cached_property
    def _line_starts(self) -> list[int]:
        return [0, *accumulate(len(line) + 1 for line in self.text.split("\n"))]

    def place(self, where: Node | Token | int) -> Place:
        offset = where if isinstance(where, int) else start_of(where)
        number = bisect_right(self._line_starts, offset)
        start, end = self._line_starts[number - 1 : number + 1]
        return Place(self.document.name, number, offset - start + 1, self.text[start : end - 1])

    def note(self, thing: T, details: Mapping[Detail, Node | Token | None]) -> T:
        """Remember where a thing's details stand. The first stands for the thing as a whole."""
        known = {detail: start_of(piece) for detail, piece in details.items() if piece is not None}
        first = next(iter(known.values()))
        self.document.note(thing, lambda detail: self.place(known.get(detail, first)))
        return thing

    # Mistakes

    def complain(self, where: Node | Token | int, cause: str, missing: str | None = None) -> None:
        """A name that is `missing` is no mistake if its definition was lost to an earlier one."""
        if missing not in self._lost_words:
            self.add(InputError(cause, self.place(where)))

    def report(self, faults: Iterable[Fault]) -> None:
        for thing, detail, cause, missing in faults:
            if missing not in self._lost_words:
                self.add(InputError(cause, self.document.place_of(thing, detail)))

    def add(self, mistake: InputError) -> None:
        self._mistakes.append(mistake)
        if len(self._mistakes) >= limits.MISTAKES.most:
            self._mistakes.append(InputError(limits.MISTAKES.refusal, Place(self.document.name)))
            raise self.error()

    def lose(self, text: str) -> None:
        """Note that a text was skipped, along with whatever it would have defined."""
        words = set(re.findall(r'[^\s{}():,="]+', text))
        self._lost_words |= words | {word.lower() for word in words} & {"board", "place"}

    @property
    def mistake_count(self) -> int:
        return len(self._mistakes)

    def error(self) -> InputError:
        """The mistakes of imported files, then those of this one from top to bottom."""

        def order(mistake: InputError) -> tuple[float, int]:
            place = mistake.place
            if place is None or place.file != self.document.name:
                return 0, 0
            return place.line or math.inf, place.column or 0

        distinct = {str(mistake): mistake for mistake in self._mistakes}
        return ManyInputError(sorted(distinct.values(), key=order))

    # Values. After a mistake each gives a stand-in, so that reading can go on.

    def text_of(self, token: Token) -> str:
        """A name or a string."""
        if token.type != "STRING":
            return str(token)
        try:
            return unquoted(str(token))
        except InputError as error:
            self.complain(token, error.cause)
            return token[1:-1]

    def number(self, token: Token) -> int:
        if len(token) > limits.DIGITS.most:
            self.complain(token, limits.DIGITS.refusal)
            return 1
        return int(token)

    def position(self, pair: Node) -> Position:
        return Position(*map(self.number, pieces(pair)))

    def word(self, node: Node, meanings: Mapping[str, T]) -> T:
        [token] = pieces(node)
        if token.lower() in meanings:
            return meanings[token.lower()]
        self.complain(token, unknown(node.data.replace("_", " "), str(token), meanings))
        return next(iter(meanings.values()))

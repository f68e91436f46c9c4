"""Parsed JSON, taken apart so that a wrong value is reported with its path."""

import json
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from typing import Any, NoReturn, TypeVar

from yardspec.formats.decoding import place_at
from yardspec.formats.mistakes import shown, unknown
from yardspec.model import Position
from yardspec.support import limits
from yardspec.support.errors import InputError, Place

T = TypeVar("T")
Word = TypeVar("Word", bound=str)

_BLANKS = re.compile(r"\s*")
_STRING_OR_ODD_SPACE = re.compile(r'("(?:[^"\\]|\\.)*+"?)|[^\S \t\n]|[\u200b\u2060\ufeff]')


class Value:
    def __init__(self, data: object, file: str, path: str = "") -> None:
        self.data = data
        self.file = file
        self.path = path

    def refuse(self, cause: str) -> NoReturn:
        raise InputError(f"{self.path}: {cause}" if self.path else cause, Place(self.file))

    def has_keys(self, *known: str) -> None:
        """Other keys are refused, since a misspelt one would silently change the meaning."""
        for key in self._object():
            if key not in known:
                self.refuse(unknown("key", str(key), known))

    def get(self, key: str) -> "Value | None":
        data = self._object().get(key)
        path = f"{self.path}.{key}" if self.path else key
        return None if data is None else Value(data, self.file, path)

    def __getitem__(self, key: str) -> "Value":
        return self.get(key) or self.refuse(f"the key `{key}` is missing")

    def optional(self, key: str, read: Callable[["Value"], T]) -> T | None:
        value = self.get(key)
        return read(value) if value else None

    def each(self, key: str, read: Callable[["Value"], T]) -> tuple[T, ...]:
        """A list that may be left out when it is empty."""
        value = self.get(key)
        return tuple(map(read, value.elements())) if value else ()

    def array(self) -> list[Any]:
        return self.data if isinstance(self.data, list) else self._expected("a list")

    def element(self, index: int) -> "Value":
        return Value(self.array()[index], self.file, f"{self.path}[{index}]")

    def elements(self, least: int = 0, most: int | None = None) -> list["Value"]:
        length = len(self.array())
        if length < least or (most is not None and length > most):
            wanted = str(least) if least == most else f"at least {least}"
            self.refuse(f"expected a list of {wanted}, not of {length}")
        return [self.element(index) for index in range(length)]

    def text(self) -> str:
        return self.data if isinstance(self.data, str) else self._expected("a string")

    def truth(self) -> bool:
        return self.data if isinstance(self.data, bool) else self._expected("true or false")

    def number(self, may_be_negative: bool = False) -> int:
        data = self.data
        if isinstance(data, float) and data.is_integer() and abs(data) < 2**53:
            data = int(data)
        if (
            not isinstance(data, int)
            or isinstance(data, bool)
            or (data < 0 and not may_be_negative)
        ):
            self._expected("a whole number" + ("" if may_be_negative else ", 0 or more"))
        if abs(data) >= 10**limits.DIGITS.most:
            self.refuse(limits.DIGITS.refusal)
        return data

    def position(self) -> Position:
        return Position(*(element.number() for element in self.elements(2, 2)))

    def word(self, what: str, known: Iterable[Word]) -> Word:
        text = self.text()
        spelling = text.strip().lower()
        for word in known:
            if word == spelling:
                return word
        return self.refuse(unknown(what, text, [str(word) for word in known]))

    def _object(self) -> dict[str, Any]:
        return self.data if isinstance(self.data, dict) else self._expected("an object")

    def _expected(self, what: str) -> NoReturn:
        kinds = {dict: "an object", list: "a list", type(None): "null"}
        if isinstance(self.data, str):
            self.refuse(f"expected {what}, not the string {shown(self.data)}")
        self.refuse(f"expected {what}, not {kinds.get(type(self.data)) or shown(repr(self.data))}")


def parse(text: str, name: str) -> Iterator[object]:
    """Each document in the text: there may be several, as in JSON Lines."""
    if not text.isascii():
        text = _STRING_OR_ODD_SPACE.sub(lambda match: match.group(1) or " ", text)
    decoder = json.JSONDecoder(object_pairs_hook=_sharing_cells(), parse_int=_integer)
    offset = 0
    while (blanks := _BLANKS.match(text, offset)) and blanks.end() < len(text):
        try:
            data, offset = decoder.raw_decode(text, blanks.end())
        except json.JSONDecodeError as error:
            cause = f"not valid JSON: {_syntax_cause(error)}"
            raise InputError(cause, place_at(name, text, error.pos)) from None
        except RecursionError:
            cause = f"the JSON is nested too deeply ({limits.CONDITION_DEPTH.refusal})"
            raise InputError(cause, Place(name)) from None
        except InputError as error:
            raise InputError(error.cause, Place(name)) from None
        yield data


def _syntax_cause(error: json.JSONDecodeError) -> str:
    before, after = error.doc[: error.pos].rstrip(), error.doc[error.pos :].rstrip()
    if not after:
        return "it is truncated"
    if after.startswith(("//", "/*", "#")):
        return "JSON has no comments"
    if before.endswith(",") and after.startswith(("]", "}")):
        return f"there is a comma before this `{after[0]}`"
    return error.msg[0].lower() + error.msg[1:].removesuffix(" at").removesuffix(" starting")


def _integer(digits: str) -> int:
    limits.DIGITS.check(len(digits))
    return int(digits)


def _sharing_cells() -> Callable[[list[tuple[str, Any]]], dict[str, Any]]:
    """Makes objects, but only one for all equal cells, of which there may be millions."""
    cells: dict[object, dict[str, Any]] = {}

    def make(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        made = dict(pairs)
        if len(made) < len(pairs):
            [(repeated, _)] = Counter(key for key, _ in pairs).most_common(1)
            raise InputError(f"the key {shown(repeated)} appears twice in one object")
        if "type" not in made:
            return made
        try:
            key = tuple([(k, tuple(v) if type(v) is list else v) for k, v in pairs])
            return cells.setdefault(key, made)
        except TypeError:
            return made

    return make

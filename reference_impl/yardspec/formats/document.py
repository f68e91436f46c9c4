"""What was read from a file, and where in the file each thing stands."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TypeAlias

from yardspec.model import Gadget, Level, Position
from yardspec.support.arguments import Choices
from yardspec.support.errors import Place


class Format(Choices):
    YARD = "yard"
    CODE = "code"
    JSON = "json"


Detail: TypeAlias = str | int | Position | None
"""A piece of a thing: a field's name, an index into a claim's `given`, or a board's cell."""

Locator: TypeAlias = Callable[[Detail], Place]


@dataclass
class Document:
    name: str
    format: Format
    items: list[Level | Gadget] = field(default_factory=list)
    unused: list[tuple[str, Place]] = field(default_factory=list)
    """What the file defines and never uses. It leaves no trace in the items."""
    lines: list[int] = field(default_factory=list)
    """In a list of codes, the line of each item. Their places are noted only when one is needed."""
    # By identity, since equal things stand in different places. Holding each keeps its id its own.
    _locators: dict[int, tuple[object, Locator]] = field(default_factory=dict)

    def note(self, thing: object, where: Place | Locator) -> None:
        self._locators[id(thing)] = (thing, where if callable(where) else lambda _: where)

    def place_of(self, thing: object, detail: Detail = None) -> Place | None:
        if self.lines:
            for item, line in zip(self.items, self.lines, strict=True):
                self.note(item, Place(self.name, line, 1))
            self.lines = []
        noted = self._locators.get(id(thing))
        return noted[1](detail) if noted else None

"""Boards, levels and gadgets as callers of the API pass them: alone, in a list, or by mistake."""

import os
from collections.abc import Iterable, Mapping
from typing import TypeVar

from yardspec.model.board import Board
from yardspec.model.gadget import Gadget
from yardspec.model.level import Level
from yardspec.support.errors import InputError

One = TypeVar("One")
Item = TypeVar("Item", Level, Gadget)

_FOR_THE_OTHER = {
    Level: "gadgets go to `prove` and `run_scenario`",
    Gadget: "levels go to `run` and `solve`",
}


def as_items(given: object) -> list[Level | Gadget]:
    """A lone item is a list of one, and a board is a level."""
    if isinstance(given, str | bytes | Mapping) or not isinstance(given, Iterable):
        return [_as_item(given)]
    return [each if isinstance(each, Level) else _as_item(each) for each in given]


def as_levels(given: object) -> list[Level]:
    return [item if isinstance(item, Level) else _of_kind(Level, item) for item in as_items(given)]


def as_gadgets(given: object) -> list[Gadget]:
    return [_of_kind(Gadget, item) for item in as_items(given)]


def as_level(given: object) -> Level:
    """A list of one, as `load` gives, stands for its level."""
    return given if isinstance(given, Level) else _only(as_levels(given), "level")


def as_gadget(given: object) -> Gadget:
    return given if isinstance(given, Gadget) else _only(as_gadgets(given), "gadget")


def as_board(given: object) -> Board:
    return given if isinstance(given, Board) else _only(as_items(given), "board").board


def _as_item(given: object) -> Level | Gadget:
    if isinstance(given, Level | Gadget):
        return given
    if isinstance(given, Board):
        return Level("board", given)
    advice = "`load(path)` and `loads(text)` give them"
    if isinstance(given, str | os.PathLike):
        advice = "read it first, with `load(path)` or `loads(text)`"
    for name in ("level", "example", "board"):
        if isinstance(getattr(given, name, None), Level | Gadget | Board):
            advice = f"pass its `.{name}`"
            break
    raise InputError(f"expected a level or a gadget, not {type(given).__name__}; {advice}")


def _of_kind(kind: type[Item], item: Level | Gadget) -> Item:
    if isinstance(item, kind):
        return item
    wanted, found = kind.__name__.lower(), type(item).__name__.lower()
    raise InputError(f"expected a {wanted}, but `{item.name}` is a {found}; {_FOR_THE_OTHER[kind]}")


def _only(items: list[One], noun: str) -> One:
    if len(items) != 1:
        advice = "; pass one at a time, such as `items[0]`" if items else ""
        raise InputError(f"expected one {noun}, not a list of {len(items):,}{advice}")
    return items[0]

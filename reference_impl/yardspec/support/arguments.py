"""Arguments of the Python API that are easily given in the wrong shape."""

import os
from collections.abc import Iterable
from enum import StrEnum
from typing import NoReturn, TypeVar, cast

from yardspec.support.errors import InputError

Item = TypeVar("Item")


class Choices(StrEnum):
    """Words that a caller picks from. Any other is bad input."""

    @classmethod
    def _missing_(cls, value: object) -> NoReturn:
        known = " or ".join(repr(choice.value) for choice in cls)
        raise InputError(f"unknown {cls.__name__.lower()} {value!r}; expected {known}")


def several(items: Iterable[Item]) -> list[Item]:
    """A lone name or path is one item, and not its letters."""
    return [cast("Item", items)] if isinstance(items, str | os.PathLike) else list(items)

"""Arguments of the Python API that are easily given in the wrong shape."""

import os
from collections.abc import Iterable
from typing import TypeVar, cast

Item = TypeVar("Item")


def several(items: Iterable[Item]) -> list[Item]:
    """A lone name or path is one item, and not its letters."""
    return [cast("Item", items)] if isinstance(items, str | os.PathLike) else list(items)

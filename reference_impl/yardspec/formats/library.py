"""The gadgets and levels that ship in `spec/`."""

from collections.abc import Callable, Iterable
from functools import cache
from pathlib import Path

from yardspec.model import Gadget


@cache
def shipped_gadget(name: str) -> Gadget:
    from yardspec.formats.yard.reader import library_gadget

    return library_gadget(name)


def shipped_gadgets() -> list[Gadget]:
    """Every one, parts before their users."""
    from yardspec.formats.yard.reader import library_index

    return parts_first(map(shipped_gadget, library_index()))


def shipped_files() -> dict[str, Path]:
    """The file of each shipped level and gadget, by the name that stands for it."""
    from importlib.resources import files

    from yardspec.formats.yard.reader import library_index

    levels = Path(str(files("yardspec.spec").joinpath("levels"))).glob("*.yard")
    return {path.stem: path for path in sorted(levels)} | library_index()


def is_shipped(gadget: Gadget) -> bool:
    from yardspec.formats.yard.reader import library_index

    return gadget.name in library_index() and shipped_gadget(gadget.name) == gadget


def parts_first(
    gadgets: Iterable[Gadget], is_closed: Callable[[Gadget], bool] = lambda _: False
) -> list[Gadget]:
    """The gadgets and all that they place, each once. The parts of a closed one are left out."""
    ordered: dict[Gadget, None] = {}
    seen: dict[int, Gadget] = {}

    def visit(gadget: Gadget) -> None:
        if id(gadget) not in seen:
            seen[id(gadget)] = gadget
            for part in () if is_closed(gadget) else gadget.parts:
                visit(part.gadget)
            ordered[gadget] = None

    for gadget in gadgets:
        visit(gadget)
    return list(ordered)

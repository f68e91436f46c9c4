"""Writing levels and gadgets to a file, in the form that its suffix asks for."""

import os
from collections.abc import Sequence
from pathlib import Path

from yardspec.draw.pages.replay import to_html
from yardspec.draw.scene.choosing import Choice, choose
from yardspec.draw.scene.recording import replayed
from yardspec.draw.svg.figure import to_svg
from yardspec.model import Gadget, Level
from yardspec.model.arguments import as_items
from yardspec.support.errors import InputError, Place
from yardspec.support.files import check_writable, write_atomically

_FOREIGN = frozenset({".png", ".jpg", ".jpeg", ".gif", ".webp", ".pdf", ".eps", ".svgz", ".mp4"})


def save(items: Sequence[Level | Gadget], path: str | os.PathLike[str]) -> None:
    """Write a picture (`.svg`), a replay (`.html`), JSON (`.json`), or else `.yard` text.

    A gadget that has scenarios is drawn and replayed by them.
    """
    items = as_items(items)
    check_destination(path)
    match form_of(path):
        case "svg":
            text = to_svg(choose(items, Choice(), running=True))
        case "html":
            scenes = choose(items, Choice(), running=True)
            text = to_html([replayed(scene) for scene in scenes])
        case "json":
            from yardspec.formats.json_format import to_json

            text = to_json(items)
        case _:
            from yardspec.formats.yard.printer import to_yard

            text = to_yard(items)
    write_atomically(path, text)


def form_of(path: str | os.PathLike[str]) -> str:
    forms = {".svg": "svg", ".html": "html", ".htm": "html", ".json": "json"}
    return forms.get(Path(path).suffix.lower(), "yard")


def check_destination(path: str | os.PathLike[str]) -> None:
    """Refuse now, before any long work, a path that could not be written afterwards."""
    check_writable(path)
    if (suffix := Path(path).suffix.lower()) in _FOREIGN:
        cause = f"pictures are written as .svg and replays as .html, not as {suffix}"
        raise InputError(f"cannot write: {cause}", Place(os.fspath(path)))

"""Writing levels and gadgets to a file, in the form that its suffix asks for."""

import os
from collections.abc import Sequence
from pathlib import Path

from yardspec.draw.pages.replay import to_html
from yardspec.draw.scene.choosing import Choice, choose
from yardspec.draw.scene.recording import Window, record
from yardspec.draw.svg.figure import to_svg
from yardspec.model import Gadget, Level
from yardspec.support.errors import InputError, Place
from yardspec.support.files import write_atomically

_FOREIGN = frozenset({".png", ".jpg", ".jpeg", ".gif", ".webp", ".pdf", ".eps", ".svgz", ".mp4"})


def save(items: Sequence[Level | Gadget], path: str | os.PathLike[str]) -> None:
    """Write a picture (`.svg`), a replay (`.html`), JSON (`.json`), or else `.yard` text.

    A gadget that has scenarios is drawn and replayed by them.
    """
    check_destination(path)
    match form_of(path):
        case "svg":
            text = to_svg(choose(items, Choice(), running=True))
        case "html":
            scenes = choose(items, Choice(), running=True)
            text = to_html([(scene, record(scene, Window())) for scene in scenes])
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
    name = os.fspath(path)
    if not name:
        raise InputError("the name of the file to write is empty")
    try:
        cause = _obstacle(name)
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or str(error)
    if cause is not None:
        raise InputError(f"cannot write: {cause}", Place(name))


def _obstacle(name: str) -> str | None:
    target = Path(name)
    if target.is_dir() or name.endswith(("/", os.sep)):
        return "it is a folder; name a file in it"
    if target.suffix.lower() in _FOREIGN:
        return f"pictures are written as .svg and replays as .html, not as {target.suffix}"
    if target.exists() and not target.is_file():
        return None
    folder = target.resolve().parent
    if not folder.is_dir():
        return f"there is no folder {target.parent}"
    return None if os.access(folder, os.W_OK | os.X_OK) else f"{target.parent} is read-only"

"""Writing levels and gadgets to a file, in the form that its suffix asks for."""

import os
from collections.abc import Callable, Sequence
from pathlib import Path

from yardspec.draw.art.figure import figure_of
from yardspec.draw.art.nodes import Figure
from yardspec.draw.pages.replay import to_html
from yardspec.draw.scene.choosing import Choice, choose
from yardspec.draw.scene.recording import at_its_finding, replayed
from yardspec.draw.svg.converting import to_pdf, to_png
from yardspec.draw.svg.writer import to_svg
from yardspec.draw.tikz.writer import to_tikz
from yardspec.model import Gadget, Level
from yardspec.model.arguments import as_items
from yardspec.support.errors import InputError, Place
from yardspec.support.files import check_writable, write_atomically

_WRITERS: dict[str, Callable[[Figure], str | bytes]] = {
    "svg": to_svg,
    "pdf": to_pdf,
    "png": to_png,
    "tex": to_tikz,
}
PICTURE_FORMS = tuple(_WRITERS)
_FORMS = {f".{form}": form for form in (*_WRITERS, "html", "json")} | {
    ".htm": "html",
    ".tikz": "tex",
}
_FOREIGN = frozenset({".jpg", ".jpeg", ".gif", ".webp", ".eps", ".svgz", ".mp4"})


def save(items: Sequence[Level | Gadget], path: str | os.PathLike[str]) -> None:
    """Write a picture, a replay (`.html`), JSON (`.json`), or else `.yard` text.

    A picture is `.svg`, `.pdf`, `.png` or TikZ (`.tex`).
    A gadget that has scenarios is drawn and replayed by them.
    """
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"expected the items and then a path, not {type(path).__name__}")
    items = as_items(items)
    check_destination(path)
    match form_of(path):
        case form if form in PICTURE_FORMS:
            scenes = list(map(at_its_finding, choose(items, Choice(), running=True)))
            text = rendered(figure_of(scenes), form)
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


def rendered(figure: Figure, form: str) -> str | bytes:
    return _WRITERS[form](figure)


def form_of(path: str | os.PathLike[str]) -> str:
    return _FORMS.get(Path(path).suffix.lower(), "yard")


def check_destination(path: str | os.PathLike[str]) -> None:
    """Refuse now, before any long work, a path that could not be written afterwards."""
    check_writable(path)
    if (suffix := Path(path).suffix.lower()) in _FOREIGN:
        cause = f"pictures are written as .svg, .pdf, .png or .tex, not as {suffix}"
        raise InputError(f"cannot write: {cause}", Place(os.fspath(path)))

"""Reading gadgets whose boards may have holes. Every other way of reading refuses a hole."""

import os

from yardspec.formats.decoding import name_of, read_text, tidy
from yardspec.formats.document import Document, Format
from yardspec.formats.loading import format_of, is_typed, load_document, read_document
from yardspec.formats.yard.reader import read_yard
from yardspec.model import Gadget, Position
from yardspec.model.sketch import Sketch
from yardspec.support.errors import InputError, Place


def load_sketches(source: str | os.PathLike[str]) -> list[Sketch]:
    """The gadgets of a file, or of standard input for `-`, with their holes."""
    if is_typed(source):
        return _sketches(load_document(source), {})
    return loads_sketches(read_text(source), name_of(source))


def loads_sketches(text: str, name: str = "<text>") -> list[Sketch]:
    """The gadgets of a text, with their holes. Imports are found as if `name` were its path."""
    text = tidy(text)
    holes: dict[int, frozenset[Position]] = {}
    if format_of(text) is Format.YARD:
        return _sketches(read_yard(text, name, holes), holes)
    return _sketches(read_document(text, name), holes)


def _sketches(document: Document, holes: dict[int, frozenset[Position]]) -> list[Sketch]:
    gadgets = [item for item in document.items if isinstance(item, Gadget)]
    if not gadgets:
        cause = "there is no gadget here; the rails of a level are found by `solve`"
        raise InputError(cause, Place(document.name))
    return [Sketch(gadget, holes.get(id(gadget), frozenset())) for gadget in gadgets]

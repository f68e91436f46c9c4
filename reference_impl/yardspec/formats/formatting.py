"""The job of `yardspec fmt`: formatting a file where it lies."""

import os
from dataclasses import dataclass

from yardspec.formats.decoding import STANDARD_INPUT, name_of, read_saved
from yardspec.formats.document import Format
from yardspec.formats.loading import format_of, is_typed, load_document, read_document
from yardspec.support.files import write_atomically


@dataclass(frozen=True)
class Formatted:
    text: str
    changed: bool
    """Whether `text` differs from what was read."""
    is_file: bool
    """False for standard input, a code or a shipped name, which cannot be written back."""


def format_file(source: str | os.PathLike[str], *, write: bool = True) -> Formatted:
    """A file keeps its encoding and its line ends. JSON and codes are checked, and left as is."""
    if is_typed(source):
        document = load_document(source)
        is_shipped = document.format is Format.YARD
        text = read_saved(document.name).text if is_shipped else f"{source}\n"
        return Formatted(text, changed=False, is_file=False)
    saved, name = read_saved(source), name_of(source)
    text = saved.text
    if format_of(text) is Format.YARD:
        from yardspec.formats.yard.formatter import format_yard

        text = format_yard(text, name)
    else:
        read_document(text, name)
    formatted = Formatted(text, text != saved.text, source != STANDARD_INPUT)
    if write and formatted.changed and formatted.is_file:
        write_atomically(source, saved.encode(text))
    return formatted

"""From the FILE that a user names to the file that is edited."""

from contextlib import suppress
from pathlib import Path

from yardspec.editing.saving import File
from yardspec.editing.templates import template
from yardspec.formats.codes import from_code
from yardspec.formats.decoding import STANDARD_INPUT, read_text
from yardspec.formats.document import Format
from yardspec.formats.library import shipped_files
from yardspec.formats.loading import format_of, is_typed, read_document
from yardspec.support.errors import InputError, Place
from yardspec.support.files import check_writable

_CONVERT = "only .yard text is edited; make some with `yardspec convert {} -o new.yard`"


def opened(name: str, kind: str) -> tuple[File, str]:
    """The file, and the text to start from if it has none."""
    start = template(kind, Path(name).stem)
    if name == STANDARD_INPUT:
        raise InputError("standard input cannot be edited; name a file")
    if is_typed(name) and name in shipped_files():
        name, start = f"{name}.yard", read_text(shipped_files()[name])
    elif is_typed(name) and _is_code(name):
        raise InputError(_CONVERT.format("CODE"))
    file = File(name)
    saved, version = file.read()
    if version is None:
        check_writable(name)
        if Path(name).suffix.lower() == ".json":
            raise InputError("only .yard text is edited; name a .yard file", Place(name))
    elif _is_other_format(saved.text, name):
        raise InputError(_CONVERT.format("FILE"), Place(name))
    return file, start


def _is_code(name: str) -> bool:
    with suppress(InputError):
        return bool(from_code(name).stations)
    return False


def _is_other_format(text: str, name: str) -> bool:
    """A text that is nothing yet, such as a lone comment, is on its way to being `.yard`."""
    if format_of(text) is Format.CODE:
        with suppress(InputError):
            return bool(read_document(text, name))
    return format_of(text) is Format.JSON

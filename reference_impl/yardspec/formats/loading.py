"""Reading levels and gadgets in any format, told apart by content."""

import os
import re
from contextlib import ExitStack
from dataclasses import replace
from typing import TYPE_CHECKING

from yardspec.formats.codes import ALPHABET, from_code
from yardspec.formats.codes.layouts import is_table
from yardspec.formats.codes.lines import read_line
from yardspec.formats.codes.lists import read_code_list
from yardspec.formats.decoding import (
    STANDARD_INPUT,
    decode,
    name_of,
    opened,
    place_at,
    read_rest,
    read_text,
    tidy,
)
from yardspec.formats.document import Document, Format
from yardspec.formats.library import shipped_files
from yardspec.formats.mistakes import closest, shown
from yardspec.model import Gadget, Level, Rules
from yardspec.support import limits
from yardspec.support.errors import InputError, Place, warn

if TYPE_CHECKING:
    from yardspec.formats.long_text import LongText

_BLANKS_AND_COMMENTS = re.compile(r"(?:[\s\u200b\u2060\ufeff]+|//[^\n]*)*+")
_FENCE = re.compile(r"\s*+(?=```)")
# A title or a name in square brackets.
_TAG = re.compile(r"\[\w[^\]\n\"{]*\]")
_YARD_OPENING = re.compile(r"(?:level|gadget|import|private)\b(?![,;|])[^\n]*", re.IGNORECASE)
_YARD_BLOCK = re.compile(r"import\s|\w+\s[^,;|\n{]*\s*\{", re.IGNORECASE)
_BRACE = re.compile(r'//[^\n]*|^[ \t]*#[^\n]*|"(?:[^"\\\n]|\\.)*+"?|(\{)', re.MULTILINE)


def load(source: str | os.PathLike[str]) -> list[Level | Gadget]:
    """The levels and gadgets of a file, or of standard input for `-`.

    In place of a file it takes a game code, or the name of a shipped gadget or level.
    """
    if isinstance(source, str) and "\n" in source.strip() and not os.path.lexists(source):
        raise InputError("expected the path of a file, not its text; pass that to `loads`")
    return load_document(source).items


def loads(text: str, name: str = "<text>") -> list[Level | Gadget]:
    """The levels and gadgets of a text. Its imports are found as if `name` were its path."""
    return read_document(text, name).items


def load_document(source: str | os.PathLike[str]) -> Document:
    if is_typed(source):
        return _typed_document(str(source).strip())
    return read_document(read_text(source), name_of(source))


def load_unless_long(source: str, lines: int, files: ExitStack) -> "Document | LongText":
    """A list of codes with that many lines is left unread, whatever its size. `files` closes it."""
    from yardspec.formats.long_text import BLOCK, LongText, glimpse

    if is_typed(source):
        return load_document(source)
    name = name_of(source)
    with opened(source) as file:
        start = file.read(BLOCK)
        head = glimpse(start)
        is_long = len(start) == BLOCK or head.count("\n") >= lines
        if is_long and format_of(head) is Format.CODE and is_table(head):
            return LongText(start, file, name, files)
        data = read_rest(file, name, start) if len(start) == BLOCK else start
    return read_document(decode(data, name), name)


def read_document(text: str, name: str) -> Document:
    text = tidy(text)
    limits.FILE_SIZE.check(len(text), Place(name))
    if fence := _FENCE.match(text):
        cause = "this is a Markdown code fence; remove it, and the one at the end"
        raise InputError(cause, place_at(name, text, fence.end()))
    match format_of(text):
        case Format.YARD:
            from yardspec.formats.yard.reader import read_yard

            document = read_yard(text, name)
        case Format.JSON:
            from yardspec.formats.json_format import from_json

            document = Document(name, Format.JSON, from_json(text, name))
        case Format.CODE:
            document = read_code_list(text, name)
    if not document.items:
        cause = "there is no level or gadget in it" if text.strip() else "the file is empty"
        raise InputError(cause, Place(name))
    return document


def format_of(text: str) -> Format:
    blanks = _BLANKS_AND_COMMENTS.match(text)
    start = blanks.end() if blanks else 0
    if text.startswith(("{", "["), start) and not (_TAG.match(text, start) and is_table(text)):
        return Format.JSON
    opening = _YARD_OPENING.match(text, start)
    has_brace = "{" in text and any(match.group(1) for match in _BRACE.finditer(text, start))
    if has_brace and opening and _YARD_BLOCK.match(text, start):
        return Format.YARD
    # With no brace it is a broken .yard file, unless it is a code with a name such as "level 1".
    is_like_yard = has_brace or (opening and not _ends_in_code(opening.group()))
    return Format.YARD if is_like_yard and not is_table(text) else Format.CODE


def _ends_in_code(line: str) -> bool:
    try:
        return read_line(line, "", 1) is not None
    except InputError:
        return len(line.split(None, 2)) > 2 and not line.lower().startswith("import")


def is_typed(source: str | os.PathLike[str]) -> bool:
    """Whether it is spelt like a code or a shipped name, and names no file. It may be neither."""
    typed = source.strip() if isinstance(source, str) else ""
    is_spelt_so = typed not in ("", STANDARD_INPUT) and set(typed) <= set(ALPHABET)
    return is_spelt_so and not os.path.lexists(source)


def _typed_document(code: str) -> Document:
    try:
        board = from_code(code)
    except InputError as error:
        return _shipped_document(code, error)
    if not board.stations:
        size = f"{board.width}×{board.height}"
        warn(f"warning: {shown(code)} is no file, so it is read as a game code: {size}, no station")
    return Document("<code>", Format.CODE, [Level(code, board, Rules.GAME)])


def _shipped_document(name: str, as_code: InputError) -> Document:
    shipped = shipped_files()
    if name in shipped:
        document = load_document(shipped[name])
        # Its file may hold other gadgets too.
        return replace(document, items=[i for i in document.items if i.name == name], unused=[])
    cause = f"{shown(name)}: no such file, and not a game code"
    if guess := closest(name, shipped):
        raise InputError(f"{cause}; did you mean the shipped {shown(guess)}?") from None
    raise InputError(f"{cause}: {as_code.cause}", as_code.place) from None

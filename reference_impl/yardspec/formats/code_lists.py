"""Lists of the game's codes: one a line, each with an optional name before it."""

import re
from collections.abc import Iterable

from yardspec.formats.codes import read_code, to_code
from yardspec.formats.document import Document, Format
from yardspec.formats.mistakes import ManyInputError, shown
from yardspec.formats.quoting import quoted, unquoted
from yardspec.model import Gadget, Level, Rules
from yardspec.support import limits
from yardspec.support.errors import InputError, Place

_SEPARATORS = r"\s,;:\u200b\u2060\ufeff"
_QUOTED = re.compile(r'"(?:[^"\\]|\\.)*+"|“[^“”]*+”')
_FIELD = re.compile(rf"(?P<comment>//.*|#(?!\S).*)|{_QUOTED.pattern}|[^{_SEPARATORS}]+")
# With more bad lines than this, and than good ones, the file is something else altogether.
_FEW = 5
_PLAIN_NAME = re.compile(r"\w[\w.'-]*(?: [\w.'-]+)*")


def read_code_list(text: str, name: str) -> Document:
    limits.LINES.check(text.count("\n"), Place(name))
    document = Document(name, Format.CODE)
    errors = []
    cells = 0
    for number, line in enumerate(text.split("\n"), 1):
        try:
            level = read_line(line, name, number)
        except InputError as error:
            errors.append(error)
            if len(errors) == limits.MISTAKES.most:
                break
        else:
            if level:
                document.items.append(level)
                document.note(level, Place(name, number, 1))
                cells += len(level.board.cells)
                limits.LISTED_CELLS.check(cells, Place(name, number))
    if len(errors) > max(_FEW, len(document.items)):
        cause = "this is not `.yard` or JSON, and most of its lines are not game codes"
        raise InputError(f"{cause}; here, {errors[0].cause}", errors[0].place)
    if errors:
        raise ManyInputError(errors)
    return document


def read_line(line: str, file: str, number: int) -> Level | None:
    """A level with no name is called by its code. Blank lines and comments give `None`."""
    limits.LISTED_LINE.check(len(line), Place(file, number))
    if line.lstrip().startswith("#"):
        return None
    fields = [field for field in _FIELD.finditer(line) if not field.group("comment")]
    if not fields:
        return None
    *words, last = fields
    in_quotes = bool(_QUOTED.fullmatch(last.group()))
    code = last.group()[1:-1] if in_quotes else last.group()
    board = read_code(code, Place(file, number, last.start() + 1 + in_quotes, line))
    name = line[words[0].start() : words[-1].end()] if words else code
    if len(words) == 1 and _QUOTED.fullmatch(name):
        try:
            name = unquoted(name)
        except InputError as error:
            raise InputError(error.cause, Place(file, number, words[0].start() + 1, line)) from None
    else:
        name = " ".join(name.split())
    return Level(name, board, Rules.GAME)


def to_code_list(items: Iterable[Level | Gadget]) -> str:
    lines = []
    for item in items:
        try:
            if isinstance(item, Gadget):
                raise InputError("it is a gadget, and the game's codes have no ports")
            code = to_code(item.board)
        except InputError as error:
            raise InputError(f"{shown(item.name)} has no code: {error.cause}") from None
        name = item.name if _PLAIN_NAME.fullmatch(item.name) else quoted(item.name)
        lines.append(f"{code}\n" if item.name == code else f"{name} {code}\n")
    return "".join(lines)

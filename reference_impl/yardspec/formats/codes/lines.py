"""The plain list: one code a line, with an optional name before it."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from yardspec.formats.codes.boards import to_code
from yardspec.formats.codes.entries import Stretch, has_station, is_shaped_as_code, read_chosen
from yardspec.formats.links import refuse_link
from yardspec.formats.mistakes import shown
from yardspec.formats.quoting import quoted, unquoted
from yardspec.model import Gadget, Level, Rules
from yardspec.support import limits
from yardspec.support.errors import InputError, Place

_SEPARATORS = r"\s,;:\u200b\u2060\ufeff"
_QUOTED = re.compile(r'"(?:[^"\\]|\\.)*+"|“[^“”]*+”')
_FIELD = re.compile(rf"(?P<comment>//.*|#(?!\S).*)|{_QUOTED.pattern}|[^{_SEPARATORS}]+")
_PLAIN_NAME = re.compile(r"\w[\w.'-]*(?: [\w.'-]+)*")
# The name and the code of a line as most are written, and nothing for any other line.
_USUAL = re.compile(
    r"^(?:(?:([\w.'-]++(?: [\w.'-]++)*?)[ \t,;:]++)?([\w-]++) *+$|.*)", re.MULTILINE | re.ASCII
)
_LINK = re.compile(r"""(?<![\w.])(?:[a-z]+://|(?:www\.)?trainyard\.ca/)[^\s,;"']*""", re.IGNORECASE)


@dataclass(frozen=True)
class PlainList:
    file: str
    above: int = 0
    """How many lines stand above the list."""

    def stretches(self, blocks: Iterable[str]) -> Iterator[Stretch]:
        first = 1
        for block in blocks:
            if first <= self.above:
                first, block = self.above + 1, block.split("\n", self.above)[-1]
            stretch = self._stretch(block, first)
            first += len(stretch.codes)
            yield stretch

    def _stretch(self, block: str, first: int) -> Stretch:
        lines = block.split("\n")
        found = _USUAL.findall(block)
        if max(map(len, lines)) > limits.LISTED_LINE.most:
            found = [("", "")] * len(lines)
        names = [name or code for name, code in found]
        codes = [code for _, code in found]
        for index in [index for index, code in enumerate(codes) if not code]:
            try:
                names[index], codes[index], _ = _cut(lines[index], self.file, first + index)
            except InputError:
                continue  # `read` raises it again, in its turn.
        numbers = range(first, first + len(lines))
        return Stretch(names, codes, numbers, lambda i: read_line(lines[i], self.file, first + i))


def read_line(line: str, file: str, number: int) -> Level | None:
    """A level with no name is called by its code. Blank lines and comments give `None`."""
    name, code, column = _cut(line, file, number)
    if not column:
        return None
    others = [field.group() for field in _fields(line)[:-1]]
    try:
        board = read_chosen(code, others, Place(file, number, column, line))
    except InputError:
        refuse_link_in(line, file, number)
        raise
    return Level(name, board, Rules.GAME)


def refuse_link_in(line: str, file: str, number: int) -> None:
    if _fields(line) and (link := _LINK.search(line)):
        refuse_link(link.group(), Place(file, number, link.start() + 1, line))


def refuse_several_codes(line: str, file: str, number: int) -> None:
    """A level may be called by the code that it once had, but a row of codes is no name."""
    codes = [field for field in _fields(line) if is_shaped_as_code(field.group().strip("\"'"))]
    if len(codes) > 1:
        codes = [field for field in codes if has_station(field.group().strip("\"'"))]
    if len({field.group().strip("\"'").partition("_")[0] for field in codes}) < 2:
        return
    if len(codes) > 2 or line[codes[0].end() : codes[1].start()] != " ":
        cause = "this line can be several codes, or a name and a code"
        advice = "give each code a line, or head the column that is meant `code`"
        raise InputError(f"{cause}; {advice}", Place(file, number, codes[1].start() + 1, line))


def last_field(line: str) -> str:
    fields = _fields(line)
    return fields[-1].group().strip('"“”') if fields else ""


def usual_code(line: str) -> str:
    """The code of a line that has one separator at most, and nothing in quotes."""
    found = _USUAL.match(line)
    return (found and found.group(2)) or ""


def _fields(line: str) -> list[re.Match[str]]:
    if line.lstrip().startswith("#"):
        return []
    fields = [field for field in _FIELD.finditer(line) if not field.group("comment")]
    while fields and fields[-1].group() == '""':
        fields.pop()
    return fields


def _cut(line: str, file: str, number: int) -> tuple[str, str, int]:
    """The name, the code and its column, which is 0 if the line has none."""
    limits.LISTED_LINE.check(len(line), Place(file, number))
    if not (fields := _fields(line)):
        return "", "", 0
    *words, last = fields
    in_quotes = bool(_QUOTED.fullmatch(last.group()))
    code = last.group()[1:-1] if in_quotes else last.group()
    name = line[words[0].start() : words[-1].end()] if words else code
    if len(words) == 1 and _QUOTED.fullmatch(name):
        try:
            name = unquoted(name)
        except InputError as error:
            raise InputError(error.cause, Place(file, number, words[0].start() + 1, line)) from None
    else:
        name = " ".join(name.split())
    return name, code, last.start() + 1 + in_quotes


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

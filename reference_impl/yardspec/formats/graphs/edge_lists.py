"""Graphs as lists of edges: two vertices a line, or one that has no edge."""

import re
import unicodedata

from yardspec.formats.instances.formula import Formula
from yardspec.formats.mistakes import shown
from yardspec.support.errors import InputError, Place
from yardspec.support.text import printable

_QUOTED_OR_COMMENT = re.compile(r'("[^"]*")|(?:^|(?<=\s))(?://|#|%|```).*')
_BY_SPACES = re.compile(r'"[^"]*"|[^\s"]+|"')
_BY_COMMAS = re.compile(r'"[^"]*"|[^\s,;"](?:[^,;"]*[^\s,;"])?|"')
_INVISIBLE = re.compile("[\u200b\u2060\ufeff]")
_ARROWS = ("-", "--", "–", "—", "<->")
_HEADINGS = ({"source", "target"}, {"from", "to"}, {"src", "dst"}, {"node1", "node2"})


def read_edge_list(text: str, name: str) -> Formula:
    typed = _INVISIBLE.sub("", unicodedata.normalize("NFC", text)).split("\n")
    lines = [_QUOTED_OR_COMMENT.sub(lambda match: match[1] or "", line) for line in typed]
    has_commas = any(map(_has_comma, lines))
    rows: list[list[str]] = []
    for number, line in enumerate(lines, start=1):
        vertices = _vertices(line, has_commas, name, number)
        if {vertex.lower() for vertex in vertices} not in _HEADINGS:
            rows += filter(None, [vertices])
        elif rows:
            cause = "this heading is not the first line: remove what is above it"
            raise InputError(cause, Place(name, number, 1, line))
    if not rows:
        raise InputError("there is no edge, vertex or clause in it", Place(name))
    return Formula.from_graph((row[0], row[-1]) for row in rows)


def _vertices(line: str, has_commas: bool, name: str, number: int) -> list[str]:
    def mistake(cause: str, word: re.Match[str]) -> InputError:
        return InputError(cause, Place(name, number, word.start() + 1, line))

    # networkx writes `{}` after an edge that has no attributes.
    words = [w for w in (_BY_COMMAS if has_commas else _BY_SPACES).finditer(line) if w[0] != "{}"]
    if len(words) == 3 and words[1][0] in _ARROWS:
        del words[1]
    for word in words:
        if word[0] == '"':
            raise mistake("this quotation mark is never closed", word)
        if printable(word[0]) != word[0]:
            raise mistake(f"the name {shown(word[0])} holds a control character", word)
    if len(words) > 2:
        raise mistake(
            "an edge list has two vertices a line; for a formula, use --as formula", words[2]
        )
    if words and has_commas and not _has_comma(line):
        raise mistake(
            "other lines have a comma or semicolon: put one here, or make this a comment", words[0]
        )
    if len(words) == 1 and re.fullmatch(r"\w+[-–>:=]+\w*", words[0][0]):
        raise mistake(
            "put a space between an edge's vertices, or quotes round a lone vertex", words[0]
        )
    return [vertex for word in words if (vertex := word[0].strip('"').strip())]


def _has_comma(line: str) -> bool:
    return re.search("[,;]", re.sub('"[^"]*"', "", line)) is not None

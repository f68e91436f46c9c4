"""Pajek's `.net`. networkx reads only one section of edges, and none of lists."""

import re
from collections.abc import Sequence

from yardspec.formats.graphs.labels import declared_graph
from yardspec.formats.instances.names import is_number, is_whole
from yardspec.formats.instances.reading import FURTHER, GraphReading, Link, Source, numbered
from yardspec.formats.mistakes import shown
from yardspec.support import limits

_WORD = re.compile(r'"((?:\\"|[^"])*+)"|(\S+)')
_SECTIONS = ("*vertices", "*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix")


def read_pajek(source: Source) -> GraphReading:
    limits.INSTANCE_ROWS.check(len(source.lines), source.place())
    reader = _Reader(source)
    for number, line in enumerate(source.lines, start=1):
        words = [quoted or bare for quoted, bare in _WORD.findall(line)]
        if words and not line.lstrip().startswith(("%", "#", "//")):
            reader.read(words, number)
    reader.close_section()
    if reader.labels is None:
        raise source.mistake("this Pajek file has no `*Vertices` line")
    notes = [FURTHER] * reader.has_weights
    return declared_graph(
        source, "Pajek", reader.labels, reader.edges, is_directed=reader.has_arcs, notes=notes
    )


class _Reader:
    def __init__(self, source: Source) -> None:
        self._source = source
        self._section = ""
        self._line = self._matrix_row = 0
        self.labels: dict[str, str | None] | None = None
        self.edges: list[Link] = []
        self.has_arcs = self.has_weights = False

    def read(self, words: Sequence[str], line: int) -> None:
        self._line = line
        if words[0].startswith("*"):
            self._open(words)
        elif self.labels is None:
            raise self._source.mistake("expected `*Vertices` and their number", line)
        elif self._section == "*vertices":
            self.labels[self._vertex(words[0])] = words[1] if len(words) > 1 else None
        elif self._section == "*matrix":
            self._matrix_row += 1
            if len(words) != len(self.labels) or not all(map(is_number, words)):
                raise self._source.mistake(f"expected a row of {len(self.labels)} numbers", line)
            others = [str(i) for i, cell in enumerate(words, start=1) if cell.strip("0.,+-")]
            self._join(str(self._matrix_row), others)
        elif self._section.endswith("list"):
            self._join(words[0], words[1:])
        elif len(words) < 2:
            raise self._source.mistake("expected the two ends of an edge", line)
        else:
            self.has_weights |= len(words) > 2
            self._join(words[0], words[1:2])

    def close_section(self) -> None:
        if self._section == "*matrix" and self._matrix_row < len(self.labels or ()):
            raise self._source.mistake("the matrix has too few rows: is it cut short?", self._line)

    def _open(self, words: Sequence[str]) -> None:
        self.close_section()
        section = words[0].lower()
        if section == "*network" and self.labels is None:
            return
        if section not in _SECTIONS or (section == "*vertices" and self.labels is not None):
            cause = f"{shown(words[0])} is not read here: give one network, as a `.net` file"
            raise self._source.mistake(cause, self._line)
        self._section, self._matrix_row = section, 0
        if section == "*vertices":
            if len(words) < 2 or not is_whole(words[1]):
                raise self._source.mistake("expected the number of vertices", self._line)
            self.labels = dict.fromkeys(numbered(int(words[1]), self._source.place(self._line)))

    def _join(self, first: str, others: Sequence[str]) -> None:
        self.has_arcs |= self._section.startswith("*arcs")
        self.edges += [(self._vertex(first), self._vertex(other)) for other in others]

    def _vertex(self, word: str) -> str:
        vertex = str(int(word)) if is_whole(word) else word
        if vertex not in (self.labels or ()):
            cause = f"there is no vertex {shown(word)}: they are 1 to {len(self.labels or ())}"
            raise self._source.mistake(cause, self._line)
        return vertex

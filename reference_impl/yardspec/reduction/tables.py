"""Instances that come a line at a time: DIMACS formulas, DIMACS graphs and edge lists."""

import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from yardspec.formats.mistakes import shown
from yardspec.reduction.formula import Formula
from yardspec.reduction.formula_text import NEGATED
from yardspec.support import limits
from yardspec.support.errors import InputError, Place

DIMACS_HEADER = re.compile(r"^[^\S\n]*p[^\S\n]+(cnf|edges?|col|ds)[^\S\n]+\S", re.MULTILINE | re.I)

_DIMACS_WORD = re.compile(r"\S+")
_EDGE_WORD = re.compile(r'"[^"]*"|//.*|#.*|%.*|[^\s,;"\u200b\ufeff]+|"')
_ARROWS = ("-", "--", "–", "—", "<->")
_HEADINGS = (("source", "target"), ("from", "to"), ("src", "dst"), ("node1", "node2"))


class _Word(NamedTuple):
    text: str
    place: Place

    def number(self, what: str) -> int:
        if not re.fullmatch(r"\+?[0-9]{1,18}", self.text):
            raise InputError(f"expected {what}, but found {shown(self.text)}", self.place)
        return int(self.text)

    def numbering(self, what: str, most: int) -> int:
        number = self.number(f"the number of a {what}")
        if not 1 <= number <= most:
            cause = f"there is no {what} {number}: the `p` line numbers them from 1 to {most}"
            raise InputError(cause, self.place)
        return number


def read_dimacs(text: str, name: str) -> Formula:
    lines = [
        words
        for words in _lines(text, name, _DIMACS_WORD)
        if not words[0].text.startswith(("c", "C", "#", "//"))
    ]
    header, *body = lines
    if len(header) != 4 or header[0].text.lower() != "p":
        cause = (
            "expected `p cnf VARIABLES CLAUSES` or `p edge VERTICES EDGES`; comments start with `c`"
        )
        raise InputError(cause, header[0].place)
    size, promised = header[2].number("a count"), header[3].number("a count")
    limits.VARIABLES.check(size, header[2].place)
    if header[1].text.lower() == "cnf":
        clauses = _cnf_clauses(body, size)
        what, counts = "clauses", [len(clauses)]
        formula = Formula(tuple(f"x{number}" for number in range(1, size + 1)), clauses)
    else:
        edges = [_dimacs_edge(words, size) for words in body]
        # Some files list an edge in both directions, and count it once.
        what, counts = "edges", [len(edges), len(set(map(frozenset, edges)))]
        formula = Formula.from_graph(edges, map(str, range(1, size + 1)))
    if promised not in counts:
        cause = f"the number of {what} is given as {promised}, but the file has {counts[0]}"
        raise InputError(cause, header[3].place)
    return formula


def read_edge_list(text: str, name: str) -> Formula:
    """Two vertices a line, or one that has no edge."""
    rows: list[tuple[str, ...]] = []
    for line in _lines(unicodedata.normalize("NFC", text), name, _EDGE_WORD):
        words = [w for w in line if not w.text.startswith(("//", "#", "%")) and w.text != "{}"]
        if len(words) == 3 and words[1].text in _ARROWS:
            del words[1]
        if len(words) > 2:
            cause = "an edge list has two vertices a line; for a formula, use --as formula"
            raise InputError(cause, words[2].place)
        if stray := next((word for word in words if word.text == '"'), None):
            raise InputError("this quotation mark is never closed", stray.place)
        if len(words) == 1 and re.fullmatch(r"\w+[-–>:=]+\w*", words[0].text):
            cause = "put a space between an edge's vertices, or quotes round a lone vertex's name"
            raise InputError(cause, words[0].place)
        if names := tuple(filter(None, (word.text.strip('"').strip() for word in words))):
            rows.append(names)
    if rows and tuple(word.lower() for word in rows[0]) in _HEADINGS:
        del rows[0]
    return Formula.from_graph((row[0], row[-1]) for row in rows)


def _cnf_clauses(body: list[list[_Word]], size: int) -> tuple[frozenset[str], ...]:
    clauses: list[frozenset[str]] = []
    literals: list[str] = []
    for word in (word for words in body for word in words):
        if word.text == "%":  # SATLIB's end mark
            break
        if re.fullmatch("[-−][0-9]+", word.text):
            raise InputError(NEGATED, word.place)
        if word.text == "0":
            clauses.append(frozenset(literals))
            literals = []
        else:
            literals.append(f"x{word.numbering('variable', size)}")
        last = word
    if literals:
        raise InputError("the last clause does not end in 0: is the file cut short?", last.place)
    return tuple(clauses)


def _dimacs_edge(words: list[_Word], size: int) -> tuple[str, str]:
    ends = words[1:] if words[0].text.lower() == "e" else words
    if len(ends) != 2:
        raise InputError("expected an edge, as in `e 1 2`", words[0].place)
    return str(ends[0].numbering("vertex", size)), str(ends[1].numbering("vertex", size))


def _lines(text: str, name: str, word: re.Pattern[str]) -> Iterator[list[_Word]]:
    for number, line in enumerate(text.split("\n"), start=1):
        matches = word.finditer(line)
        if words := [_Word(m.group(), Place(name, number, m.start() + 1, line)) for m in matches]:
            yield words

"""Formulas and graphs in the DIMACS formats."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from yardspec.formats.formulas.notation import NEGATED
from yardspec.formats.instances.formula import Formula
from yardspec.formats.mistakes import shown
from yardspec.support import limits
from yardspec.support.errors import InputError, Place

DIMACS_HEADER = re.compile(r"^[^\S\n]*p[^\S\n]+(cnf|edges?|col|ds)[^\S\n]+\S", re.MULTILINE | re.I)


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
        words for words in _lines(text, name) if not words[0].text.startswith(("c", "C", "#", "//"))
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


def _lines(text: str, name: str) -> Iterator[list[_Word]]:
    for number, line in enumerate(text.split("\n"), start=1):
        matches = re.finditer(r"\S+", line)
        if words := [_Word(m.group(), Place(name, number, m.start() + 1, line)) for m in matches]:
            yield words

"""Formulas and graphs under a `p` line, in the formats of DIMACS and of PACE."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from yardspec.formats.formulas.tokens import NEGATED
from yardspec.formats.instances.names import is_number
from yardspec.formats.instances.reading import (
    DIRECTED,
    FormulaReading,
    GraphReading,
    Link,
    Reading,
    Source,
    numbered,
    skipped_comments,
    skipped_lines,
)
from yardspec.formats.mistakes import shown
from yardspec.support import limits
from yardspec.support.errors import InputError

_GRAPHS = {
    **dict.fromkeys(("edge", "edges", "col", "clq", "sp"), "a DIMACS graph"),
    **dict.fromkeys(("ds", "tw", "td", "tdp", "tww", "cep", "vc"), "a PACE graph"),
}
_NOT_READ = {
    "wcnf": "weighted CNF, for MaxSAT",
    "sat": "DIMACS SAT",
    "max": "a DIMACS flow network",
    "min": "a DIMACS flow network",
    "asn": "a DIMACS assignment problem",
    "ocr": "PACE's format for crossing minimisation",
    "htd": "PACE's format for hypertree width",
}


class _Word(NamedTuple):
    text: str
    source: Source
    line: int
    column: int

    def mistake(self, cause: str) -> InputError:
        return self.source.mistake(cause, self.line, self.column)

    def number(self, what: str) -> int:
        if not re.fullmatch(r"\+?[0-9]{1,18}", self.text):
            raise self.mistake(f"expected {what}, but found {shown(self.text)}")
        return int(self.text)

    def numbering(self, what: str, most: int) -> int:
        if what == "variable" and re.fullmatch("[-−][0-9]+", self.text):
            raise self.mistake(NEGATED)
        number = self.number(f"the number of a {what}")
        if not 1 <= number <= most:
            raise self.mistake(
                f"there is no {what} {number}: the `p` line numbers them from 1 to {most}"
            )
        return number


def read_dimacs(source: Source) -> Reading:
    limits.INSTANCE_ROWS.check(len(source.lines), source.place())
    lines: list[list[_Word]] = []
    comments = []
    for words in _lines(source):
        if words[0].text.startswith(("c", "C", "#", "//", "```")) or (
            words[0].text[0] == "%" and (words[1:] or not lines)
        ):
            comments.append(words[0].line)
        else:
            lines.append(words)
    header, *body = lines
    problem = header[1].text.lower() if len(header) > 1 and header[0].text.lower() == "p" else None
    if problem and problem not in (*_GRAPHS, "cnf", "hs"):
        what = _NOT_READ.get(problem, f"a problem of the kind {shown(problem)}")
        raise header[1].mistake(
            f"this is {what}, which is not read; `p cnf`, `p hs` and graphs are"
        )
    if problem is None or len(header) != 4:
        raise header[0].mistake(
            "expected `p cnf VARIABLES CLAUSES` or `p edge VERTICES EDGES`; comments start with `c`"
        )
    size, promised = header[2].number("a count"), header[3].number("a count")
    names = numbered(size, source.place(header[2].line, header[2].column))
    notes = skipped_comments(comments)
    reading: Reading
    if problem in _GRAPHS:
        reading = _graph(problem, body, names, notes)
        # Some files list an edge in both directions, and count it once.
        what, counts = "edges", [len(reading.edges), len(set(map(frozenset, reading.edges)))]
    else:
        clauses = list(_cnf_clauses(body, size) if problem == "cnf" else _sets(body, size))
        form = "DIMACS CNF" if problem == "cnf" else "a PACE hitting set"
        variables = [f"x{name}" for name in names]
        reading = FormulaReading(form=form, clauses=clauses, variables=variables, notes=notes)
        what, counts = "clauses" if problem == "cnf" else "sets", [len(clauses)]
    if promised not in counts:
        raise header[3].mistake(
            f"the number of {what} is given as {promised}, but the file has {counts[0]}"
        )
    return reading


def _cnf_clauses(body: Sequence[Sequence[_Word]], size: int) -> Iterator[list[str]]:
    literals: list[str] = []
    for word in (word for words in body for word in words):
        if word.text == "%":  # SATLIB's end mark
            break
        if word.text == "0":
            yield literals
            literals = []
        else:
            literals.append(f"x{word.numbering('variable', size)}")
        last = word
    if literals:
        raise last.mistake("the last clause does not end in 0: is the file cut short?")


def _sets(body: Sequence[Sequence[_Word]], size: int) -> Iterator[list[str]]:
    return ([f"x{word.numbering('variable', size)}" for word in words] for words in body)


def _graph(
    problem: str, body: Sequence[Sequence[_Word]], vertices: list[str], notes: list[str]
) -> GraphReading:
    edges: list[Link] = []
    weighted_vertices, has_weights = [], False
    for words in body:
        tag = words[0].text.lower()
        if tag in ("n", "v"):
            weighted_vertices.append(words[0].line)
            continue
        ends = words[1:] if tag in ("e", "a") else words
        is_weighted = len(ends) == 3 and ends is not words and is_number(ends[2].text)
        if len(ends) != 2 + is_weighted:
            raise words[0].mistake("expected an edge, as in `e 1 2`")
        first, second = (str(end.numbering("vertex", len(vertices))) for end in ends[:2])
        edges.append((first, second))
        has_weights |= is_weighted
    notes = [
        *notes,
        *skipped_lines(weighted_vertices, "what is said of single vertices"),
        *["skipped the weights of the edges"] * has_weights,
        *[DIRECTED] * (problem == "sp" and set(edges) != {edge[::-1] for edge in edges}),
    ]
    return GraphReading(form=_GRAPHS[problem], edges=edges, vertices=vertices, notes=notes)


def _lines(source: Source) -> Iterator[list[_Word]]:
    for number, line in enumerate(source.lines, start=1):
        if words := [_Word(m[0], source, number, m.start() + 1) for m in re.finditer(r"\S+", line)]:
            yield words

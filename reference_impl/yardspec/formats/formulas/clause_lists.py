"""Clauses with no operators: one a line, or each ending in 0 as in DIMACS."""

import re
from collections.abc import Iterator, Sequence

from yardspec.formats.formulas.tokens import NEGATED
from yardspec.formats.instances.names import Quoted, are_named_sets, is_whole, pieces_of
from yardspec.formats.instances.reading import (
    Fit,
    FormulaReading,
    Source,
    skipped_comments,
    skipped_lines,
)
from yardspec.formats.instances.rows import Row, Table

_NAMED = re.compile(r"\s*+(\w++)\s*+[:=](.*)")
_NEGATIVE = re.compile(r"[-−~!¬]\w+")


def variables_of(source: Source, rows: Sequence[Sequence[str]]) -> list[list[str]]:
    """Numbers are named as in DIMACS."""
    words = [word for row in rows for word in row]
    for word in filter(_NEGATIVE.fullmatch, words):
        raise source.mistake_at(NEGATED, max(0, source.text.find(word)))
    if "" in words:
        raise source.mistake("a variable has an empty name")
    if all(is_whole(word) and not isinstance(word, Quoted) for word in words):
        return [[f"x{int(word)}" for word in row] for row in rows]
    return [list(map(str, row)) for row in rows]


def read_clause_lines(table: Table) -> Iterator[FormulaReading]:
    """Only on request, since any table of words could be read so. A clause may have a name."""
    rows = [row.fields for row in table.rows]
    named = [match for row in table.rows if (match := _NAMED.fullmatch(row.text))]
    is_likely = _are_sorted_sets(rows)
    if len(named) == len(rows):
        rows = [pieces_of(match[2].strip()) for match in named]
        members = {word for row in rows for word in row}
        is_likely = are_named_sets({match[1] for match in named}, members, named[0][0])
    elif len(rows) == 1 and re.search("[,;]", text := table.rows[0].text.strip()):
        rows = [re.split(r"[\s,]+", part) for part in _clauses_on_a_line(text)]
    rows = [[word for word in row if word] for row in rows if any(row)]
    if all(isinstance(w, Quoted) or re.fullmatch(r"[-\w][\w .-]*", w) for row in rows for w in row):
        yield FormulaReading(
            form="a clause on each line",
            kind="clauses",
            clauses=variables_of(table.source, rows),
            notes=table.notes,
            fit=Fit.POSSIBLE if is_likely else Fit.STRAINED,
        )


def _clauses_on_a_line(text: str) -> list[str]:
    """`a,b; b,c`, `a,b b,c` and `a b, b c` are each two."""
    if ";" in text:
        return text.split(";")
    if re.search(r"\S,\S", text):
        return re.split(r"(?<!,)\s+(?!,)", text)
    parts = text.split(",")
    return parts if any(len(part.split()) > 1 for part in parts) else [text]


def _are_sorted_sets(rows: Sequence[Sequence[str]]) -> bool:
    """Rising numbers that leave none out, as weights seldom do."""
    if len(rows) < 4 or not all(len(row) > 2 and all(map(is_whole, row)) for row in rows):
        return False
    sets = [list(map(int, row)) for row in rows]
    used = set().union(*sets)
    return max(used) <= len(used) and all(row == sorted(set(row)) for row in sets)


def read_bare_dimacs(table: Table) -> Iterator[FormulaReading]:
    source = table.source
    rows = [row for row in table.rows if not _is_remark(row)]
    notes = skipped_comments(
        sorted([*table.comments, *(r.number for r in table.rows if _is_remark(r))])
    )
    # `3 2` above two clauses counts them, as a `p` line would.
    if len(rows) > 1 and rows[0].fields[1:] == [str(len(rows) - 1)]:
        notes += skipped_lines([rows.pop(0).number], "the counts")
    words = [word for row in rows for word in row.fields]
    if not words or words[-1] != "0" or not all(is_whole(word.lstrip("-")) for word in words):
        raise source.mistake("DIMACS clauses are numbers, and each ends in 0")
    clauses: list[list[str]] = [[]]
    for word in words[:-1]:
        if word == "0":
            clauses.append([])
        else:
            clauses[-1].append(word)
    is_regular = all(clauses) and all(row.fields[-1] == "0" for row in rows)
    is_star = all(len(row.fields) == 2 for row in rows) and not source.is_typed
    yield FormulaReading(
        form="DIMACS clauses with no header",
        kind="dimacs",
        clauses=variables_of(source, clauses),
        notes=notes,
        fit=Fit.PLAIN if is_regular and not (is_star and source.family is None) else Fit.STRAINED,
    )


def _is_remark(row: Row) -> bool:
    return row.fields[0] in ("c", "C")

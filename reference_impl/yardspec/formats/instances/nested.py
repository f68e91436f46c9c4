"""What nested brackets stand for: clauses, edges, a matrix, or each vertex's neighbours."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from yardspec.formats.formulas.clause_lists import variables_of
from yardspec.formats.graphs.matrices import from_cells
from yardspec.formats.graphs.metis import by_position
from yardspec.formats.graphs.objects import graph_of_object, links_of
from yardspec.formats.instances.brackets import Group, Value, parse_brackets
from yardspec.formats.instances.names import is_number, is_whole
from yardspec.formats.instances.reading import (
    FURTHER,
    Fit,
    FormulaReading,
    GraphReading,
    Reading,
    Source,
)
from yardspec.formats.mistakes import shown


def read_nested(source: Source) -> Iterator[Reading]:
    top = parse_brackets(source)
    if top is None:
        return
    [first, *others] = top
    if isinstance(first, dict) and not others:
        yield replace(_of_object(source, first), fit=Fit.CERTAIN)
        return
    items = first if isinstance(first, Group) and not others and _holds_the_rest(first) else top
    if any(isinstance(item, str) for item in items):
        return
    rows = [[i for i in item if isinstance(i, str)] for item in items if isinstance(item, Group)]
    is_flat = rows == items
    has_sets = any(isinstance(item, Group) and item.bracket == "{" for item in items)
    if is_flat:
        yield from filter(None, [None if has_sets else from_cells(rows), by_position(rows)])
    # With no comma, `(a v b)` and `[a]` are for the reader of formulas to judge.
    words = {word for row in rows for word in row}
    is_notation = "," not in source.text and not re.match(r"\s*(\[\s*\[|\{)", source.text)
    is_notation |= "," not in source.text and not words.isdisjoint(("v", "V", "or", "and"))
    most = Fit.STRAINED if is_notation and source.family != "graph" else Fit.PLAIN
    if items and all(isinstance(item, dict) or len(item) > 1 for item in items):
        yield from (
            pairs.at_most(most) for pairs in _pairs(source, items, rows if is_flat else None)
        )
    if is_flat and not any(is_number(word) and not is_whole(word.lstrip("-")) for word in words):
        yield _clauses(source, items, items is top).at_most(most)


def _holds_the_rest(group: Group) -> bool:
    """Whether these are the brackets round a list of lists. `()` is an empty clause."""
    is_empty_clause = group.bracket == "(" and not group
    return not is_empty_clause and not any(isinstance(item, str) for item in group)


def _of_object(source: Source, given: dict[str, Value]) -> Reading:
    if not isinstance(clauses := given.get("clauses"), Group):
        return replace(graph_of_object(source, given), kind="adjacency")
    reading = _clauses(source, clauses, is_bare=False)
    keys = ", ".join(shown(key) for key in given if key != "clauses")
    return replace(reading, notes=[f"skipped {keys}"] * bool(keys))


def _pairs(
    source: Source, items: Sequence[Value], rows: Sequence[Sequence[str]] | None
) -> Iterator[GraphReading]:
    """Pairs make as good clauses, and so do triples of whole numbers in a file."""
    fit = Fit.PLAIN
    if rows is not None:
        further = [word for row in rows for word in row[2:]]
        is_set = any(isinstance(item, Group) and item.bracket == "{" for item in items)
        if len({len(row) for row in rows}) > 1 or not all(map(is_number, further)):
            return
        if further and (is_set or (source.is_typed and all(is_whole(w) for r in rows for w in r))):
            fit = Fit.STRAINED
    elif all(isinstance(item, Group) and len(item) == 2 for item in items):
        fit = Fit.POSSIBLE  # Vertices that are tuples, or a level of brackets too many.
    edges = links_of(source, items)
    notes = [FURTHER] * any(len(i) > 2 for i in items)
    yield GraphReading(form="a list of edges", kind="pairs", edges=edges, notes=notes, fit=fit)


def _clauses(source: Source, items: Group, is_bare: bool) -> FormulaReading:
    """`is_bare` if no brackets stand round all of them."""
    rows = []
    for item in items:
        if not isinstance(item, Group) or not all(isinstance(word, str) for word in item):
            raise source.mistake("expected each clause to be a list of variables")
        rows.append([word for word in item if isinstance(word, str)])
    words = [word for row in rows for word in row]
    fit = Fit.PLAIN
    has_end_marks = len(rows) > 1 and all(row[-1:] == ["0"] for row in rows)
    has_weights = any(map(is_whole, words)) and not all(map(is_whole, words))
    # `{a, b, c}` may be one clause, or three.
    is_odd = [] in rows or any(len(set(row)) < len(row) for row in rows)
    if has_end_marks or has_weights or is_odd or (is_bare and len(rows) == 1 and len(words) > 1):
        fit = Fit.POSSIBLE
    if len({item.bracket for item in items if isinstance(item, Group)}) > 1 and [] in rows:
        fit = Fit.STRAINED
    clauses = variables_of(source, rows)
    return FormulaReading(form="a list of clauses", kind="clauses", clauses=clauses, fit=fit)

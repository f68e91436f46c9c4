"""Edge lists under a line of counts, such as `n m`. That line looks like one more edge."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import takewhile

from yardspec.formats.instances.names import is_whole
from yardspec.formats.instances.reading import Fit, GraphReading
from yardspec.formats.instances.rows import Row, Table
from yardspec.formats.mistakes import shown
from yardspec.support import limits

_END_MARKS = (["0", "0"], ["-1", "-1"], ["-1"])
_STATED = (
    r"(?:\b(?:{words})[:=\s]{{1,9}}|(?<!\w)(?:{letters}) *[:=] *)([0-9]{{1,18}})\b"
    r"|\b([0-9]{{1,18}}) +(?:{words})\b(?! *[:=])"
)
_ORDER = re.compile(_STATED.format(words="nodes|vertices", letters=r"n|\|V\|"), re.IGNORECASE)
_SIZE = _STATED.format(words="edges", letters=r"m|\|E\|")
_COUNTS = re.compile(rf"(?:{_ORDER.pattern}|{_SIZE}|[\s,;])++", re.IGNORECASE)


def stated_order(text: str) -> int | None:
    """The number of vertices, if it is given as in `n = 5`, `Nodes: 5` or `5 vertices`."""
    said = _ORDER.search(text)
    return None if said is None else int(said[1] or said[2])


def order_in_a_title(title: Row, size: int) -> int | None:
    """As `stated_order`, or as in `graph 5 3` above three edges."""
    numbers = [int(field) for field in title.fields[-2:] if is_whole(field)]
    is_counted = len(numbers) == 2 < len(title.fields) and numbers[1] == size
    return numbers[0] if is_counted else stated_order(title.text)


def counts_in_words(rows: Sequence[Row]) -> Sequence[Row]:
    """The first rows, if they give the number of vertices, perhaps that of edges, and no more."""
    lead = list(takewhile(lambda row: _COUNTS.fullmatch(row.text), rows[:3]))
    return lead if sum(stated_order(row.text) is not None for row in lead) == 1 else []


def ways_to_begin(rows: Sequence[Row]) -> Iterator[tuple[Sequence[Row], Sequence[Row]]]:
    """The rows that may be counts, and the rest."""
    if not rows or len(rows[0].fields) > 4 or not all(map(is_whole, rows[0].fields)):
        return
    is_stacked = len(rows) > 1 and len(rows[0].fields) == len(rows[1].fields) == 1
    size = 2 if is_stacked and is_whole(rows[1].fields[0]) else 1
    has_end_mark = len(rows) > size + 1 and rows[-1].fields in _END_MARKS
    if _has_test_cases(rows):
        size = 2
    yield rows[:size], rows[size : len(rows) - has_end_mark]


def _has_test_cases(rows: Sequence[Row]) -> bool:
    """As in a programming contest: the number of graphs, and then each under its `n m`."""
    index, graphs = 1, 0
    while index < len(rows) and len(counts := rows[index].fields) == 2 and is_whole(counts[1]):
        index, graphs = index + 1 + int(counts[1]), graphs + 1
    return (
        index == len(rows) > 2 and rows[0].fields == [str(graphs)] and is_whole(rows[1].fields[0])
    )


def counted(
    table: Table, lead: Sequence[Row], rest: Sequence[Row], edges: GraphReading
) -> GraphReading:
    """The edges, with the vertices that only the counts tell of."""
    text = ", ".join(row.text.strip() for row in lead)
    names = {name for edge in edges.edges for name in edge}.union(edges.vertices)
    doubt, graphs = None, 1
    if (order := stated_order(text)) is None:
        numbers = [int(field) for row in lead for field in row.fields]
        if len(lead[-1].fields) > len(lead[0].fields):
            graphs = numbers.pop(0)
        order, fit = _order(numbers, names, rest, edges)
        # A contest's input may end in a number more, such as the vertex to start from.
        has_question = len(numbers) == 2 and [list(edges.vertices)] == [r.fields for r in rest[-1:]]
        if edges.vertices or (len(numbers) == 1 and not edges.edges):
            fit = min(fit, Fit.POSSIBLE if has_question else Fit.STRAINED)
    else:
        fit = Fit.PLAIN
    if graphs > 1:
        fit, doubt = Fit.POSSIBLE, table.mistake(f"this counts {graphs} graphs: give one", lead[0])
    elif not holds(order, names):
        cause = f"this counts {order:,} vertices, but the edges have {len(names):,}, or higher ones"
        fit, doubt = Fit.STRAINED, table.mistake(cause, lead[0])
    elif order > limits.VARIABLES.most:
        doubt = table.mistake(f"as counts, this gives {limits.VARIABLES.refusal}", lead[0])
    return replace(
        edges,
        form="an edge list under its counts",
        kind="counts",
        vertices=[] if doubt else all_vertices(order, names),
        notes=[*edges.notes, f"line {lead[0].number} is read as the counts {shown(text)}"],
        fit=min(fit, edges.fit),
        doubt=doubt or edges.doubt,
        is_broken=doubt is not None,
    )


def over_neighbours(table: Table, lead: Sequence[Row], lists: GraphReading) -> GraphReading:
    """An adjacency list, with the vertices that only the counts above it tell of."""
    text = ", ".join(row.text.strip() for row in lead)
    order = stated_order(text)
    order = int(lead[0].fields[0]) if order is None else order
    limits.VARIABLES.check(order, table.source.place(lead[0].number))
    names = set(lists.formula.variables)
    if not holds(order, names):
        raise table.mistake(f"this counts {order:,} vertices, but the lists have others", lead[0])
    notes = [*lists.notes, f"line {lead[0].number} is read as the counts {shown(text)}"]
    return replace(lists, vertices=all_vertices(order, names), notes=notes)


def _order(
    numbers: Sequence[int], names: set[str], rest: Sequence[Row], edges: GraphReading
) -> tuple[int, Fit]:
    """The number of vertices, and how well the numbers bear out that they are counts."""
    distinct = set(map(frozenset, edges.edges))
    sizes = {len(rest), len(distinct), 2 * len(distinct)}
    match numbers:
        case [size] if size == len(rest) and not _is_exactly(size, names):
            return (size if _is_within(size, names) else len(names)), Fit.POSSIBLE
        case [order]:
            return order, Fit.PLAIN if order <= 2 * len(names) else Fit.STRAINED
        case [order, size] if size in sizes and holds(order, names):
            is_chance = size < 3 and str(size) in names and not _is_within(order, names)
            return order, Fit.STRAINED if is_chance else Fit.PLAIN
        case [size, order] if size in sizes and _is_exactly(order, names):
            return order, Fit.POSSIBLE
        case [order, size] if size > order + 1 and _is_exactly(order, names):
            return order, Fit.POSSIBLE
        case [order, again, size] if order == again and size in sizes:
            return order, Fit.PLAIN
        case [order, size, *_] if size in sizes:
            return order, Fit.POSSIBLE
    return numbers[0], Fit.STRAINED


def _is_within(order: int, names: set[str]) -> bool:
    """Whether they are among 1 to n, or among 0 to n - 1."""
    if not all(map(is_whole, names)):
        return False
    return max(map(int, names), default=0) <= order - ("0" in names)


def _is_exactly(order: int, names: set[str]) -> bool:
    return len(names) == order and _is_within(order, names)


def holds(order: int, names: set[str]) -> bool:
    if all(map(is_whole, names)):
        return _is_within(order, names) or len(names) == order
    return len(names) <= order


def all_vertices(order: int, names: set[str]) -> list[str]:
    if _is_within(order, names):
        first = 0 if "0" in names else 1
        return [str(number) for number in range(first, first + order)]
    return [*names, *(f"unnamed {number}" for number in range(len(names) + 1, order + 1))]

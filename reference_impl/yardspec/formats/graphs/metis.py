"""METIS: the counts, then the neighbours of vertex i on line i. An empty line is a vertex too."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from yardspec.formats.instances.names import is_whole
from yardspec.formats.instances.reading import Fit, GraphReading, Link, numbered
from yardspec.formats.instances.rows import Table


def read_metis(table: Table) -> Iterator[GraphReading]:
    header, *body = table.rows
    counts = header.fields
    if len(counts) > 4 or not all(is_whole(field) for row in table.rows for field in row.fields):
        raise table.mistake(
            "METIS has only whole numbers, and begins with `VERTICES EDGES`", header
        )
    order = int(counts[0])
    code = counts[2].zfill(3) if len(counts) > 2 else "000"
    if len(code) > 3 or code.strip("01"):
        raise table.mistake("METIS's third number is a code such as 1, 10 or 11", header, counts[2])
    leading = int(code[0]) + int(code[1]) * int(counts[3] if len(counts) > 3 else 1)
    by_number = {row.number: row.fields[leading :: 1 + int(code[2])] for row in body}
    numbers = range(header.number + 1, len(table.source.lines) + 1)
    lines = [by_number.get(number, []) for number in numbers if number not in table.comments]
    if len(body) == order:
        lines = list(by_number.values())
    if any(lines[order:]) or order > len(lines) + 1:
        raise table.mistake(f"this counts {order:,} vertices, and each needs one line", header)
    first = 0 if any("0" in line for line in lines) else 1
    vertices = numbered(order, table.source.place(header.number), first)
    edges = [(v, other) for v, line in zip(vertices, lines, strict=False) for other in line]
    if one_sided := set(edges) - {(other, vertex) for vertex, other in edges if vertex != other}:
        vertex, other = min(one_sided)
        raise table.source.mistake(f"vertex {vertex} lists {other}, which does not list it in turn")
    is_counted = len(counts) == 1 or int(counts[1]) in (len(edges) // 2, len(edges))
    fit = Fit.PLAIN if _are_distinct_edges([row.fields for row in body]) else Fit.CERTAIN
    cause = f"the number of edges is given as {counts[-1]}, but the file has {len(edges) // 2:,}"
    yield GraphReading(
        form="METIS",
        kind="metis",
        edges=edges,
        vertices=vertices,
        notes=[*table.notes, *["its weights are ignored"] * (code != "000")],
        fit=fit if is_counted and edges else Fit.POSSIBLE if edges else Fit.STRAINED,
        doubt=None if is_counted else table.mistake(cause, header),
        is_broken=not is_counted,
    )


def read_lines_of_neighbours(table: Table) -> Iterator[GraphReading]:
    """METIS without its counts. That of a path would pass for edges and lone vertices."""
    lines = [row.fields for row in table.rows]
    reading = by_position(lines)
    if reading and max(map(len, lines)) > 1 and not _are_distinct_edges(lines):
        yield replace(reading, kind="neighbours", notes=table.notes)


def by_position(lines: Sequence[Sequence[str]]) -> GraphReading | None:
    """`[[1], [0, 2], [1]]` gives the neighbours of vertices 0, 1 and 2."""
    for first in (0, 1):
        vertices = [str(first + index) for index in range(len(lines))]
        edges = [(vertex, w) for vertex, line in zip(vertices, lines, strict=True) for w in line]
        if edges and set(edges) == {(w, vertex) for vertex, w in edges if vertex != w}:
            form = "the neighbours of each vertex in turn"
            return GraphReading(
                form=form, kind="adjacency", edges=edges, vertices=vertices, fit=Fit.POSSIBLE
            )
    return None


def _are_distinct_edges(lines: Sequence[Sequence[str]]) -> bool:
    """The lines of a long cycle make a tidy edge list too."""
    edges: set[Link] = {(min(line), max(line)) for line in lines if len(line) == 2}
    return len(edges) == len(lines)

"""Edge lists whose first line says how their vertices are numbered: Matrix Market and KONECT."""

from collections.abc import Sequence

from yardspec.formats.instances.names import is_number, is_whole
from yardspec.formats.instances.reading import DIRECTED, GraphReading, Link, Source, numbered
from yardspec.formats.instances.rows import Row, Table, read_table
from yardspec.formats.mistakes import shown


def read_matrix_market(source: Source) -> GraphReading:
    table = read_table(source)
    banner = next(c for c in table.comments.values() if "matrixmarket" in c.lower()).lower().split()
    is_dense, is_general = "array" in banner, "general" in banner
    counts = table.rows[0].fields if table.rows else []
    if len(counts) != 3 - is_dense or not all(map(is_whole, counts)):
        cause = "expected Matrix Market's `ROWS COLUMNS ENTRIES`"
        raise source.mistake(cause, table.rows[0].number if table.rows else None)
    header, *body = table.rows
    order = int(counts[0])
    if order != int(counts[1]):
        raise table.mistake("this matrix is not square, so it is no adjacency matrix", header)
    vertices = numbered(order, source.place(header.number))
    if is_dense:
        # Column by column, and of a symmetric matrix only the lower half.
        skew = "skew-symmetric" in banner
        size = order**2 if is_general else order * (order + 1) // 2 - skew * order
        cells = (
            (v, w)
            for j, w in enumerate(vertices)
            for v in vertices[0 if is_general else j + skew :]
        )
        entries = [(cell, row.fields) for cell, row in zip(cells, body, strict=False)]
    else:
        size = int(counts[2])
        entries = [(_ends(table, row, (order, order)), row.fields[2:]) for row in body]
    if len(body) != size:
        cause = f"the matrix should have {size:,} entries, but the file has {len(body):,}"
        raise table.mistake(cause, header)
    for row in (row for row in body if not all(map(is_number, row.fields))):
        raise table.mistake("expected only numbers", row)
    edges = [edge for edge, values in entries if not values or any(map(_is_nonzero, values))]
    notes = [
        *["every entry but 0 is an edge, and its weight is ignored"] * ("pattern" not in banner),
        *[DIRECTED] * (is_general and set(edges) != {edge[::-1] for edge in edges}),
    ]
    return GraphReading(form="Matrix Market", edges=edges, vertices=vertices, notes=notes)


def read_konect(source: Source) -> GraphReading:
    """In a bipartite network, each side numbers its vertices from 1."""
    table = read_table(source)
    first, *others = (comment.lstrip("% ").split() for comment in table.comments.values())
    counts = others[0] if others and len(others[0]) == 3 and all(map(is_whole, others[0])) else None
    sizes = (int(counts[1]), int(counts[2])) if counts else None
    edges = [_ends(table, row, sizes) for row in table.rows]
    sides = ("L", "R") if first[0] == "bip" else ("", "")
    place = source.place()
    vertices = [
        s + v for s, size in zip(sides, sizes or (), strict=False) for v in numbered(size, place)
    ]
    if not edges and not vertices:
        raise source.mistake("there is no edge or vertex in it")
    notes = [
        *["the first column's vertices are L1, L2…, and the second's R1, R2…"]
        * (first[0] == "bip"),
        *["skipped the columns after the second"] * any(row.fields[2:] for row in table.rows),
        *[DIRECTED] * (first[0] == "asym"),
    ]
    edges = [(sides[0] + left, sides[1] + right) for left, right in edges]
    return GraphReading(form="a KONECT edge list", edges=edges, vertices=vertices, notes=notes)


def _ends(table: Table, row: Row, sizes: Sequence[int] | None) -> Link:
    if len(row.fields) < 2 or not all(map(is_whole, row.fields[:2])):
        raise table.mistake("expected the numbers of two vertices", row)
    for field, size in zip(row.fields, sizes or (), strict=False):
        if not 1 <= int(field) <= size:
            raise table.mistake(f"there is no vertex {shown(field)}: they are 1 to {size}", row)
    return str(int(row.fields[0])), str(int(row.fields[1]))


def _is_nonzero(number: str) -> bool:
    return bool(number.lower().partition("e")[0].strip("0.,+-"))

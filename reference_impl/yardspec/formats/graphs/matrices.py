"""Adjacency matrices, with or without the vertices' names along their sides."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from yardspec.formats.graphs.heading_words import source_and_target
from yardspec.formats.instances.names import is_number, is_whole
from yardspec.formats.instances.reading import DIRECTED, Fit, GraphReading, skipped_lines
from yardspec.formats.instances.rows import PIPE, Table

_NO_EDGE = ("false", "", "-", ".", "inf", "infinity", "∞", "na", "nan", "null", "none")
_WORDS = {"true": 1.0, **dict.fromkeys(_NO_EDGE, 0.0)}
_MOST_TITLES = 5


def read_matrix(table: Table) -> Iterator[GraphReading]:
    rows = [row.fields for row in table.rows]
    if all(len(fields) == 1 for fields in rows) and re.fullmatch("[01]+", rows[-1][0]):
        rows = [list(word) if len(word) == len(rows[-1][0]) else [word] for [word] in rows]
    width = max(map(len, rows))
    for skipped in range(min(_MOST_TITLES, len(rows))):
        if reading := _under_its_labels(rows[skipped:]):
            lines = skipped_lines([row.number for row in table.rows[:skipped]], "above the matrix")
            fit = Fit.STRAINED if table.separator == PIPE and width < 3 else reading.fit
            yield replace(reading, notes=[*table.notes, *lines, *reading.notes], fit=fit)
            return
        above = [field for field in rows[skipped] if field]
        is_counts = len(above) < min(3, width) and all(map(is_whole, above))
        if is_counts != (above[0] == str(len(rows) - skipped - 1)) or is_counts != is_number(
            above[0]
        ):
            break
    raise table.source.mistake("expected a square table of numbers, with or without labels")


def from_cells(
    rows: Sequence[Sequence[str]], labels: Sequence[str] | None = None
) -> GraphReading | None:
    """None unless the cells are a square of numbers. All but 0 are edges."""
    size = len(rows)
    if size == 0 or any(len(row) != size for row in rows):
        return None
    spellings = {cell for row in rows for cell in row}
    if not all(is_number(cell) or cell.lower() in _WORDS for cell in spellings):
        return None
    values = {cell: _value(cell) for cell in spellings}
    cells = [[values[cell] for cell in row] for row in rows]
    is_symmetric = cells == [list(column) for column in zip(*cells, strict=True)]
    is_binary = set(values.values()) <= {0, 1}
    is_hollow = not any(cells[i][i] for i in range(size)) or not any(map(sum, cells))
    if is_binary or (is_symmetric and is_hollow):
        fit = Fit.CERTAIN if size > 2 else Fit.PLAIN if size == 2 else Fit.STRAINED
    elif is_hollow and size > 2:
        fit = Fit.PLAIN
    else:
        fit = Fit.POSSIBLE if size > 4 or (size == 4 and is_symmetric) else Fit.STRAINED
    if size == 2 and not is_binary:
        fit = Fit.STRAINED
    if -1 in values.values() and any(map(sum, cells)):  # It often stands for no edge.
        fit = min(fit, Fit.POSSIBLE)
    names = labels or [str(number) for number in range(size)]
    return GraphReading(
        form="an adjacency matrix",
        kind="matrix",
        edges=[
            (names[i], names[j]) for i, r in enumerate(cells) for j, cell in enumerate(r) if cell
        ],
        vertices=names,
        notes=[
            *["the vertices are numbered from 0"] * (labels is None),
            *["every entry but 0 is an edge, and its weight is ignored"] * (not is_binary),
            *[DIRECTED] * (not is_symmetric),
        ],
        fit=fit,
    )


def _value(cell: str) -> float:
    if cell.lower() in _WORDS:
        return _WORDS[cell.lower()]
    return float(cell.rstrip("%").replace(",", ".").replace("−", "-"))


def _under_its_labels(rows: Sequence[Sequence[str]]) -> GraphReading | None:
    if not source_and_target(rows[0]):
        for attempt in (_with_both_labels, from_cells, _with_top_labels, _with_side_labels):
            if reading := attempt(rows):
                return reading
    return None


def _with_both_labels(rows: Sequence[Sequence[str]]) -> GraphReading | None:
    top, *body = rows
    size = len(body)
    if size == 0 or len(top) not in (size, size + 1) or any(len(row) > size + 1 for row in body):
        return None
    across, down = list(top[-size:]), [row[0] for row in body]
    if len(set(down)) < size or (len(top) > size and is_number(top[0])):
        return None
    # A spreadsheet leaves zeros empty, but then it has a corner.
    padding = [""] * size * (len(top) > size)
    cells = [[*row[1:], *padding][:size] for row in body]
    if any(len(row) < size for row in cells):
        return None
    if set(across) == set(down):
        cells = [[row[index] for index in map(across.index, down)] for row in cells]
    elif not (_are_positions(across) and (_are_positions(down) or not is_number(down[0]))):
        return None
    reading = from_cells(
        cells, [label.strip("[,]") if _are_positions(down) else label for label in down]
    )
    if reading and size > 1 and set(across) == set(down) and not is_number(down[0]):
        return replace(reading, fit=Fit.CERTAIN)
    return reading


def _are_positions(labels: Sequence[str]) -> bool:
    """Such as R's `V1`, `V2` and `[1,]`, `[2,]`."""
    numbers = [label.strip("VX[,]") for label in labels]
    return any(numbers == [str(first + i) for i in range(len(labels))] for first in (0, 1))


def _with_top_labels(rows: Sequence[Sequence[str]]) -> GraphReading | None:
    top, *body = rows
    return from_cells(body, top) if len(top) == len(body) and _are_labels(top) else None


def _with_side_labels(rows: Sequence[Sequence[str]]) -> GraphReading | None:
    side = [row[0].removesuffix(":") for row in rows]
    return from_cells([row[1:] for row in rows], side) if _are_labels(side) else None


def _are_labels(labels: Sequence[str]) -> bool:
    are_words = all(labels) and not any(map(is_number, labels)) and len(set(labels)) == len(labels)
    return are_words or (len(labels) > 2 and _are_positions(labels))

"""Which two columns of a list hold the ends of its edges."""

import re
from collections.abc import Sequence
from itertools import combinations
from typing import TypeAlias

from yardspec.formats.graphs import heading_words as words
from yardspec.formats.instances.names import Quoted, is_number, is_whole
from yardspec.formats.instances.rows import Row, Table
from yardspec.formats.mistakes import unknown

Pair: TypeAlias = tuple[int, int]

_MOST_COMPARED = 6
_ATTRIBUTES = re.compile(r"\{|\[\w+ ?=")


def aligned(titles: Sequence[str], rows: Sequence[Row], is_indented: bool) -> Sequence[str]:
    """The titles over their columns. R's quoted row names have none, nor has a printed index."""
    width = max(len(row.fields) for row in rows)
    if len(titles) == width - 1 > 1:
        is_quoted = all(isinstance(row.fields[0], Quoted) for row in rows)
        has_words = not all(is_number(row.fields[1]) for row in rows if len(row.fields) > 1)
        if (is_quoted or has_words or is_indented) and all(is_whole(row.fields[0]) for row in rows):
            return ["", *titles]
    return titles


def asked_for(table: Table, titles: Sequence[str], width: int) -> Pair:
    """The columns that the user names, by their titles or their numbers."""
    indices = []
    for column in table.source.columns or ():
        if is_whole(column) and 1 <= int(column) <= width:
            indices.append(int(column) - 1)
        elif column in titles:
            indices.append(titles.index(column))
        else:
            known = [*filter(None, titles), *map(str, range(1, width + 1))]
            raise table.source.mistake(unknown("column", column, known))
    first, second = indices
    return first, second


def candidates(table: Table, titles: Sequence[str], rows: Sequence[Row]) -> list[Pair]:
    """One pair, or several that could each be meant."""
    width = max(len(row.fields) for row in rows)
    if max(width, len(titles)) <= 2:
        return [(0, 1)]
    if len(titles) >= width:
        pair = words.names_the_ends(titles)
        if pair and (pair[0] == 0 or titles[pair[0]].lower() != "x" or not titles[0]):
            return [pair]
        useful = [
            index
            for index, title in enumerate(titles)
            if not (words.names_a_measure(title) or words.names_an_index(title))
        ]
    else:
        useful = list(range(width))
    if len(useful) < 3:
        return [(useful[0], useful[1]) if len(useful) == 2 else (0, 1)]
    columns = {
        index: [row.fields[index] for row in rows if len(row.fields) > index]
        for index in useful[:_MOST_COMPARED]
    }
    may_be_indexed = not table.is_spaced or bool(titles)
    is_ragged = len(columns[useful[2]]) < len(rows)
    if not may_be_indexed and (
        len(rows) == 1 < width - 2 or (is_ragged and _counts_up(columns[0]))
    ):
        return [(0, 1)]
    return _by_content(columns, may_be_indexed, is_untitled=0 < len(titles) < width)


def _by_content(
    columns: dict[int, list[str]], may_be_indexed: bool, is_untitled: bool
) -> list[Pair]:
    """The first two, unless others look more like the two ends of edges: they share names."""
    first, second, third, *_ = columns
    sorts = {index: sort_of(column) for index, column in columns.items()}
    if len(columns[third]) < len(columns[second]) and sorts[first] == sorts[second]:
        return [(first, second)]
    if sorts[second] == sorts[third] not in (sorts[first], "other"):
        is_tag = set(columns[first]) <= {"e", "a", "E", "edge"}
        if is_tag or sorts[first] == "other" or _counts_up(columns[first]):
            return [(second, third)]
    has_loop = any(a == b for a, b in zip(columns[first], columns[second], strict=False))
    may_be_indexed |= has_loop or len(columns[first]) > 4
    if may_be_indexed and sorts[second] == sorts[third] == "whole" and _counts_up(columns[first]):
        edges = [frozenset(edge) for edge in zip(columns[second], columns[third], strict=False)]
        is_simple = len(set(edges)) == len(edges) and all(len(edge) == 2 for edge in edges)
        if is_simple and (
            is_untitled or has_loop or not _counts_up(columns[second], anywhere=True)
        ):
            return [(first, second), (second, third)]

    def shared(pair: Pair) -> int:
        return len(set(columns[pair[0]]) & set(columns[pair[1]]) - {""})

    is_relation = len(set(columns[second])) == 1 < len(columns[second]) and not shared(
        (first, second)
    )
    if is_relation and sorts[first] == sorts[third] and sorts[second] == "word":
        return [(first, second), (first, third)]
    is_star = len(set(columns[first])) == 1 and sorts[first] == sorts[second] == "whole"
    if shared((first, second)) or is_star or _are_sides(columns[first], columns[second]):
        return [(first, second)]
    rivals = [
        (i, j)
        for i, j in combinations(columns, 2)
        if sorts[i] == sorts[j] != "other"
        and (shared((i, j)) > (sorts[i] == "whole") or sorts[first] != sorts[second])
        and (sorts[i] != "whole" or sorts[first] != "word" or sorts[second] != "word")
    ]
    return [(first, second), *rivals[:2]]


def _are_sides(left: Sequence[str], right: Sequence[str]) -> bool:
    """Whether they share out the numbers up to n, as in a bipartite graph, and neither is an id."""
    if not all(map(is_whole, (*left, *right))) or len(set(left)) == len(left):
        return False
    return _counts_up(sorted({*left, *right}, key=int))


def sort_of(column: Sequence[str]) -> str:
    """Vertices are `whole` numbers or `word`s. Fractions and attributes are `other`."""
    values = [value for value in column if value]
    if all(map(is_whole, values)):
        return "whole"
    return "other" if all(is_number(v) or _ATTRIBUTES.match(v) for v in values) else "word"


def _counts_up(column: Sequence[str], anywhere: bool = False) -> bool:
    """Whether it is 0, 1, 2… or 1, 2, 3…, as an index is."""
    if not all(map(is_whole, column)) or not (anywhere or int(column[0]) < 2):
        return False
    return all(int(value) == int(column[0]) + index for index, value in enumerate(column))

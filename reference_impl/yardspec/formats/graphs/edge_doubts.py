"""The signs that rows are no edges, though each begins with two words."""

import re
from collections import Counter
from collections.abc import Container, Sequence
from itertools import takewhile
from typing import NamedTuple

from yardspec.formats.graphs import heading_words as words
from yardspec.formats.graphs.columns import Pair, sort_of
from yardspec.formats.instances import names
from yardspec.formats.instances.reading import Fit
from yardspec.formats.instances.rows import PIPE, Row, Table
from yardspec.formats.mistakes import shown
from yardspec.support.errors import InputError

_JOINED = re.compile(r"\w+[-–>:=]+\w*")
_SIGN = re.compile(r"[-–—:=<>|&^+*∨∧/\\→↔{}]+")
_GLUED_COMMENT = re.compile(r"(\w+)(?:#|%|//).")
_SECTION = re.compile(r"(?i)\W*(?:nodes|vertices|edges|arcs|links)\W*")
_OPERATOR_WORDS = frozenset({"v", "or", "and"})


class Doubt(NamedTuple):
    fit: Fit
    mistake: InputError


def doubt_of(table: Table, titles: Sequence[str], rows: Sequence[Row], pair: Pair) -> Doubt | None:
    """Raises `InputError` for what cannot be a name at all."""
    homes = {f: row for row in rows[::-1] for i in pair for f in row.fields[i : i + 1] if f}
    mistake = _odd_name(table, homes) or _odd_row(table, titles, rows, pair)
    if not words.names_the_ends(titles):
        mistake = mistake or _no_edge(table, rows) or _edges_in_one_column(table, rows)
    mistake = mistake or _stray_row(table, rows, pair) or _stray_number(table, rows)
    mistake = mistake or _neighbours_in_one_column(table, rows, pair)
    mistake = mistake or _spoilt_matrix(table, titles, rows)
    if mistake is None and not table.source.columns:
        mistake = _odd_heading(table, titles, rows, pair) if titles else _odd_sign(table, rows)
        if mistake is None:
            return _odd_columns(table, titles, rows, pair)
    return None if mistake is None else Doubt(Fit.STRAINED, mistake)


def _odd_sign(table: Table, rows: Sequence[Row]) -> InputError | None:
    """A sign amid the fields of a line, or `or` in the middle of every line."""
    longer = [row for row in rows if len(row.fields) > 2]
    for row in longer if table.is_spaced else ():
        for field in row.fields[1:-1]:
            if not isinstance(field, names.Quoted) and _SIGN.fullmatch(field):
                return table.mistake(
                    f"{shown(field)} is no vertex and no weight", row, f" {field} "
                )
    is_logic = all(
        row.fields[1].lower() in _OPERATOR_WORDS
        and names.is_number(row.fields[0]) == names.is_number(row.fields[2])
        for row in longer
    )
    if longer and is_logic and table.source.family is None:
        return table.mistake(f"{shown(longer[0].fields[1])} looks like an operator", longer[0])
    return None


def _odd_name(table: Table, homes: dict[str, Row]) -> InputError | None:
    may_be_formula = table.source.family is None
    for name, row in sorted(homes.items(), key=lambda item: item[1].number):
        if name[0] == "0" and names.is_whole(name) and name.lstrip("0") in homes:
            return table.mistake(f"{shown(name)} and `{int(name)}` may be one vertex", row, name)
        if name.isalnum() or (names.is_number(name) and "," not in name):
            continue
        table.check_name(name, row)
        is_logic = may_be_formula and names.looks_like_logic(name, table.is_spaced)
        if is_logic or names.looks_like_syntax(name, table.is_spaced):
            cause = f"{shown(name)} does not look like a vertex; if it is one, put it in quotes"
            return table.mistake(cause, row, name)
        if mix_up := _comment_in(table, name, homes):
            return table.mistake(f"{mix_up}: put a name in quotes", row, name)
        if names.is_list(name, homes):
            return table.mistake(f"{shown(name)} looks like several vertices", row, name)
    return None


def _comment_in(table: Table, name: str, others: Container[str]) -> str | None:
    """A comment with no space before it, or a name that made a comment of its line."""
    if isinstance(name, names.Quoted):
        return None
    glued = _GLUED_COMMENT.match(name)
    if glued and glued[1] in others:
        return f"{shown(name)} may be a name, or {shown(glued[1])} and a comment"
    if name[0] in "#%" and any(comment[0] == name[0] for comment in table.comments.values()):
        return f"{shown(name)} is a name here, but `{name[0]}` makes a comment of other lines"
    return None


def _odd_row(
    table: Table, titles: Sequence[str], rows: Sequence[Row], pair: Pair
) -> InputError | None:
    for row in rows:
        first, *others = row.fields
        is_bare = not others and not re.search(table.separator, row.text.strip(" \t"))
        is_phrase = " " in first and not isinstance(first, names.Quoted)
        if is_bare and not table.is_spaced and (table.separator in "[,;]" or is_phrase):
            sign = "a comma or semicolon" if table.separator in "[,;]" else "a separator"
            return table.mistake(
                f"other lines have {sign}: put one here, or make this a comment", row
            )
        if not others and not isinstance(first, names.Quoted) and _JOINED.fullmatch(first):
            cause = "put a space between an edge's vertices, or quotes round a lone vertex"
            return table.mistake(cause, row, first)
        if not others and not isinstance(first, names.Quoted) and _SECTION.fullmatch(first):
            cause = "sections are not read: keep one edge or vertex a line, and make this a comment"
            return table.mistake(cause, row, first)
        if len(others) > 1 and not titles and not all(all(row.fields[i : i + 1]) for i in pair):
            return table.mistake("one end of this edge is missing", row)
    return None


def _no_edge(table: Table, rows: Sequence[Row]) -> InputError | None:
    """Any word would make a vertex. So these must be a series, or several plain words."""
    if any(len(row.fields) > 1 for row in rows):
        return None
    words = {row.fields[0] for row in rows}
    is_run = all(map(names.is_whole, words)) and max(map(int, words)) <= len(words)
    if len(words) < len(rows):
        return table.mistake("no line has an edge, and yet a vertex comes twice", rows[-1])
    for row in rows:
        [word] = row.fields
        if names.is_number(word):
            is_plain = is_run or len(word) == 1
        elif isinstance(word, names.Quoted) and " " in word:
            is_plain = word.istitle()
        else:
            is_plain = bool(names.series_of(word)) or (
                word.isalpha() and len(word) > 2 and len(rows) > 1
            )
        if not is_plain:
            return table.mistake(f"no line has an edge, and {shown(word)} is an odd vertex", row)
    return None


def _edges_in_one_column(table: Table, rows: Sequence[Row]) -> InputError | None:
    """`a-b 3` is an edge with its weight, sooner than an edge from `a-b` to `3`."""
    for row in rows:
        ends = re.split(
            "[-–>:,] ?", row.fields[0].strip("()").replace("->", "-").replace("--", "-")
        )
        sorts = set(map(names.series_of, ends))
        is_edge = len(ends) == 2 and len(sorts) == 1 and None not in sorts
        if not is_edge or len(row.fields) != 2 or not names.is_number(row.fields[1]):
            return None
    return table.mistake("put a space between an edge's vertices, not a sign", rows[0])


def _stray_row(table: Table, rows: Sequence[Row], pair: Pair) -> InputError | None:
    """Words that come nowhere else, among numbers: a note, or the heading of a second table."""
    ends = [[field for i in pair for field in row.fields[i : i + 1] if field] for row in rows]
    wordy = [i for i, both in enumerate(ends) if not all(map(names.is_number, both))]
    if 2 * len(wordy) < len(rows) and all(_is_wordy(ends[index]) for index in wordy):
        uses = Counter(name for index in wordy for name in ends[index])
        for index in wordy:
            if len(ends[index]) == 2 and all(uses[name] == 1 for name in ends[index]):
                cause = "the other vertices are numbers; if this is no edge, make it a comment"
                return table.mistake(cause, rows[index])
    return None


def _is_wordy(ends: Sequence[str]) -> bool:
    return not any(map(names.series_of, ends)) or words.names_the_ends(ends) is not None


def _stray_number(table: Table, rows: Sequence[Row]) -> InputError | None:
    """The count of the edges, under a list of the vertices, or `0 0` as an end mark."""
    lone = sum(1 for _ in takewhile(lambda row: len(row.fields) == 1, rows))
    counts = [[str(lone - 2)], [str(len(rows) - lone)]]
    if 2 < lone < len(rows) and [rows[0].fields, rows[lone - 1].fields] == counts:
        cause = "this may count the edges, as the first line does the vertices: remove both"
        return table.mistake(cause, rows[lone - 1])
    *others, last = rows
    if last.fields == ["0", "0"] and others and not any("0" in row.fields[:2] for row in others):
        return table.mistake("this may be a vertex with no edge, or an end mark", last)
    return None


def _neighbours_in_one_column(table: Table, rows: Sequence[Row], pair: Pair) -> InputError | None:
    """`Oregon, Idaho` beside `Washington`, where Oregon has a line too."""
    edges = [row for row in rows if len(row.fields) > pair[1] and len(row.fields) > pair[0]]
    starts = {row.fields[pair[0]] for row in edges}
    parted = [row for row in edges if re.search("[,;]", row.fields[pair[1]])]
    lists = [
        row
        for row in parted
        if row.fields[pair[1]] not in starts and names.lists_one_of(row.fields[pair[1]], starts)
    ]
    if len(starts) == len(edges) and 2 * len(lists) > len(parted):
        field = lists[0].fields[pair[1]]
        return table.mistake(f"{shown(field)} looks like several vertices", lists[0], field)
    return None


def _spoilt_matrix(table: Table, titles: Sequence[str], rows: Sequence[Row]) -> InputError | None:
    """Three or more columns whose numbers are all 0 or 1, or whose titles come down the side."""
    if len(rows) < 2 or table.source.columns or all(len(row.fields) < 3 for row in rows):
        return None
    cells = Counter(field for row in rows for field in row.fields if field)
    bits = sum(times for field, times in cells.items() if _is_bit(field))
    is_binary = 2 * bits > cells.total() and all(map(_is_bit, filter(names.is_number, cells)))
    across = {title for title in titles if title and not names.is_number(title)}
    is_labelled = len(across & cells.keys()) > 2 or across == {row.fields[0] for row in rows}
    if not (is_labelled or (is_binary and not words.names_the_ends(titles))):
        return None
    what = "has the same names across and down" if is_labelled else "is a table of 0s and 1s"
    return table.mistake(f"this {what}, but no square adjacency matrix", rows[0])


def _odd_heading(
    table: Table, titles: Sequence[str], rows: Sequence[Row], pair: Pair
) -> InputError | None:
    if len(titles) <= pair[1]:
        return None
    first, second = titles[pair[0]], titles[pair[1]]
    third = re.sub("2$", "3", second)
    if (third != second and third in titles) or (pair[0] and words.names_neighbours(first)):
        return table.source.mistake(f"more than two columns hold vertices, as {shown(second)} does")
    starts, finishes = ({f for row in rows for f in row.fields[i : i + 1]} for i in pair)
    is_key = first.lower() in ("id", "node", "vertex", "name") and len(starts) == len(rows)
    is_attribute = second.lower() in ("label", "name", "x") or words.names_a_measure(second)
    if is_key and is_attribute and not (len(second) == 1 and starts & finishes):
        cause = (
            f"{shown(first)} and {shown(second)} head a table of vertices: give that of the edges"
        )
        return table.source.mistake(cause)
    return None


def _odd_columns(
    table: Table, titles: Sequence[str], rows: Sequence[Row], pair: Pair
) -> Doubt | None:
    """Further fields that no title accounts for must not be neighbours, or the rest of a name."""
    known = max(len(titles), pair[1] + 1)
    longer = [row for row in rows if len(row.fields) > known]
    if not longer:
        return None
    further = [field for row in longer for field in row.fields[known:] if field]
    starts, finishes = ({f for row in rows for f in row.fields[i : i + 1] if f} for i in pair)
    ends, row = starts | finishes, longer[0]

    def doubt(fit: Fit, cause: str) -> Doubt:
        return Doubt(
            fit, table.source.mistake(cause, row.number, row.text.rfind(row.fields[-1]) + 1)
        )

    if len(rows) == 1 and len(further) > 1 and sort_of(row.fields) == "whole":
        return doubt(Fit.STRAINED, "an edge list has one edge a line, and this may be several")
    is_ragged = len({len(row.fields) for row in rows}) > 1
    if len(longer) == len(rows) - 1 and rows[0] is not row and len(rows) > 2:
        return doubt(Fit.STRAINED, "this line has more fields than the first")
    if is_ragged and all(row.fields[-1] == "-1" for row in rows):
        return doubt(Fit.STRAINED, "each line ends in -1, which may close a list of neighbours")
    if sort_of(list(starts)) == "whole" and all(map(_is_fraction, finishes)):
        return doubt(Fit.STRAINED, "this may be a table of vertices: give that of the edges")
    sort, further_sort = sort_of(list(ends)), sort_of(further)
    is_weighted = all(names.is_number(row.fields[known]) for row in longer) and not is_ragged
    if further_sort == "other" or (sort == "word" and (further_sort == "whole" or is_weighted)):
        return None
    if sort == "whole" and (further_sort == "word" or not is_ragged):
        return None
    are_labels = ends.isdisjoint(further) and not any(_JOINED.fullmatch(f) for f in ends)
    is_regular = bool(starts & finishes) or all(map(names.series_of, ends))
    is_aligned = not table.is_spaced or (is_regular and not is_ragged)
    if are_labels and is_aligned and not any(map(names.series_of, further)):
        return None
    cause = "an edge list has two vertices a line, and what follows them here may be more"
    if table.is_spaced and sort == "word":
        cause += "; a name with a space needs quotes, or commas between the columns"
    is_unlikely = is_ragged or table.separator == PIPE or ends.issuperset(further)
    return doubt(Fit.STRAINED if is_unlikely or not is_regular else Fit.POSSIBLE, cause)


def _is_fraction(field: str) -> bool:
    return re.fullmatch(r"-?[0-9]*\.[0-9]+", field) is not None


def _is_bit(field: str) -> bool:
    return re.fullmatch(r"-?[01](\.0*)?", field) is not None

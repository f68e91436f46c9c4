"""Graphs as a line for each vertex with its neighbours: `1: 2 3`, or just `1 2 3`."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from yardspec.formats.graphs import counts, heading_words
from yardspec.formats.instances import names
from yardspec.formats.instances.reading import Fit, GraphReading, skipped_lines
from yardspec.formats.instances.rows import PIPE, SPACES, Row, Table, split
from yardspec.formats.mistakes import shown

_FORM = "an adjacency list"
_MARKED = re.compile(r"""\s*+("[^"]*+"|.{1,200}?)\s*+(?::|(?<![<-])-++>|=>|→|=)(.*)""")
_PREFIX = re.compile(r"(?i)(?:vertex|node) +(?=\S+$)")
_COUNT_WORD = re.compile(r"(?i)nodes|vertices|edges")
_BY_NETWORKX = re.compile(r"# GMT \w{3} ")
_NONE = ("-", "none", "None", "∅", "set()")


class _Entry(NamedTuple):
    row: Row
    vertex: str
    neighbours: Sequence[str]


def read_adjacency(table: Table) -> Iterator[GraphReading]:
    lead = counts.counts_in_words(table.rows)
    if (
        not lead
        and len(table.rows[0].fields) < 3
        and all(map(names.is_whole, table.rows[0].fields))
    ):
        lead = table.rows[:1]
    body = replace(table, rows=table.rows[len(lead) :])
    marks = [_MARKED.fullmatch(row.text) for row in body.rows]
    if marks and 2 * sum(m is not None and "{" not in m[1] for m in marks) >= len(marks):
        reading = _marked(body, marks)
        yield counts.over_neighbours(table, lead, reading) if lead else reading
    elif entries := _on_several_lines(table.rows):
        has_attributes = any(row.text.rstrip().endswith("}") for row in table.rows)
        is_marked = has_attributes or _BY_NETWORKX.search(table.source.text)
        fit = Fit.CERTAIN if is_marked or any(e.neighbours for e in entries) else Fit.STRAINED
        yield _reading(table, entries, fit, [])
    else:
        yield _unmarked(table)


def _marked(table: Table, marks: Sequence[re.Match[str] | None]) -> GraphReading:
    rows = list(zip(table.rows, marks, strict=True))
    titles = []
    while _is_title(*rows[0]) and len(rows) > 1:
        titles.append(rows.pop(0)[0].number)
    heads, rests = [], []
    for row, mark in rows:
        if mark is None and (len(row.fields) > 1 or row is rows[0][0]):
            raise table.mistake("expected a vertex and its neighbours, as in `1: 2 3`", row)
        heads.append(_unquoted(_PREFIX.sub("", mark[1] if mark else row.text.strip())))
        rests.append(_without_brackets(mark[2]) if mark else "")
    separator = "[,;]" if any(len(split(rest, "[,;]")) > 1 for rest in rests) else SPACES
    known = set(heads)
    entries = [
        _Entry(row, head, [rest] if rest in known else list(filter(None, split(rest, separator))))
        for (row, _), head, rest in zip(rows, heads, rests, strict=True)
    ]
    listed = {name for entry in entries for name in entry.neighbours}
    is_evident = all(marks) and (_is_closed(entries) or all(map(names.series_of, known | listed)))
    fit = Fit.CERTAIN if is_evident else Fit.PLAIN
    reading = _reading(table, entries, fit, skipped_lines(titles, "a title"))
    for row, _, neighbours in entries if separator == SPACES else ():
        is_plain = (
            n in known or names.series_of(n) or isinstance(n, names.Quoted) for n in neighbours
        )
        if len(neighbours) > 1 and not any(is_plain):
            cause = "this may be one name or several: put commas between names, or quotes round one"
            return reading.at_most(Fit.STRAINED, table.mistake(cause, row, neighbours[0]))
    if names.are_named_sets(known, listed, rows[0][0].text):
        return reading.at_most(Fit.POSSIBLE)
    if _may_have_weights(entries):
        cause = "what follows the first neighbour may be a weight, or another neighbour"
        fit = Fit.POSSIBLE if all(map(names.is_whole, known)) else Fit.STRAINED
        return reading.at_most(fit, table.mistake(cause, entries[0].row))
    if "0" not in known and len(entries) > 1 and all(e.neighbours[-1:] == ["0"] for e in entries):
        cause = "each line ends in 0, which may be a vertex or an end mark"
        return reading.at_most(Fit.STRAINED, table.mistake(cause, entries[0].row))
    return reading


def _may_have_weights(entries: Sequence[_Entry]) -> bool:
    """As in `1 -> 2 5`: a number after each neighbour, and these are not all vertices."""
    if any(len(entry.neighbours) % 2 for entry in entries) or _is_closed(entries):
        return False
    weights = [name for entry in entries for name in entry.neighbours[1::2]]
    if not weights or not all(map(names.is_number, weights)):
        return False
    ends = {name for entry in entries for name in (entry.vertex, *entry.neighbours[::2])}
    has_arrows = (
        any(sign in entries[0].row.text for sign in ">→") and "," not in entries[0].row.text
    )
    is_repeated = len({entry.vertex for entry in entries}) < len(entries)
    every = ends.union(weights)
    has_gaps = not all(map(names.is_whole, every)) or max(map(int, every)) > len(every)
    return has_arrows or is_repeated or (has_gaps and len(entries) > 1)


def _is_title(row: Row, mark: re.Match[str] | None) -> bool:
    if mark is None:
        return " " in row.text.strip() and not names.is_number(row.fields[0])
    is_wordy = heading_words.names_a_thing(mark[1]) and heading_words.names_neighbours(mark[2])
    return is_wordy or (not mark[2].strip() and "list" in heading_words.words_of(mark[1]))


def _unquoted(word: str) -> str:
    return next(iter(split(word, "\n")), "")


def _without_brackets(rest: str) -> str:
    rest = rest.strip().rstrip(",;.").strip()
    if rest in _NONE:
        return ""
    is_closed = rest[:1] + rest[-1:] in ("[]", "{}") and rest.count(rest[0]) == 1
    return rest[1:-1].strip() if is_closed else rest


def _on_several_lines(rows: Sequence[Row]) -> list[_Entry] | None:
    """As networkx writes it: a vertex and its degree, then a line for each neighbour."""
    entries, index = [], 0
    while index < len(rows):
        row = rows[index]
        if len(row.fields) != 2 or not names.is_whole(row.fields[1]):
            return None
        below = [other.fields for other in rows[index + 1 : index + 1 + int(row.fields[1])]]
        if any(fields[1:] and (fields[2:] or fields[1][:1] != "{") for fields in below):
            return None
        entries.append(_Entry(row, row.fields[0], [fields[0] for fields in below]))
        index += 1 + int(row.fields[1])
    return entries if index == len(rows) and _is_closed(entries) else None


def _unmarked(table: Table) -> GraphReading:
    rows, notes = table.rows, []
    titles = [title for title in rows[0].fields if title]
    is_headed = len(rows) > 1 and any(map(heading_words.names_neighbours, titles[1:]))
    if is_headed := is_headed and heading_words.names_a_thing(titles[0]):
        notes = skipped_lines([rows[0].number], f"the heading {shown(rows[0].text.strip())}")
        rows = rows[1:]
    heads = {row.fields[0] for row in rows}
    entries = []
    for row in rows:
        vertex, *fields = [field for field in row.fields if field]
        lists = (names.pieces_of(f) if _is_listed(f, heads) else [f] for f in fields)
        entries.append(_Entry(row, vertex, [name for pieces in lists for name in pieces]))
    fit = Fit.STRAINED
    if any(len(entry.neighbours) > 1 for entry in entries) and _is_tidy(entries):
        if is_headed or _is_closed(entries):
            fit = Fit.CERTAIN if _BY_NETWORKX.search(table.source.text) else Fit.PLAIN
        elif _could_be_weighted_edges_or_this(entries):
            fit = Fit.POSSIBLE
    elif _BY_NETWORKX.search(table.source.text) and _is_closed(entries):
        fit = Fit.CERTAIN
    has_operators = fit is Fit.POSSIBLE and all(
        entry.neighbours[0] in ("v", "V", "or") for entry in entries if entry.neighbours
    )
    is_like_a_formula = table.source.family is None and (table.separator == PIPE or has_operators)
    is_of_edges = fit is Fit.POSSIBLE and heading_words.opposites(titles)
    return _reading(
        table, entries, Fit.STRAINED if is_like_a_formula or is_of_edges else fit, notes
    )


def _is_listed(field: str, heads: set[str]) -> bool:
    if field in heads:
        return False
    is_led = names.lists_one_of(field, heads)
    return is_led or field.startswith("[") or names.is_list(str(field), heads)


def _is_closed(entries: Sequence[_Entry]) -> bool:
    """Whether each vertex has one line."""
    vertices = {entry.vertex for entry in entries}
    return len(vertices) == len(entries) and all(vertices.issuperset(e.neighbours) for e in entries)


def _is_tidy(entries: Sequence[_Entry]) -> bool:
    """Whether no vertex has two lines, is named twice on one, or is followed by its degree."""
    if len({entry.vertex for entry in entries}) < len(entries):
        return False
    if all(e.neighbours[:1] == [str(len(e.neighbours) - 1)] for e in entries):
        return False
    return all(len({e.vertex, *e.neighbours}) > len(e.neighbours) for e in entries)


def _could_be_weighted_edges_or_this(entries: Sequence[_Entry]) -> bool:
    """Lines of one length, in which what might be weights would make as good vertices."""
    if len({len(entry.neighbours) for entry in entries}) > 1:
        return False
    if len(entries) > 1 and len({entry.neighbours[0] for entry in entries}) == 1:
        return False
    times = Counter(frozenset((e.vertex, other)) for e in entries for other in e.neighbours)
    vertices = {vertex for edge in times for vertex in edge}
    if max(times.values()) > 1 or len({names.series_of(vertex) for vertex in vertices}) > 1:
        return False
    if all(map(names.is_whole, vertices)):
        return max(map(int, vertices)) <= len(vertices) - ("0" in vertices)
    ends = {name for entry in entries for name in (entry.vertex, entry.neighbours[0])}
    further = {name for entry in entries for name in entry.neighbours[1:]}
    return not ends.isdisjoint(further) or all(map(names.series_of, vertices))


def _reading(table: Table, entries: Sequence[_Entry], fit: Fit, notes: list[str]) -> GraphReading:
    reading = GraphReading(
        form=_FORM,
        kind="adjacency",
        edges=[(entry.vertex, other) for entry in entries for other in entry.neighbours],
        vertices=[entry.vertex for entry in entries],
        notes=[*table.notes, *notes],
        fit=fit,
    )
    homes = {name: e.row for e in entries[::-1] for name in (e.vertex, *e.neighbours)}
    for name, row in homes.items():
        table.check_name(name, row)
        if not isinstance(name, names.Quoted) and _is_odd(name):
            cause = f"{shown(name)} does not look like a vertex; if it is one, put it in quotes"
            return reading.at_most(Fit.STRAINED, table.mistake(cause, row, name))
    return reading


def _is_odd(name: str) -> bool:
    is_weight = names.is_number(name) and not names.is_whole(name)
    is_syntax = names.looks_like_syntax(name, True) or names.looks_like_logic(name, True)
    is_nested = re.search(r"[:(\[]|^\w+ [-–] \w+$", name) is not None or names.is_list(name)
    return not name or is_weight or is_syntax or is_nested or bool(_COUNT_WORD.fullmatch(name))

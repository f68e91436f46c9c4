"""Graphs as lists of edges: two vertices a line, or one that has no edge."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice

from yardspec.formats.graphs import columns, counts, heading_words
from yardspec.formats.graphs.edge_doubts import doubt_of
from yardspec.formats.graphs.headings import top_of
from yardspec.formats.instances.names import is_number, is_whole
from yardspec.formats.instances.reading import DIRECTED, Fit, GraphReading, skipped_lines
from yardspec.formats.instances.rows import PIPE, Row, Table, split
from yardspec.formats.mistakes import shown

_LINKS = ("-", "--", "---", "–", "—", "<->", "<-->", "↔")
_ARROWS = ("->", "-->", "=>", "→")
_WEIGHT = re.compile(r"[-+]?[0-9][0-9.,eE+-]*|\([-0-9.]+\)|\[\w+ ?=.*\]")
_FOOTER = re.compile(r"(?i)\W*(totals?\b.*|(end|eof)\W*|[0-9]+ (rows?|edges)\b.*)")
_MISSING = frozenset({"NA", "N/A", "NaN", "nan", "NULL", "null", "None", "<NA>"})
_SPACED_NAME = re.compile(r"[^\W\d]{2}[\w.'-]*(?: (?!or\b|OR\b)[^\W\d][\w.'-]+)+")
_SUFFIXES = (".csv", ".psv", ".tsv", ".edges", ".edgelist")
_MOST_LOOKALIKES = 3
_SAYS_DIRECTED = re.compile(r"(?i)(?<!un)directed\b")


def read_edge_list(table: Table) -> Iterator[GraphReading]:
    """With its first lines as edges, as a heading, and as counts."""
    table = replace(table, rows=[_without_link(row) for row in table.rows])
    if (lead := counts.counts_in_words(table.rows)) and (rest := table.rows[len(lead) :]):
        yield from _under_words(replace(table, rows=rest), lead)
        return
    size, fit = top_of(table)
    above, below = table.rows[:size], table.rows[size:]
    if not all(map(is_whole, table.source.columns or ())):
        fit = Fit.PLAIN
    if fit is Fit.PLAIN and not below:
        raise table.source.mistake("there is no edge under its heading")
    bare = {Fit.STRAINED: Fit.PLAIN, Fit.POSSIBLE: Fit.POSSIBLE}.get(fit, Fit.STRAINED)
    is_headed = fit is Fit.PLAIN
    if table.separator == PIPE and table.source.family is None:
        bare, fit = _beside_a_formula(table, bare, fit, above[-1])
    # The likelier comes first, since its doubts are the ones to tell.
    for has_top in (True, False) if is_headed else (False, True):
        if has_top and below:
            for reading in _readings(table, above, below):
                is_certain = fit is Fit.CERTAIN and reading.fit is Fit.PLAIN
                yield replace(
                    reading, kind="heading", fit=fit if is_certain else min(fit, reading.fit)
                )
        elif not has_top and all(map(is_whole, table.source.columns or ())):
            yield from (
                replace(r, kind="edges").at_most(bare) for r in _readings(table, [], table.rows)
            )
    if not is_headed:
        yield from _under_counts(table, [], table.rows, max(bare, fit))
    elif not heading_words.names_the_ends(above[-1].fields):
        yield from _under_counts(table, above, below, min(fit, Fit.PLAIN))


def _under_words(table: Table, lead: Sequence[Row]) -> Iterator[GraphReading]:
    """Under counts that say what they are, such as `n = 5`."""
    for reading in read_edge_list(table):
        if reading.kind != "counts" and reading.fit:
            with_counts = counts.counted(table, lead, table.rows, reading)
            if with_counts.is_broken and with_counts.doubt:
                raise with_counts.doubt
            yield with_counts


def _under_counts(
    table: Table, above: Sequence[Row], rows: Sequence[Row], fit: Fit
) -> Iterator[GraphReading]:
    for lead, rest in counts.ways_to_begin(rows):
        no_edge = GraphReading(form="an edge list", edges=[], notes=table.notes)
        for reading in _readings(table, above, rest, titled=False) if rest else [no_edge]:
            yield counts.counted(table, lead, rest, reading).at_most(fit)


def _beside_a_formula(table: Table, bare: Fit, fit: Fit, heading: Row) -> tuple[Fit, Fit]:
    """Lines such as `a|b` are clauses, unless something shows them to be a table."""
    rows = [row.fields for row in table.rows]
    fields = [field for row in rows for field in row]
    is_framed = all(row.text.strip().startswith("|") for row in table.rows)
    if is_framed or any(is_number(field) and not is_whole(field) for field in fields):
        return bare, fit
    if fit is Fit.PLAIN and heading_words.source_and_target(heading.fields):
        return Fit.STRAINED, Fit.CERTAIN
    last = rows[-1]
    is_even = len(rows) > 1 and all(len(row) == len(last) for row in rows)
    is_weighted = len(last) > 2 and not is_whole(last[0]) and all(is_whole(r[-1]) for r in rows[1:])
    has_spaces = any(map(_SPACED_NAME.fullmatch, fields))
    if is_even and (is_weighted or has_spaces or table.source.name.lower().endswith(_SUFFIXES)):
        return bare, fit
    is_wordy = is_even and any(map(heading_words.names_a_thing, map(_stem, heading.fields)))
    is_headed = fit is Fit.PLAIN and (is_wordy or all(map(is_number, last)))
    return Fit.STRAINED, Fit.POSSIBLE if is_headed else Fit.STRAINED


def _stem(title: str) -> str:
    return re.sub(r"[\W_]*[0-9]+$|[\W_]+\w$", "", title)


def _without_link(row: Row) -> Row:
    """`a -- b` is `a b`, and `a -> b : 2` is `a b 2`."""
    fields = row.fields
    if len(fields) > 2 and (fields[1] in _LINKS or fields[1] in _ARROWS):
        rest = [field for field in fields[3:] if field not in (":", "=")]
        if len(rest) < 2 + (fields[1] in _LINKS) and all(map(_WEIGHT.fullmatch, rest)):
            return row._replace(fields=[fields[0], fields[2].removesuffix(":"), *rest])
    return row


def _readings(
    table: Table, above: Sequence[Row], rows: Sequence[Row], titled: bool = True
) -> Iterator[GraphReading]:
    """One for each pair of columns that may be meant."""
    notes = [*table.notes, *(f"skipped line {r.number}: {shown(r.text.strip())}" for r in above)]
    titles: Sequence[str] = above[-1].fields if above and titled else ()
    if len(titles) > 1:
        notes[-1] = f"skipped line {above[-1].number}: the heading {shown(above[-1].text.strip())}"
        again = [row.number for row in rows if row.fields == titles]
        if heading_words.source_and_target(titles) and len(again) < len(rows):
            notes += skipped_lines(again, "the heading again")
            rows = [row for row in rows if row.fields != titles]
    if above and not heading_words.names_the_ends(titles) and not any(r.fields[1:] for r in rows):
        return
    if len(rows) > 1 and _is_footer(rows[-1], rows[:-1]):
        notes += skipped_lines([rows[-1].number], shown(rows[-1].text.strip()))
        rows = rows[:-1]
    width = max(len(row.fields) for row in rows)
    if len(titles) < 2 or (table.is_spaced and len(titles) > width):
        titles = _titles_in_a_comment(table, rows[0], width)
    is_indented = bool(above) and above[-1].text[0].isspace() and not rows[-1].text[0].isspace()
    titles = columns.aligned(titles, rows, is_indented)
    if table.source.columns:
        pairs = [columns.asked_for(table, titles, max(width, len(titles)))]
    else:
        pairs = columns.candidates(table, titles, rows)
    for pair in pairs:
        reading = _reading(table, titles, rows, pair, notes)
        for row in above:
            order = counts.order_in_a_title(row, len(rows))
            if order is not None and order != len(reading.formula.variables):
                cause = f"this counts {order:,} vertices, but the lines below name another number"
                reading = reading.at_most(Fit.STRAINED, table.mistake(cause, row))
        if len(pairs) > 1:
            flag = f"{pair[0] + 1},{pair[1] + 1}"
            reading = replace(reading, columns=flag).at_most(Fit.POSSIBLE)
        yield reading


def _is_footer(row: Row, rows: Sequence[Row]) -> bool:
    if row.fields in (["-1"], ["-1", "-1"]):
        return all(is_whole(field) for other in rows for field in other.fields[:2])
    is_known = any(row.fields[0] in other.fields for other in rows)
    is_numeric = all(is_number(field) for field in rows[-1].fields[:2] if field)
    text = " ".join(row.fields)
    is_apart = is_numeric or text[0] in "([" or row.fields[1:2] == [""]
    return not is_known and is_apart and bool(_FOOTER.fullmatch(text))


def _titles_in_a_comment(table: Table, first: Row, width: int) -> Sequence[str]:
    """As in `# time source target`."""
    titles = split(table.comments.get(first.number - 1, "").lstrip("#%/ "), table.separator)
    names_the_ends = heading_words.source_and_target(titles) or heading_words.twins(titles)
    return titles if len(titles) == width and names_the_ends else ()


def _reading(
    table: Table, titles: Sequence[str], rows: Sequence[Row], pair: columns.Pair, notes: list[str]
) -> GraphReading:
    ends = [[row.fields[i] for i in pair if i < len(row.fields) and row.fields[i]] for row in rows]
    names = {name for both in ends for name in both}
    spellings = _spellings(names)
    if spellings:
        ends = [[s for name in both if (s := spellings.get(name, name))] for both in ends]
    notes = [
        *notes,
        *_skipped_columns(titles, rows, pair),
        *(
            f"{shown(name)} is read as no vertex"
            for name in sorted(names)
            if spellings.get(name) == ""
        ),
        *_remarks(table, titles, rows, len(names)),
        *islice(_lookalikes(names), _MOST_LOOKALIKES),
    ]
    reading = GraphReading(
        form="an edge list",
        edges=[(both[0], both[1]) for both in ends if len(both) == 2],
        vertices=[both[0] for both in ends if len(both) == 1],
        notes=notes,
    )
    doubt = doubt_of(table, titles, rows, pair)
    return reading if doubt is None else reading.at_most(*doubt)


def _spellings(names: set[str]) -> dict[str, str]:
    """Among numbers, `NA` is nothing, and `2.0` and `2.0e+00` are 2, as data frames write it."""
    numbers = names - _MISSING
    if not numbers or not all(is_number(name) for name in numbers):
        return {}
    spellings = dict.fromkeys(names & _MISSING, "")
    floats = {name for name in numbers if re.fullmatch(r"[0-9]+\.0+|[0-9.]+[eE]\+[0-9]{2}", name)}
    is_uniform = floats == numbers and not any("+" in name for name in floats)
    if all(map(is_whole, numbers - floats)) and not is_uniform:
        spellings |= {name: f"{float(name):.0f}" for name in floats if float(name).is_integer()}
    return spellings


def _lookalikes(names: set[str]) -> Iterator[str]:
    """`Boston` and `BOSTON.` may be one place, though `a` and `A` are seldom one vertex."""
    firsts: dict[str, str] = {}
    for name in sorted(name for name in names if len(name) > 2):
        first = firsts.setdefault(unicodedata.normalize("NFKC", name).casefold().rstrip("."), name)
        if first != name:
            yield f"{shown(first)} and {shown(name)} are read as two vertices"


def _skipped_columns(titles: Sequence[str], rows: Sequence[Row], pair: columns.Pair) -> list[str]:
    samples = {i: field for row in rows[::-1] for i, field in enumerate(row.fields[:50]) if field}
    return [
        f"skipped column {i + 1}: "
        + (shown(titles[i]) if i < len(titles) and titles[i] else f"such as {shown(samples[i])}")
        for i in sorted(samples.keys() - set(pair))
    ]


def _remarks(table: Table, titles: Sequence[str], rows: Sequence[Row], order: int) -> Iterator[str]:
    comments = " ".join(list(table.comments.values())[:20])
    has_arrow = any(f" {arrow} " in row.text for row in rows[:20] for arrow in _ARROWS)
    is_typed_so = bool(titles) and any("Directed" in row.fields[2:] for row in rows)
    if has_arrow or is_typed_so or _SAYS_DIRECTED.search(comments):
        yield DIRECTED
    if (said := counts.stated_order(comments)) not in (None, order):
        yield f"a comment counts {said:,} vertices, but the lines name {order:,}"

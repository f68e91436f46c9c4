"""Where the edges of a list begin: under its titles and its heading, if it has any."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from yardspec.formats.graphs import heading_words as words
from yardspec.formats.instances.names import is_number, series_of
from yardspec.formats.instances.reading import Fit
from yardspec.formats.instances.rows import Row, Table

_MOST_ABOVE = 12
_LINKED = re.compile(r"\s*+\w++\s++(?:<?-++>?|[–—→↔])\s")
_COUNT_WORD = re.compile(r"(?i)(graph|nodes?|vertices|edges|order|size|[nmve])[:=]?")


class Top(NamedTuple):
    """The rows above the edges, of which the last may be a heading."""

    size: int
    fit: Fit
    """PLAIN if they are no edges, POSSIBLE if they may be, and STRAINED if they seem to be."""


def top_of(table: Table) -> Top:
    rows = table.rows
    is_named = words.names_the_ends(rows[0].fields) and not series_of(rows[0].fields[0])
    if _LINKED.match(rows[0].text) and not is_named:
        return Top(1, Fit.STRAINED)
    for index, row in enumerate(rows[: _MOST_ABOVE + 1]):
        if index and not _may_be_title(rows[index - 1], rows):
            if words.source_and_target(row.fields) and _stands_apart(row, rows[index + 1 :]):
                cause = "this heading is not the first line: remove what is above it"
                raise table.mistake(cause, row)
            break
        if fit := _by_its_words(row, rows[index + 1 :]):
            return Top(index + 1, fit)
    return _by_series(rows) or Top(1, _by_contrast(rows[0], rows[1:]))


def _may_be_title(row: Row, rows: Sequence[Row]) -> bool:
    filled = [field for field in row.fields if field]
    if len(filled) < 2:
        return not all(map(series_of, filled))
    if all(map(is_number, filled)):
        return False
    last = rows[-1].fields
    is_unlike = all(map(series_of, last[:2])) and not any(map(series_of, filled[:1]))
    return (is_unlike or len(filled) != len(last)) and _stands_apart(row, rows)


def _by_its_words(row: Row, below: Sequence[Row]) -> Fit | None:
    titles = row.fields
    if len(titles) < 2:
        return None
    if pair := words.source_and_target(titles):
        named = row._replace(fields=[titles[index] for index in pair])
        others = [other for other in below if other.fields != titles]
        return Fit.PLAIN if _stands_apart(named, others) else Fit.POSSIBLE
    if not below:
        return Fit.PLAIN if words.twins(titles) and words.names_a_thing(titles[0][:-1]) else None
    # The corner above an index is empty, as pandas and R write it.
    if len(titles) > 2 and not titles[0] and all(other.fields[0] for other in below):
        return Fit.PLAIN
    if any(map(is_number, titles)):
        return None
    if not _stands_apart(row, below):
        # `u,v,weight` may head a graph that has a vertex `u`.
        has_measure = any(len(title) > 1 and words.names_a_measure(title) for title in titles[2:])
        return Fit.POSSIBLE if has_measure and words.letters(titles) else None
    names = _names(below)
    if pair := words.twins(titles):
        stem = words.words_of(titles[pair[0]])[0]
        kin = (name for name in names if words.words_of(name)[:-1][:1] == [stem])
        if _mould(titles[pair[0]]) not in map(_mould, names) and (len(stem) == 1 or not any(kin)):
            return Fit.PLAIN if len(stem) > 1 or not any(map(_is_serial, names)) else Fit.POSSIBLE
    if sum(map(words.names_a_thing, titles)) > 1 or _heads_numbers(titles, below):
        return Fit.PLAIN
    if words.opposites(titles):
        are_alike = all(name.islower() and not series_of(name) for name in names)
        return Fit.POSSIBLE if are_alike else Fit.PLAIN
    return None


def _heads_numbers(titles: Sequence[str], below: Sequence[Row]) -> bool:
    """Whether there is a word above a further column of numbers."""
    if len(titles) < 3 or any(len(row.fields) > len(titles) for row in below):
        return False
    columns = ([f for row in below for f in row.fields[i : i + 1] if f] for i in range(len(titles)))
    return len(below[0].fields) == len(titles) and any(
        column and all(map(is_number, column)) for column in columns
    )


def _by_series(rows: Sequence[Row]) -> Top | None:
    """Rows of words above vertices that are all numbers, or letters, or such as `v1`."""
    series = {series_of(name) for name in _names(rows[min(_MOST_ABOVE, len(rows) - 1) :])}
    if None in series:
        return None
    is_edge = [
        all(series_of(f) in series for f in row.fields[:2] if f) for row in rows[:_MOST_ABOVE]
    ]
    size = max((index + 1 for index, fits in enumerate(is_edge) if not fits), default=0)
    if size == 0:
        return None
    above, body = rows[:size], rows[size:]
    width = max(len(row.fields) for row in body)
    like_edges = [row for row in above if len(row.fields) in (1, 2, width)]
    if size == 1 and _is_numbering(above[0].fields):
        return Top(1, Fit.PLAIN)
    if any(_COUNT_WORD.fullmatch(row.fields[0]) for row in like_edges if _has_number(row)):
        return Top(size, Fit.POSSIBLE)
    like_edges += [row for row in above if series_of(row.fields[0]) in series]
    if any(is_edge[:size]) or any(_is_in_use(row, rows) for row in like_edges):
        return Top(1, Fit.STRAINED) if size == 1 else None
    if any(all(map(series_of, row.fields[:2])) for row in like_edges):
        is_heading = series == {"number"} or words.letters(above[-1].fields)
        if not is_heading or len(above[-1].fields) == 1:
            return Top(1, Fit.STRAINED)
    is_doubtful = size > 1 and len(like_edges) >= size and not words.letters(above[-1].fields)
    # `a hub` above `b c` is an edge sooner than a heading.
    is_doubtful |= any(
        len(row.fields) in (2, width)
        and series_of(field) in series
        and row.fields[0] not in ("c", "C")
        for row in above
        for field in row.fields[:2]
    )
    return Top(size, Fit.POSSIBLE if is_doubtful else Fit.PLAIN)


def _by_contrast(first: Row, below: Sequence[Row]) -> Fit:
    """A first row of words that come nowhere else is a heading, or an edge on its own."""
    titles, names = first.fields[:2], _names(below)
    if not all(titles) or not below or not _stands_apart(first, below):
        return Fit.STRAINED
    if len(titles) == 1:  # A title, or the only vertex with no edge.
        is_wordy = not series_of(titles[0]) and not re.search(r":\s*\S", titles[0])
        return Fit.POSSIBLE if is_wordy and all(row.fields[1:] for row in below) else Fit.STRAINED
    if _is_numbering(first.fields) and not any(map(is_number, names)):
        return Fit.PLAIN
    if any(map(is_number, first.fields)):
        return Fit.STRAINED
    if all(map(series_of, titles)):
        if not words.letters(titles):
            return Fit.STRAINED
        if not any(series_of(name) == series_of(titles[0]) for name in names):
            return Fit.PLAIN
        codes = sorted({ord(name[0]) for name in (*titles, *names)})
        is_run = titles[0] in "aA" or codes[-1] - codes[0] < len(codes)
        if not is_run and titles == ["u", "v"] and len(below) > 1 and max(names) < "q":
            return Fit.PLAIN
        return Fit.STRAINED if is_run else Fit.POSSIBLE
    if all(title.islower() for title in titles) and not any(name.islower() for name in names):
        return Fit.PLAIN
    if len({_mould(name) for name in (*titles, *names)}) == 1 and not titles[0].isalpha():
        return Fit.STRAINED
    if all(name.isupper() and len(name) == len(titles[0]) for name in (*titles, *names)):
        return Fit.STRAINED
    others_connect = max(Counter(f for row in below for f in row.fields[:2]).values()) > 1
    is_wordy = any(words.names_a_thing(title) for title in titles)
    return Fit.POSSIBLE if others_connect or is_wordy else Fit.STRAINED


def _is_numbering(fields: Sequence[str]) -> bool:
    """How pandas heads columns that have no names."""
    return len(fields) > 1 and list(fields) == [str(number) for number in range(len(fields))]


def _is_serial(name: str) -> bool:
    return (series_of(name) or "").endswith("#")


def _mould(name: str) -> str:
    """`10.0.0.7` and `10.0.1.12` come from one."""
    return re.sub("[0-9]+", "0", name)


def _has_number(row: Row) -> bool:
    return any(map(is_number, row.fields))


def _is_in_use(row: Row, rows: Iterable[Row]) -> bool:
    return any(map(is_number, row.fields[:2])) or not _stands_apart(row, rows)


def _stands_apart(row: Row, rows: Iterable[Row]) -> bool:
    """Whether its words come in no other row."""
    own = {field for field in row.fields[:2] if field}
    return all(other is row or own.isdisjoint(other.fields) for other in rows)


def _names(rows: Iterable[Row]) -> set[str]:
    return {field for row in rows for field in row.fields[:2] if field}

"""Cutting the lines of a table into cells."""

import csv
import re
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import NamedTuple

from yardspec.support import limits

ALIGNED = "  "
"""Columns that are padded with tabs, or two spaces or more, so that a cell may hold single ones."""
DELIMITERS = ("\t", ",", ";", "|", "│", ALIGNED, " ", ":")

_BLANKS = " \t\xa0\u2007\u202f\u200b\u2060\ufeff"
_MARKED_OFF = ("''", "``", "“”")
# What Markdown, spreadsheets and database shells put under a heading and around a table.
_RULE_OR_COUNT = re.compile(
    r"[-=+|:\s\u2500-\u257f]*|```\w*|sep=."
    r"|[(\[]?\d+ rows?(?: in set.*| affected| selected| x \d+ columns)?[)\].]?"
)
# `#` also heads a column of numbers, and stands before them.
_COMMENT = re.compile(r"\s*(?://|#(?![,;|\t\d])|(?:%|--)(?: (?![,;|])|$))")


class Row(NamedTuple):
    number: int
    line: str
    cells: list[str]
    """Without the empty ones at its end."""
    fault: str = ""
    """Why it could not be cut."""


def rows_of(lines: Iterable[str], delimiter: str) -> Iterator[Row]:
    numbered = enumerate(lines, 1)
    for number, line in numbered:
        if row := row_at(number, line, delimiter, numbered):
            yield row


def row_at(
    number: int, line: str, delimiter: str, following: Iterable[tuple[int, str]] = ()
) -> Row | None:
    """`None` if it holds nothing. A quoted cell may take some of the `following` lines."""
    if len(line) > limits.LISTED_LINE.most:
        return Row(number, "", [], limits.LISTED_LINE.refusal)
    if _COMMENT.match(line) or _RULE_OR_COUNT.fullmatch(line):
        return None
    try:
        cells = _cut(line, (f"{more}\n" for _, more in following), delimiter)
    except csv.Error:
        return Row(number, line, [], "a quoted cell does not end where it should")
    cells = [cell.strip(_BLANKS) for cell in cells]
    if "'" in line or "`" in line or "“" in line:
        cells = [cell[1:-1] if cell[:1] + cell[1:][-1:] in _MARKED_OFF else cell for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return Row(number, line, cells) if cells else None


def _cut(line: str, following: Iterator[str], delimiter: str) -> list[str]:
    before, _, remark = line.partition(" //")
    if remark and '"' not in line and (delimiter == " " or delimiter not in remark):
        line = before
    if delimiter == ALIGNED:
        return re.split(r"\s{2,}|\t", line.strip())
    if delimiter == " ":
        line = line.replace("\xa0", " ").strip()
    if '"' not in line:
        return line.split(None if delimiter == " " else delimiter)
    line = re.sub(rf'" +(?={re.escape(delimiter)}|$)', '"', line)
    text = chain([f"{line}\n"], following)
    return next(csv.reader(text, delimiter=delimiter, skipinitialspace=True, strict=True))

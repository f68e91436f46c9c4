"""Text as rows of fields: its comments, its quotation marks and its separator."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from yardspec.formats.instances.names import Quoted, is_list, is_number, is_unbalanced, series_of
from yardspec.formats.instances.reading import Source, skipped_comments
from yardspec.formats.mistakes import shown
from yardspec.support import limits
from yardspec.support.errors import InputError
from yardspec.support.text import printable

SPACES = r"\s+"
PIPE = r"\|"
_TAB, _GAP, _EITHER = r"\t", r" {2,}", "[,;]"

_QUOTED = r""""(?:[^"\\]|""|\\"(?=[^\s,;|])|\\"(?=.*?")|\\)*+"|'[^']*+'|“[^“”]*+”|‘[^‘’]*+’"""
_GROUP = r"\{(?:[^{}]|\{[^{}]*+\})*+\}|\([^()]*+\)|\[[^\[\]]*+\]"
_SPECIAL = re.compile(r"""["'“‘{(\[]""")
_COMMENT = re.compile(r"""("[^"]*+"|(?<!\w)'[^']*+'(?!\w))|(?<!\S)(?://|%|```|#(?![0-9]+[,;\t]))""")
_TIGHT_COMMENT = re.compile(r"\s*+[0-9]++(?:[\s,;]++[0-9.]++)++(?=#|//)")
_BLOCK_COMMENT = re.compile(r"^[^\S\n]*+/\*(?:(?!/\*).)*?\*/[^\S\n]*+$", re.MULTILINE | re.DOTALL)
_CELL = r'(?:"(?:[^"]++|"")*+"|[^",;\t\n]*+)'
_BROKEN_ROW = re.compile(  # A spreadsheet's row with a line break between quotation marks.
    rf'^(?![#%/])(?=(?:[^"\n]*+"[^"\n]*+")*+[^"\n]*+"){_CELL}(?:[,;\t]{_CELL})++$', re.MULTILINE
)
_RULE = re.compile(r"[\s|+:]*+[-=─]{2}[-=─\s|+:]*+|sep=.")
_SAMPLE = 200


class Row(NamedTuple):
    number: int
    text: str
    """Without its comment."""
    fields: list[str]
    """With no empty one at the end."""


@dataclass(frozen=True)
class Table:
    source: Source
    rows: list[Row]
    separator: str
    comments: dict[int, str]
    """The lines that are only a comment or a rule, by number."""

    @property
    def is_spaced(self) -> bool:
        return self.separator == SPACES

    @property
    def notes(self) -> list[str]:
        return skipped_comments(list(self.comments))

    def mistake(self, cause: str, row: Row, field: str = "") -> InputError:
        return self.source.mistake(cause, row.number, max(0, row.text.find(field)) + 1)

    def check_name(self, name: str, row: Row) -> None:
        if name.count('"') % 2 and not isinstance(name, Quoted):
            raise self.mistake("this quotation mark is never closed", row, '"')
        if printable(name) != name:
            raise self.mistake(f"the name {shown(name)} holds a control character", row, name)


def read_table(source: Source) -> Table:
    limits.INSTANCE_ROWS.check(source.text.count("\n"), source.place())
    lines, comments = {}, {}
    unblocked = _BLOCK_COMMENT.sub(
        lambda block: "// " + block[0].replace("\n", "\n// "), source.text
    )
    for number, line in enumerate(_BROKEN_ROW.sub(_on_one_line, unblocked).split("\n"), start=1):
        text = _without_comment(line)
        if text.strip() and not _RULE.fullmatch(text):
            lines[number] = text
        elif line.strip():
            comments[number] = line.strip()
    texts = list(lines.values())
    separator = _separator(texts if len(texts) < _SAMPLE else texts[-_SAMPLE:])
    if separator == SPACES and all(
        text.rstrip().endswith((";", ",")) for text in texts[1:-1] or texts[:1]
    ):
        lines = {number: text.rstrip().rstrip(";,") for number, text in lines.items()}
    rows = [Row(number, text, split(text, separator)) for number, text in lines.items()]
    rows = [row for row in rows if row.fields]
    if separator == _TAB:
        rows = _with_tabs_as_spaces(rows)
    return Table(source, _without_margin(rows), separator, comments)


def _on_one_line(row: re.Match[str]) -> str:
    """The lines below keep their numbers."""
    return row[0].replace("\n", " ") + "\n" * row[0].count("\n")


def split(text: str, separator: str) -> list[str]:
    if not _SPECIAL.search(text):
        fields = (
            text.split() if separator == SPACES else re.split(separator, _trimmed(text, separator))
        )
        fields = [field.strip() for field in fields]
    else:
        fields = [
            _unquoted(m[1].strip()) for m in _field(separator).finditer(_trimmed(text, separator))
        ]
    while fields and not fields[-1]:
        fields.pop()
    return fields


def _trimmed(text: str, separator: str) -> str:
    return text.strip() if separator in (SPACES, _GAP) else text


@cache
def _field(separator: str) -> re.Pattern[str]:
    """A separator inside quotation marks or brackets is none."""
    end = f"(?:{separator}|$)"
    padding = "" if separator in (SPACES, _GAP) else " *+"
    whole = f"{padding}(?:{_QUOTED}|{_GROUP}){padding}"
    return re.compile(rf'({whole}(?={end})|(?:(?<!\S)"[^"]*+"|.)*?(?={end})){end}')


def _unquoted(field: str) -> str:
    marks = field[:1] + field[-1:]
    if len(field) < 2 or marks not in ('""', "''", "“”", "‘’") or not re.fullmatch(_QUOTED, field):
        return field
    return Quoted(field[1:-1].replace('""', '"').replace('\\"', '"').strip())


def _without_comment(line: str) -> str:
    """`Route #5` between commas is a name, and so is `C#`."""
    if numbers := _TIGHT_COMMENT.match(line):
        return numbers[0]
    for match in _COMMENT.finditer(line):
        is_name = re.match("#[0-9]+$", line[match.start() :]) and re.search(r"[,;\t]", line)
        if not match[1] and not is_name:
            return line[: match.start()]
    return line


def _separator(texts: Sequence[str]) -> str:
    """The one that parts the most lines, if it parts half of them or the last."""
    counts: dict[str, tuple[int, int]] = {}
    for separator in (_TAB, ";", ",", PIPE, _GAP):
        rows = [split(text, separator) for text in texts]
        parted = [_is_parted(text, row, separator) for text, row in zip(texts, rows, strict=True)]
        firsts = [field for row, p in zip(rows, parted, strict=True) if p for field in row[:2]]
        bad = sum(map(_is_badly_cut, firsts))
        if not any(parted) or not (parted[-1] or 2 * sum(parted) >= len(texts)):
            continue
        if separator == _GAP and not (all(parted) and _are_aligned_names(rows)):
            continue
        if 3 * bad < len(firsts):
            counts[separator] = sum(parted), -len(set(firsts)) * (separator in ";,")
            if separator == _TAB and all(parted):
                return _TAB
    signs = [{sign for sign in ",;" if len(split(text, sign)) > 1} for text in texts]
    if counts.keys() & {",", ";"} and {","} in signs and {";"} in signs and {",", ";"} not in signs:
        return _EITHER
    if counts.keys() & {",", ";"}:
        counts.pop(_GAP, None)
    return max(counts, key=counts.__getitem__, default=SPACES)


def _is_badly_cut(field: str) -> bool:
    if isinstance(field, Quoted) or (field.startswith("[") and field.endswith("]")):
        return False
    return is_list(field) or is_unbalanced(field) or field.endswith((",", ";"))


def _is_parted(text: str, fields: list[str], separator: str) -> bool:
    """`4,` is a vertex with no edge, but a tab at either end of a line says nothing."""
    if separator in ";,":
        return len(fields) > 1 or text.rstrip().endswith(separator)
    return sum(map(bool, fields)) > 1


def _are_aligned_names(rows: Sequence[list[str]]) -> bool:
    has_space = any(" " in field and not isinstance(field, Quoted) for r in rows for field in r[:2])
    return has_space and not any(is_number(row[1]) or row[1].startswith(("{", "-")) for row in rows)


def _with_tabs_as_spaces(rows: list[Row]) -> list[Row]:
    """Typed lists mix tabs with spaces, and line names up by several tabs."""
    names = {field for row in rows if len(row.fields) > 1 for field in row.fields}
    are_pairs = all(sum(map(bool, row.fields)) <= 2 for row in rows)

    def fields(row: Row) -> list[str]:
        words = split(row.text, SPACES) if len(row.fields) == 1 else []
        if words and (names.intersection(words) or all(map(series_of, words))):
            return row.fields if row.fields[0] in names else words
        return [field for field in row.fields if field] if are_pairs else row.fields

    return [row._replace(fields=fields(row)) for row in rows]


def _without_margin(rows: list[Row]) -> list[Row]:
    """Columns that are empty throughout are no columns."""
    used = {index for row in rows for index, field in enumerate(row.fields) if field}
    if len(used) == max(used, default=-1) + 1:
        return rows
    return [r._replace(fields=[f for i, f in enumerate(r.fields) if i in used]) for r in rows]

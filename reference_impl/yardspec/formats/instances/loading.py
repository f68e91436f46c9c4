"""Reading an instance in any of its forms, told apart by content."""

import os
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import Literal, get_args

from yardspec.formats.decoding import STANDARD_INPUT, name_of, read_text, tidy
from yardspec.formats.formulas.notation import read_notation
from yardspec.formats.instances.formula import Formula
from yardspec.formats.instances.kinds import FormulaKind, Kind
from yardspec.formats.instances.reading import DIRECTED, Reading, Source
from yardspec.formats.instances.signatures import read_by_signature, refuse_by_name
from yardspec.formats.mistakes import unknown
from yardspec.support import limits
from yardspec.support.errors import InputError, Place, warn

_LIKE_A_PATH = re.compile(r"[^|&∨∧()\n]*(?:/(?!\\)[^|&∨∧()\n]*|\.\w+)")
_PLAINLY_A_FORMULA = re.compile(r"\s*+\(\w++(?: ?[|∨] ?\w++)++\)\s*+[&∧]")
_INVISIBLE = re.compile("[\u200b\u2060\ufeff]")


def load_formula(
    source: str | os.PathLike[str],
    kind: Kind | None = None,
    *,
    columns: Sequence[str | int] | None = None,
) -> Formula:
    """From a file, from standard input for `-`, or from a formula typed in their place.

    Text that can be read in two ways is refused, unless `kind` says which, as `--as` does.
    `columns` are the two of a table that hold the ends of its edges, by title or from 1.
    """
    reading = load_instance(source, kind, columns)
    if DIRECTED in reading.notes:
        warn(f"warning: {DIRECTED}")
    return reading.formula


def load_instance(
    source: str | os.PathLike[str], kind: Kind | None, columns: Sequence[str | int] | None
) -> Reading:
    if isinstance(source, str) and not _names_a_file(source):
        reading = read_instance(source, "<formula>", kind, columns, is_typed=True)
        # A mistyped file name, or a shell variable that is not set.
        if re.fullmatch(r"\s*[\w-]*\s*", source) and not reading.formula.is_graph:
            warn(f"warning: `{source}` is no file, so it is read as a formula: {reading.formula}")
        return reading
    text = read_text(source)
    if not text.strip():
        raise InputError("the file is empty", Place(name_of(source)))
    return read_instance(text, name_of(source), kind, columns)


def read_formula(text: str, name: str = "<text>", kind: Kind | None = None) -> Formula:
    return read_instance(text, name, kind).formula


def read_instance(
    text: str,
    name: str = "<text>",
    kind: Kind | None = None,
    columns: Sequence[str | int] | None = None,
    *,
    is_typed: bool = False,
) -> Reading:
    if kind is not None and kind not in get_args(Kind):
        raise InputError(unknown("kind", str(kind), get_args(Kind)))
    titles = None if columns is None else [str(column).strip() for column in columns]
    if titles is not None and (
        isinstance(columns, str) or len(titles) != 2 or len(set(titles)) != 2
    ):
        raise InputError("give two columns, by their titles or their numbers, as in --columns 2,3")
    _check_size(text, Place(name))
    text = _INVISIBLE.sub("", unicodedata.normalize("NFC", tidy(text)))
    source = Source(text, name, is_typed, _family(kind), titles)
    if reading := read_by_signature(source):
        if titles:
            raise source.mistake(f"this is {reading.form}, which has no columns to choose")
        return reading
    if kind in (None, "formula", "graph") and not titles:
        refuse_by_name(source)
    if kind in (None, "formula") and not titles and _PLAINLY_A_FORMULA.match(text):
        return next(read_notation(replace(source, family="formula")))

    from yardspec.formats.instances.choosing import choose  # It loads every reader of graphs.

    return choose(source, kind)


def _check_size(text: str, place: Place) -> None:
    limits.INSTANCE_TEXT.check(len(text), place)
    first = text.lstrip()[:1]
    if first in ("[", "{"):
        limits.PARSED_TEXT.check(len(text), place)
    if first != "<":
        words = islice(re.finditer(r"[\w.]++", text), limits.INSTANCE_WORDS.most + 1)
        limits.INSTANCE_WORDS.check(sum(1 for _ in words), place)


def _family(kind: Kind | None) -> Literal["formula", "graph"] | None:
    if kind is None:
        return None
    return "formula" if kind in ("formula", *get_args(FormulaKind)) else "graph"


def _names_a_file(source: str) -> bool:
    if source == STANDARD_INPUT or (os.path.lexists(source) and not Path(source).is_dir()):
        return True
    return "\\/" not in source and _LIKE_A_PATH.fullmatch(source) is not None

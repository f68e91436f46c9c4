"""Reading an instance in any of its forms, told apart by content."""

import os
import re
from pathlib import Path
from typing import Literal, TypeAlias

from yardspec.formats.decoding import STANDARD_INPUT, name_of, read_text, tidy
from yardspec.formats.formulas.notation import read_formula_text
from yardspec.formats.graphs.edge_lists import read_edge_list
from yardspec.formats.instances.dimacs import DIMACS_HEADER, read_dimacs
from yardspec.formats.instances.formula import Formula
from yardspec.support.errors import InputError, Place, warn

Kind: TypeAlias = Literal["formula", "graph"]

_COMMENT = re.compile(r'"[^"\n]*"|(?://|#|%).*')
_OPERATOR = re.compile(r"[|&∨∧()!~¬\\]|\s(?:and|or)[^\S\n]+\w", re.IGNORECASE)
_LIKE_A_PATH = re.compile(r"[^|&∨∧()\n]*(?:/(?!\\)[^|&∨∧()\n]*|\.\w+)")


def load_formula(source: str | os.PathLike[str], kind: Kind | None = None) -> Formula:
    """From a file, from standard input for `-`, or from a formula typed in their place.

    A file with no DIMACS header and no operator is an edge list, unless `kind` says otherwise.
    """
    if isinstance(source, str) and not _names_a_file(source):
        formula = read_formula(source, "<formula>", kind or "formula")
        # A mistyped file name, or a shell variable that is not set.
        if re.fullmatch(r"\s*[\w-]*\s*", source):
            warn(f"warning: `{source}` is no file, so it is read as a formula: {formula}")
        return formula
    text = read_text(source)
    if not text.strip():
        raise InputError("the file is empty", Place(name_of(source)))
    return read_formula(text, name_of(source), kind)


def read_formula(text: str, name: str = "<text>", kind: Kind | None = None) -> Formula:
    text = tidy(text)
    if DIMACS_HEADER.search(text):
        return read_dimacs(text, name)
    if kind == "formula" or (kind is None and _OPERATOR.search(_COMMENT.sub("", text))):
        return read_formula_text(text, name)
    return read_edge_list(text, name)


def _names_a_file(source: str) -> bool:
    if source == STANDARD_INPUT or (os.path.lexists(source) and not Path(source).is_dir()):
        return True
    return "\\/" not in source and _LIKE_A_PATH.fullmatch(source) is not None

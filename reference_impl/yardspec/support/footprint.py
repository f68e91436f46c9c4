"""The files that a piece of work imports and is to write. No file may be both."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field

from yardspec.support.errors import InputError, Place
from yardspec.support.files import Stamp, is_same_file, stamp


@dataclass
class Footprint:
    imports: dict[str, Stamp] = field(default_factory=dict)
    """Each as it was just before it was read. One that is missing is here too."""
    outputs: list[str] = field(default_factory=list)


_current: ContextVar[Footprint | None] = ContextVar("footprint", default=None)


@contextmanager
def recording() -> Iterator[Footprint]:
    token = _current.set(footprint := Footprint())
    try:
        yield footprint
    finally:
        _current.reset(token)


def note_import(path: str | os.PathLike[str]) -> None:
    if footprint := _current.get():
        footprint.imports.setdefault(os.fspath(path), stamp(path))
        for output in footprint.outputs:
            _keep_apart(output, os.fspath(path))


def note_output(path: str) -> None:
    if footprint := _current.get():
        footprint.outputs.append(path)
        for imported in footprint.imports:
            _keep_apart(path, imported)


def _keep_apart(output: str, imported: str) -> None:
    if is_same_file(output, imported):
        cause = "cannot write: the command reads it, through an import; name another file"
        raise InputError(cause, Place(output))

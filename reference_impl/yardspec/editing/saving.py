"""The file that is being edited."""

import hashlib
import os
from pathlib import Path
from threading import Lock
from typing import NamedTuple

from yardspec.formats.decoding import Saved, decode, read_saved
from yardspec.support.errors import InputError, Place
from yardspec.support.files import write_atomically

_NEW = Saved("", "utf-8", has_mark=False, newline="\n")


class Snapshot(NamedTuple):
    saved: Saved
    version: str | None
    """Of its content, or `None` if there is no file."""


class File:
    def __init__(self, name: str) -> None:
        self.name = name
        self._saving = Lock()

    def read(self) -> Snapshot:
        if not Path(self.name).exists():
            return Snapshot(_NEW, None)
        if not os.path.isfile(self.name):  # noqa: PTH113
            raise InputError("this is not an ordinary file", Place(self.name))
        return _snapshot(read_saved(Path(self.name)))

    def save(self, text: str, version: str | None) -> Snapshot:
        """Replace that version, and no other. The file keeps its encoding and its line ends."""

        def check() -> None:
            if self.read().version != version:
                raise InputError("another program has changed the file, so nothing was saved")

        with self._saving:
            saved = self.read().saved._replace(text=text)
            try:
                content = saved.encode(text)
            except UnicodeEncodeError:
                # An old code page cannot hold every letter.
                content = saved._replace(encoding="utf-8").encode(text)
            # What could not be opened again, such as a pasted control code, is refused here.
            written = saved._replace(text=decode(content, self.name))
            write_atomically(self.name, content, last_check=check)
        return _snapshot(written)


def _snapshot(saved: Saved) -> Snapshot:
    return Snapshot(saved, hashlib.sha256(saved.text.encode()).hexdigest())

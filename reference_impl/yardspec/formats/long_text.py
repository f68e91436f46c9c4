"""A text that may be too long to hold, and is read more than once."""

import codecs
import io
import os
import tempfile
from collections.abc import Generator, Iterator
from contextlib import ExitStack, closing, suppress
from typing import IO

from yardspec.formats import decoding
from yardspec.support import limits
from yardspec.support.errors import Place

BLOCK = 2**18


class LongText:
    """In UTF-8, or in UTF-16 with its mark, it stays on disk. Any other is decoded whole."""

    def __init__(self, start: bytes, rest: IO[bytes], name: str, files: ExitStack) -> None:
        """`start` has been read from `rest`, which may be closed afterwards."""
        self.name = name
        self._encoding = _encoding_of(start)
        self._file: IO[bytes]
        if decoding.size_of(rest) and rest.tell() == len(start):
            self._file = files.enter_context(os.fdopen(os.dup(rest.fileno()), "rb"))
        else:
            self._file = files.enter_context(tempfile.TemporaryFile())  # noqa: SIM115
            self._file.write(start)
            while block := rest.read(BLOCK):
                limits.PIPED_LIST.check(self._file.tell() + len(block), Place(name))
                self._file.write(block)
        self._whole = None if self._is_clean() else self._decoded()

    def blocks(self) -> Iterator[str]:
        """The text, cut at line ends, which are left out."""
        return self._read() if self._whole is None else _blocks(io.StringIO(self._whole))

    def _is_clean(self) -> bool:
        with suppress(UnicodeError), closing(self._read()) as blocks:
            return not any(map(decoding.holds_control_code, blocks))
        return False

    def _decoded(self) -> str:
        self._file.seek(0)
        return decoding.decode(self._file.read(limits.FILE_SIZE.most + 1), self.name)

    def _read(self) -> Generator[str, None, None]:
        self._file.flush()
        os.lseek(self._file.fileno(), 0, os.SEEK_SET)
        with open(self._file.fileno(), encoding=self._encoding, closefd=False) as text:
            yield from _blocks(text)


def glimpse(start: bytes) -> str:
    """Enough of the text to tell its format."""
    return decoding.tidy(start.decode(_encoding_of(start), "replace"))


def _encoding_of(start: bytes) -> str:
    return "utf-16" if start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) else "utf-8"


def _blocks(text: IO[str]) -> Iterator[str]:
    while block := text.read(BLOCK):
        if not block.endswith("\n"):
            # Of a line that is too long, it is enough to see that it is.
            block += (rest := text.readline(limits.LISTED_LINE.most + 1))
            while rest and not rest.endswith("\n"):
                rest = text.readline(BLOCK)
        yield decoding.tidy(block).removesuffix("\n")

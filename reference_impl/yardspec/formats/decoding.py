"""The one place where users' files become text."""

import io
import os
import re
import stat
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, NamedTuple

from yardspec.formats.links import refuse_link
from yardspec.formats.mistakes import shown
from yardspec.support import limits
from yardspec.support.errors import InputError, Place, warn

STANDARD_INPUT = "-"

# UTF-32 comes first: its little-endian mark begins with that of UTF-16.
_ENCODINGS = ("utf-32-le", "utf-32-be", "utf-8", "utf-16-le", "utf-16-be")
_CONTROL_CODE = re.compile("[\x00-\x08\x0e-\x1a\x1c-\x1f]")
# A byte that is not UTF-8 is first read as the surrogate 0xDC00 above it.
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
# 0xA0 is a no-break space in every Windows code page.
_DOUBTFUL = re.compile("//[^\n]*|([\udc80-\udc9f\udca1-\udcff]+)")
# As Windows reads it: the five bytes that the code page leaves out stand for themselves.
_WINDOWS_1252 = {
    0xDC00 + byte: bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(128, 256)
}
_UNPACK, _EXPORT = "unpack it first", "save it as text, such as CSV"
_BINARY_FORMATS = (
    (rb"\x1f\x8b", "packed by gzip", _UNPACK),
    (rb"BZh[1-9]1AY&SY", "packed by bzip2", _UNPACK),
    (rb"\xfd7zXZ\0", "packed by xz", _UNPACK),
    (rb"\x28\xb5\x2f\xfd", "packed by zstd", _UNPACK),
    (rb"PK\x03\x04", "a zip archive or a spreadsheet (.xlsx, .ods)", f"{_UNPACK}, or {_EXPORT}"),
    (rb"\xd0\xcf\x11\xe0", "an Office document (.xls, .doc)", _EXPORT),
    (rb"SQLite format 3\0", "an SQLite database", _EXPORT),
    (rb"PAR1\x15", "a Parquet table", _EXPORT),
    (rb"\x93NUMPY", "a NumPy array", _EXPORT),
    (rb"MATLAB \d\.\d MAT-file", "MATLAB's .mat", _EXPORT),
    (rb"\x80[\x02-\x05]", "a Python pickle", _EXPORT),
    (rb"%PDF-\d", "a PDF", _EXPORT),
)


class Saved(NamedTuple):
    """A file's text, and how it was saved."""

    text: str
    encoding: str
    has_mark: bool
    newline: str

    def encode(self, text: str) -> bytes:
        """Other text, saved in the same way."""
        text = "\ufeff" * self.has_mark + text.replace("\n", self.newline)
        if self.encoding == "cp1252":
            strays = {ord(letter): stray for stray, letter in _WINDOWS_1252.items()}
            return text.translate(strays).encode("ascii", "surrogateescape")
        return text.encode(self.encoding)


def name_of(source: str | os.PathLike[str]) -> str:
    """What messages call a source."""
    if not isinstance(source, str | os.PathLike):
        raise InputError(f"expected the path of a file, not {type(source).__name__}")
    return "<stdin>" if source == STANDARD_INPUT else os.fspath(source)


def read_text(source: str | os.PathLike[str]) -> str:
    """The text of a file, or of standard input for `-`, with `\\n` between its lines."""
    return read_saved(source).text


def read_saved(source: str | os.PathLike[str]) -> Saved:
    with opened(source) as file:
        data = read_rest(file, name_of(source))
    return _decode(data, name_of(source))


def decode(data: bytes, name: str) -> str:
    return _decode(data, name).text


def tidy(text: str) -> str:
    """The text with no byte-order mark or end-of-file mark, and with `\\n` between its lines."""
    if not isinstance(text, str):
        raise InputError(f"expected text, not {type(text).__name__}")
    return text.lstrip("\ufeff").removesuffix("\x1a").replace("\r\n", "\n").replace("\r", "\n")


def place_at(name: str, text: str, offset: int) -> Place:
    start = text.rfind("\n", 0, offset) + 1
    end = text.find("\n", offset)
    line = text[start:] if end < 0 else text[start:end]
    return Place(name, text.count("\n", 0, start) + 1, offset - start + 1, line)


def holds_control_code(text: str) -> bool:
    return _CONTROL_CODE.search(text) is not None


def size_of(file: IO[bytes]) -> int:
    """0 for what is not a file on disk."""
    with suppress(io.UnsupportedOperation):
        if stat.S_ISREG((status := os.fstat(file.fileno())).st_mode):
            return status.st_size
    return 0


def read_rest(file: IO[bytes], name: str, start: bytes = b"") -> bytes:
    """With what was read before. A file that is too large is refused unread."""
    limits.FILE_SIZE.check(size_of(file), Place(name))
    return start + file.read(limits.FILE_SIZE.most + 1 - len(start))


@contextmanager
def opened(source: str | os.PathLike[str]) -> Iterator[IO[bytes]]:
    """A failure to open or to read it becomes an `InputError`."""
    place = Place(name_of(source))
    try:
        if source == STANDARD_INPUT:
            if sys.stdin is None:
                raise InputError("standard input is closed", place)
            yield sys.stdin.buffer
            return
        if not os.fspath(source):
            raise InputError("the name of the file is empty")
        if Path(source).is_dir():
            raise InputError("this is a directory, not a file", place)
        with Path(source).open("rb") as file:
            yield file
    except FileNotFoundError:
        refuse_link(place.file, place)
        raise InputError("no such file", place) from None
    except OSError as error:
        raise InputError(f"cannot read: {error.strerror}", place) from None
    except InputError:
        raise
    except ValueError:
        raise InputError("no file can have this name", place) from None


def _decode(data: bytes, name: str) -> Saved:
    limits.FILE_SIZE.check(len(data), Place(name))
    for start, what, advice in _BINARY_FORMATS:
        if re.match(start, data):
            raise InputError(f"this is a binary file, {what}; {advice}", Place(name))
    marked = next((e for e in _ENCODINGS if data.startswith("\ufeff".encode(e))), None)
    encoding = marked or _unmarked_encoding(data)
    try:
        raw = data.decode(encoding, "surrogateescape" if encoding == "utf-8" else "strict")
    except UnicodeDecodeError as error:
        cause = f"the file begins as {encoding.upper()}, but byte {error.start:,} is not"
        raise InputError(f"{cause}: it is damaged or binary", Place(name)) from None
    newline = "\r\n" if "\r\n" in raw else "\n"
    if control := _CONTROL_CODE.search(raw.removesuffix("\x1a")):
        cause = f"this is a binary file, not text: it holds the byte {ord(control.group()):#04x}"
        raise InputError(cause, Place(name, raw.count("\n", 0, control.start()) + 1))
    if raw.isascii() or not _STRAY_BYTE.search(raw):
        return Saved(tidy(raw), encoding, marked is not None, newline)
    # Either UTF-8 with a letter pasted in from a code page, or all in a code page.
    strays = len(_STRAY_BYTE.findall(raw))
    if not marked and 2 * strays > len(raw) - len(raw.encode("ascii", "ignore")):
        encoding, raw = "cp1252", data.decode("ascii", "surrogateescape")
    _warn_of_guess(tidy(raw), name)
    return Saved(tidy(raw).translate(_WINDOWS_1252), encoding, marked is not None, newline)


def _unmarked_encoding(data: bytes) -> str:
    """Our formats are mostly ASCII, which wide encodings pad with zeros in a telling way."""
    start = data[:4096]
    if b"\0" in start:
        for encoding in _ENCODINGS:
            sample = start.decode(encoding, "replace")
            if "\0" not in sample and 2 * sum(map(str.isascii, sample)) > len(sample):
                return encoding
    return "utf-8"


def _warn_of_guess(text: str, name: str) -> None:
    """No file says which code page it is in. That matters only outside comments."""
    if doubt := next((match for match in _DOUBTFUL.finditer(text) if match.group(1)), None):
        guess = shown(doubt.group().translate(_WINDOWS_1252))
        warn(
            f"{place_at(name, text, doubt.start())}: warning: this is not UTF-8, so it was read in "
            f"the Western Windows code page, as {guess}; if that is wrong, save the file as UTF-8"
        )

"""Writing files so that a failure loses nothing, and telling files and their changes apart."""

import os
import shutil
from collections.abc import Callable
from pathlib import Path
from typing import TypeAlias

from yardspec.support.errors import InputError, Place

Stamp: TypeAlias = tuple[int, int, int] | None


def stamp(path: str | os.PathLike[str]) -> Stamp:
    """A value that changes when the file does. It is `None` for a missing file."""
    try:
        status = Path(path).stat()
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_size, status.st_ino


def is_same_file(first: str, second: str) -> bool:
    """A device such as /dev/null loses nothing by being named twice."""
    try:
        return os.path.samefile(first, second) and os.path.isfile(first)  # noqa: PTH113, PTH121
    except OSError:
        return os.path.realpath(first) == os.path.realpath(second)
    except ValueError:
        return False


def check_writable(path: str | os.PathLike[str]) -> None:
    """Refuse now, before any long work, a path that could not be written afterwards."""
    name = os.fspath(path)
    if not name:
        raise InputError("the name of the file to write is empty")
    try:
        cause = _obstacle(name)
    except (OSError, ValueError, RuntimeError) as error:
        cause = getattr(error, "strerror", None) or str(error)
    if cause is not None:
        raise InputError(f"cannot write: {cause}", Place(name))


def _obstacle(name: str) -> str | None:
    target = Path(name)
    if target.is_dir() or name.endswith(("/", os.sep)):
        return "it is a folder; name a file in it"
    if target.exists():
        if not target.is_file():
            return None
        # Replacing a file needs no leave to write to it, and root has that leave anyway.
        if not (target.stat().st_mode & 0o222 and os.access(target, os.W_OK)):
            return "the file is read-only"
    folder = target.resolve().parent
    if not folder.is_dir():
        return f"there is no folder {target.parent}"
    return None if os.access(folder, os.W_OK | os.X_OK) else f"{target.parent} is read-only"


def write_atomically(
    path: str | os.PathLike[str],
    content: str | bytes,
    *,
    last_check: Callable[[], None] = lambda: None,
) -> None:
    """Replace the file in one move, keeping its permissions and any link to it.

    `last_check` may raise, just before the move, to leave the file as it is.
    """
    check_writable(path)
    data = content.encode() if isinstance(content, str) else content
    try:
        if Path(path).exists() and not Path(path).is_file():
            # A device or a pipe must be written to, not replaced.
            Path(path).write_bytes(data)
        else:
            _replace(Path(path).resolve(), data, last_check)
    except OSError as error:
        raise InputError(f"cannot write: {error.strerror}", Place(os.fspath(path))) from error


def _replace(target: Path, data: bytes, last_check: Callable[[], None]) -> None:
    scratch = target.with_name(f".yardspec-{os.urandom(6).hex()}.tmp")
    try:
        with scratch.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, scratch)
        last_check()
        scratch.replace(target)
    finally:
        scratch.unlink(missing_ok=True)

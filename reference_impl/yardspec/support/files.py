"""Writing files so that a failure loses nothing."""

import os
import shutil
from pathlib import Path

from yardspec.support.errors import InputError, Place


def write_atomically(path: str | os.PathLike[str], content: str | bytes) -> None:
    """Replace the file in one move, keeping its permissions and any link to it."""
    data = content.encode() if isinstance(content, str) else content
    try:
        if Path(path).exists() and not Path(path).is_file():
            # A device or a pipe must be written to, not replaced.
            Path(path).write_bytes(data)
        else:
            _replace(Path(path).resolve(), data)
    except OSError as error:
        raise InputError(f"cannot write: {error.strerror}", Place(os.fspath(path))) from error


def _replace(target: Path, data: bytes) -> None:
    scratch = target.with_name(f".yardspec-{os.urandom(6).hex()}.tmp")
    try:
        with scratch.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, scratch)
        scratch.replace(target)
    finally:
        scratch.unlink(missing_ok=True)

"""`--watch`: doing a command's work again whenever one of its files is saved."""

import os
import signal
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from types import FrameType
from typing import NoReturn

import typer

from yardspec.cli.output import ExitCode, note
from yardspec.cli.signals import was_interrupted
from yardspec.support import footprint
from yardspec.support.errors import InputError, Place
from yardspec.support.files import Stamp, stamp
from yardspec.support.text import plural

_POLL_SECONDS = 0.2


class _Outdated(BaseException):
    """A file changed under the work. It is no Ctrl-C, so nothing half done is reported or saved."""


def keep_watching(files: Sequence[str], work: Callable[[], object]) -> NoReturn:
    """Until Ctrl-C, which exits with the code of the last round. `work` reads the files anew."""
    paths = _watchable(files)
    while True:
        watched = {path: stamp(path) for path in paths}
        code = _one_round(work, watched)
        if was_interrupted():
            raise typer.Exit(code)
        try:
            if not _changed(watched):
                note(f"watching {plural(len(watched), 'file')}; Ctrl-C stops")
            changed = _await_change(watched)
        except KeyboardInterrupt:
            raise typer.Exit(code) from None
        note("")
        note(f"{time.strftime('%X')} {changed} changed")


def _watchable(files: Sequence[str]) -> list[str]:
    from yardspec.formats.loading import is_typed

    paths = [file for file in files if not is_typed(file)]
    if not paths:
        raise InputError("--watch needs a file to watch")
    for path in paths:
        if not os.path.isfile(path):  # noqa: PTH113 (Path.is_file raises for some names)
            raise InputError("--watch needs a file, and there is none of this name", Place(path))
    return paths


def _one_round(work: Callable[[], object], watched: dict[str, Stamp]) -> int:
    """Gives the exit code, and adds what was imported to `watched`."""
    with footprint.recording() as touched:
        try:
            with _cut_short_when(lambda: bool(_changed(touched.imports | watched))):
                work()
        except typer.Exit as ending:
            return ending.exit_code
        except InputError as error:
            print(error, file=sys.stderr)
            return ExitCode.BAD_INPUT
        except _Outdated:
            return ExitCode.MISSING
        finally:
            sys.stdout.flush()
            watched |= touched.imports | watched
    return ExitCode.YES


@contextmanager
def _cut_short_when(is_outdated: Callable[[], bool]) -> Iterator[None]:
    if sys.platform == "win32":
        yield
        return

    def look(_number: int, _frame: FrameType | None) -> None:
        if is_outdated():
            signal.setitimer(signal.ITIMER_REAL, 0)
            raise _Outdated

    signal.signal(signal.SIGALRM, look)
    # Quick work is left to end.
    signal.setitimer(signal.ITIMER_REAL, 2.0, _POLL_SECONDS)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)


def _changed(watched: dict[str, Stamp]) -> str | None:
    return next((path for path, seen in watched.items() if stamp(path) != seen), None)


def _await_change(watched: dict[str, Stamp]) -> str:
    while (changed := _changed(watched)) is None:
        time.sleep(_POLL_SECONDS)
    # An editor may save in several moves.
    while _changed(watched):
        watched = {path: stamp(path) for path in watched}
        time.sleep(_POLL_SECONDS / 2)
    return changed

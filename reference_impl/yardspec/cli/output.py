"""What all commands print in the same way: JSON lines, progress and exit codes."""

import json
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from enum import IntEnum
from typing import NoReturn

import typer

from yardspec.support.text import printable


class ExitCode(IntEnum):
    YES = 0
    NO = 1
    BAD_INPUT = 2
    MISSING = 3


def finish(answers: Iterable[ExitCode]) -> NoReturn:
    """Exit with the first of bad input, no and missing that is among the answers."""
    given = set(answers)
    order = (ExitCode.BAD_INPUT, ExitCode.NO, ExitCode.MISSING)
    raise typer.Exit(next((code for code in order if code in given), ExitCode.YES))


def print_json(record: Mapping[str, object]) -> None:
    print(json.dumps(record), flush=True)


def note(message: str) -> None:
    """A remark for the person at the terminal, kept out of the results."""
    print(printable(message), file=sys.stderr, flush=True)


@contextmanager
def progress() -> Iterator[Callable[[str], None]]:
    """A function that sets a status line on a terminal. Set it to "" before printing a result."""

    def show(status: str) -> None:
        if sys.stderr.isatty():
            import shutil

            line = printable(status)[: shutil.get_terminal_size().columns - 1]
            print(f"\r\x1b[K{line}", end="", file=sys.stderr, flush=True)

    try:
        yield show
    finally:
        show("")

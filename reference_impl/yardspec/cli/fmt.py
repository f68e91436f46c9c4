"""`yardspec fmt`"""

import sys
from typing import Annotated

import typer

from yardspec.cli.options import Files
from yardspec.cli.output import ExitCode, finish
from yardspec.support.errors import InputError
from yardspec.support.text import printable


def fmt(
    files: Files,
    check: Annotated[
        bool, typer.Option("--check", help="Change nothing; exit with 1 if a file would change.")
    ] = False,
) -> None:
    """Format .yard files in place: align boards and indent, keeping comments and meaning."""
    from yardspec.formats.formatting import format_file

    answers = []
    for file in files:
        try:
            formatted = format_file(file, write=not check)
        except InputError as error:
            print(error, file=sys.stderr)
            answers.append(ExitCode.BAD_INPUT)
            continue
        if not check and not formatted.is_file:
            print(formatted.text, end="")
        elif formatted.changed:
            print(printable(f"{file}: {'would be formatted' if check else 'formatted'}"))
            answers.append(ExitCode.NO if check else ExitCode.YES)
    finish(answers)

"""Arguments and options that several commands share."""

import math
from typing import Annotated

import typer

from yardspec.model import Rules


def positive_seconds(value: float | None) -> float | None:
    """The callback of an option that is a time limit."""
    if value is not None and not (math.isfinite(value) and value > 0):
        raise typer.BadParameter("it must be a number of seconds above 0")
    return value


_FILE_HELP = "A .yard file, JSON, a list of game codes, one game code, or - for standard input."

File = Annotated[str, typer.Argument(metavar="FILE", help=_FILE_HELP, show_default=False)]
Files = Annotated[list[str], typer.Argument(metavar="FILE...", help=_FILE_HELP, show_default=False)]
RulesOverride = Annotated[
    Rules | None, typer.Option("--rules", help="Use these rules, whatever the file says.")
]
AsJson = Annotated[bool, typer.Option("--json", help="Print one JSON object a line.")]

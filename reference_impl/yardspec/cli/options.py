"""Arguments and options that several commands share."""

import math
import re
from typing import Annotated

import typer

from yardspec.model import Rules
from yardspec.support.errors import InputError


def positive_seconds(value: float | None) -> float | None:
    """The callback of an option that is a time limit."""
    if value is not None and not (math.isfinite(value) and value > 0):
        raise typer.BadParameter("it must be a number of seconds above 0")
    return value


def rectangle(text: str) -> list[int]:
    fields = re.split(r"\s*[,x×]\s*|\s+", text.strip())
    if len(fields) == 4 and all(re.fullmatch(r"\d{1,9}", field) for field in fields):
        numbers = [int(field) for field in fields]
        if min(numbers[2:]) > 0:
            return numbers
    raise InputError(f"--region takes X,Y,WIDTH,HEIGHT, such as 10,0,20,15, not '{text}'")


_FILE_HELP = (
    "A .yard file, JSON, a list or table of game codes, one game code, "
    "the name of a shipped gadget or level, or - for standard input."
)

File = Annotated[str, typer.Argument(metavar="FILE", help=_FILE_HELP, show_default=False)]
Files = Annotated[list[str], typer.Argument(metavar="FILE...", help=_FILE_HELP, show_default=False)]
RulesOverride = Annotated[
    Rules | None, typer.Option("--rules", help="Use these rules, whatever the file says.")
]
AsJson = Annotated[bool, typer.Option("--json", help="Print one JSON object a line.")]
Watch = Annotated[
    bool, typer.Option("--watch", help="Do it again whenever a file or an import of it is saved.")
]

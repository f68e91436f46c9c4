"""What `test` and `fuzz` share."""

import re
from typing import Annotated

import typer

from yardspec.cli.options import positive_seconds
from yardspec.model import Rules
from yardspec.support.errors import InputError

Command = Annotated[
    list[str] | None,
    typer.Argument(
        metavar="-- COMMAND...",
        help="An engine: it reads a JSON request a line, and answers each with one line.",
        show_default=False,
    ),
]
EngineRules = Annotated[
    Rules | None, typer.Option("--rules", help="The rules that the engine claims; game by default.")
]
Strict = Annotated[
    bool, typer.Option("--strict", help="Also compare how and when a run is lost, and traces.")
]
Unspecified = Annotated[
    bool, typer.Option("--unspecified", help="Also use runs on which faithful engines may differ.")
]
Timeout = Annotated[
    float | None,
    typer.Option(metavar="S", callback=positive_seconds, help="Seconds to wait for each answer."),
]
StepOffset = Annotated[
    int,
    typer.Option(
        metavar="N", help="The engine counts N steps more than the spec; 1 if it starts at 1."
    ),
]
BoardSize = Annotated[
    str | None,
    typer.Option("--size", metavar="WxH", help="Send only boards of this size, such as 7x7."),
]
GameLimits = Annotated[
    bool, typer.Option("--game-limits", help="Send only boards that the game itself can hold.")
]


def width_and_height(text: str | None) -> tuple[int, int] | None:
    if text is None:
        return None
    if match := re.fullmatch(r"\s*([0-9]{1,9})\s*[xX×]\s*([0-9]{1,9})\s*", text):
        return int(match[1]), int(match[2])
    raise InputError(f"--size takes WIDTHxHEIGHT, such as 7x7, not '{text}'")

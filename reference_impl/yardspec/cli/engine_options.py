"""What `test` and `fuzz` share."""

import signal
from typing import Annotated

import typer

from yardspec.cli.options import positive_seconds
from yardspec.model import Rules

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


def treat_termination_as_interrupt() -> None:
    """The engine has a process group of its own, so only we can end it when we are told to end."""
    signal.signal(signal.SIGTERM, signal.default_int_handler)

"""`yardspec serve`"""

import sys
from typing import Annotated

import typer

from yardspec.cli.output import print_json
from yardspec.running.engine import Engine


def serve(
    engine: Annotated[Engine, typer.Option(help="The engine that answers.")] = Engine.REFERENCE,
    trace: Annotated[bool, typer.Option("--trace", help="Send each step's trains too.")] = False,
) -> None:
    """Answer requests of the engine protocol, from standard input."""
    from yardspec.conformance import serving

    for answer in serving.serve(sys.stdin.buffer, engine, trace):
        print_json(answer)

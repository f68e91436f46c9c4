"""`yardspec lsp`"""

import os
import signal
from typing import Annotated

import typer

from yardspec.cli.output import ExitCode


def lsp(
    # Many editors pass this to every server.
    stdio: Annotated[bool, typer.Option("--stdio", hidden=True)] = True,
) -> None:
    """Be a language server for .yard files, on standard input and output."""
    from yardspec.lsp.server import serve

    # There is nothing to save, so neither a signal nor the end waits for a thread that is
    # reading input or looking for warnings.
    for number in signal.valid_signals():
        if callable(signal.getsignal(number)):
            signal.signal(number, lambda *_: os._exit(ExitCode.MISSING))
    os._exit(0 if serve() else 1)

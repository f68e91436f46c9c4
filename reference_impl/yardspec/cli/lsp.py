"""`yardspec lsp`"""

import os
import signal
from typing import Annotated

import typer


def lsp(
    # Many editors pass this to every server.
    stdio: Annotated[bool, typer.Option("--stdio", hidden=True)] = True,
) -> None:
    """Be a language server for .yard files, on standard input and output."""
    from yardspec.lsp.server import serve

    # There is nothing to save, so neither a signal nor the end waits for a thread that is
    # reading input or looking for warnings.
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, signal.SIG_DFL)
    os._exit(0 if serve() else 1)

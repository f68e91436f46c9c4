"""`yardspec edit`"""

from enum import StrEnum
from typing import Annotated

import typer

from yardspec.cli.output import note


class _Template(StrEnum):
    GADGET = "gadget"
    LEVEL = "level"


def edit(
    file: Annotated[
        str,
        typer.Argument(
            metavar="FILE",
            help="A .yard file, which need not exist. A shipped name starts a copy.",
            show_default=False,
        ),
    ],
    port: Annotated[
        int, typer.Option(min=0, max=65535, metavar="N", help="With 0, a free one is picked.")
    ] = 0,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Open no browser.")] = False,
    template: Annotated[
        _Template, typer.Option(help="What a new file starts with.")
    ] = _Template.GADGET,
) -> None:
    """Draw, prove and solve in a browser, beside the text."""
    import threading
    import webbrowser

    from yardspec.editing.opening import opened
    from yardspec.editing.server import serve

    edited, start = opened(file, template)

    def announce(address: str) -> None:
        print(address, flush=True)
        note(f"editing {edited.name}; Ctrl-C stops")
        if not no_browser:
            # A browser in the terminal would not return.
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()

    serve(edited, start, port, announce)

"""`yardspec layouts`."""

import os
from typing import Annotated

import typer

from yardspec.cli.options import RulesOverride, positive_seconds, rectangle
from yardspec.cli.output import ExitCode, finish, progress
from yardspec.cli.prove import load_gadgets
from yardspec.model import Board, Position
from yardspec.support.errors import InputError
from yardspec.support.text import plural, printable


def layouts(
    name: Annotated[str, typer.Argument(metavar="GADGET", help="The gadget's name.")],
    file: Annotated[
        str | None, typer.Argument(metavar="[FILE]", help="With none, a shipped gadget.")
    ] = None,
    given: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="One of the gadget's assumptions.")
    ] = None,
    region: Annotated[
        str | None,
        typer.Option(metavar="X,Y,W,H", help="Tell layouts apart only on these cells."),
    ] = None,
    limit: Annotated[int, typer.Option(min=1, help="List at most this many.")] = 20,
    timeout: Annotated[float, typer.Option(callback=positive_seconds, help="Seconds.")] = 60.0,
    rules: RulesOverride = None,
) -> None:
    """List the ways to lay a gadget's rails that survive, without rails that no train uses."""
    from yardspec.formats.yard.printer import board_text
    from yardspec.proving.layouts import Layouts, surviving_layouts

    if file and os.path.isfile(name) and not os.path.exists(file):  # noqa: PTH110, PTH113
        raise InputError("the gadget's name comes first, and then the file")
    gadgets = {gadget.name: gadget for gadget in load_gadgets([file] if file else [])}
    if name not in gadgets:
        raise InputError(f"there is no gadget `{name}`; there are {', '.join(gadgets)}")
    gadget = gadgets[name]
    cells = None if region is None else _cells_in(gadget.board, *rectangle(region))
    boards: list[Board] = []
    with progress() as show:

        def print_layout(board: Board) -> None:
            boards.append(board)
            show("")
            print(
                f"layout {len(boards)}\n{board_text(board, gadget.legend).rstrip()}\n", flush=True
            )
            show("looking for another")

        try:
            found = surviving_layouts(
                gadget,
                given=given or (),
                cells=cells,
                limit=limit,
                timeout=timeout,
                rules=rules,
                on_found=print_layout,
            )
        except KeyboardInterrupt:
            found = Layouts(tuple(boards), complete=False, reason="interrupted")
    rest = "and no other at any horizon" if found.complete else f"so far: {found.reason}"
    print(printable(f"{plural(len(found.boards), 'layout')}, {rest}"))
    finish([ExitCode.YES if found.complete else ExitCode.MISSING])


def _cells_in(board: Board, x: int, y: int, width: int, height: int) -> list[Position]:
    if (x + width - 1, y + height - 1) not in board:
        raise InputError(f"the region must lie on the board, which is {board.width}×{board.height}")
    return [Position(x + dx, y + dy) for dx in range(width) for dy in range(height)]

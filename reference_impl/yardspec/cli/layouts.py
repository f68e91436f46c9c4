"""`yardspec layouts`."""

import os
from collections.abc import Sequence
from dataclasses import replace
from typing import Annotated

import typer

from yardspec.cli.destinations import check_destinations
from yardspec.cli.options import RulesOverride, positive_seconds, rectangle
from yardspec.cli.output import ExitCode, finish, note, progress
from yardspec.cli.prove import load_gadgets
from yardspec.model import Board, Design, Gadget, Position, Scenario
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
    output: Annotated[
        str | None,
        typer.Option(
            "--output",
            "-o",
            metavar="OUT",
            help="Save each layout with a run on it: .yard, .json, .svg or .html.",
        ),
    ] = None,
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
    check_destinations(output, reading=[file])
    boards: list[Board] = []
    shown: list[tuple[Design, Scenario]] = []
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
                on_scenario=lambda *pair: shown.append(pair),
            )
        except KeyboardInterrupt:
            found = Layouts(tuple(boards), complete=False, reason="interrupted")
    rest = "and no other at any horizon" if found.complete else f"so far: {found.reason}"
    print(printable(f"{plural(len(found.boards), 'layout')}, {rest}"))
    if output is not None:
        _save(replace(gadget, rules=rules, rules_stated=True) if rules else gadget, shown, output)
    finish([ExitCode.YES if found.complete else ExitCode.MISSING])


def _save(gadget: Gadget, shown: Sequence[tuple[Design, Scenario]], output: str) -> None:
    from yardspec.draw.saving import save

    if not shown:
        note(f"there is no layout, so {output} was not written")
        return
    designs, scenarios = zip(*shown, strict=True)
    bare = replace(gadget, name=f"{gadget.name}_layouts", assumptions=(), claims=())
    save([replace(bare, designs=designs, scenarios=scenarios)], output)


def _cells_in(board: Board, x: int, y: int, width: int, height: int) -> list[Position]:
    if (x + width - 1, y + height - 1) not in board:
        raise InputError(f"the region must lie on the board, which is {board.width}×{board.height}")
    return [Position(x + dx, y + dy) for dx in range(width) for dy in range(height)]

"""What reading a gadget as a sketch adds: holes, and designs that are yet to be found."""

from collections.abc import Iterable
from dataclasses import replace

from yardspec.formats.mistakes import shown
from yardspec.formats.yard.grid import Grid
from yardspec.model import Design, Gadget, Rails
from yardspec.support.errors import InputError, warn
from yardspec.support.text import plural


def settle_holes(grid: Grid, designs: Iterable[Grid]) -> None:
    """A design that draws rails or a tile over a hole has said what the hole is."""
    for design in designs:
        board, drawn = grid.board, design.board
        if not board or not drawn or (drawn.width, drawn.height) != (board.width, board.height):
            continue
        if settled := {hole: cell for hole in grid.holes if (cell := drawn[hole])}:
            tiles = {hole: cell for hole, cell in settled.items() if not isinstance(cell, Rails)}
            grid.board = board.with_cells(tiles)
            grid.holes -= settled.keys()
            warn(
                f"{design.place(min(settled))}: warning: this design fills "
                f"{plural(len(settled), 'hole')} itself; write `?` there to leave it to the search"
            )


def noted_as_sketch(gadget: Gadget, grid: Grid) -> Gadget:
    """The gadget with a bare design for each that a claim names and nobody drew."""
    source, holes = grid.source, grid.source.holes
    if holes is None:
        return gadget
    for part in gadget.parts:
        if holes.get(id(part.gadget)):
            cause = (
                f"{shown(part.gadget.name)} has holes, so it cannot be placed yet; "
                "let `yardspec synth -o` fill them in a file of its own, and import that"
            )
            source.add(InputError(cause, source.document.place_of(part)))
    drawn = {design.name for design in gadget.designs}
    named = dict.fromkeys(claim.promise.design for claim in gadget.claims if claim.promise)
    bare = tuple(Design(name, gadget.board) for name in named if name not in drawn)
    gadget = replace(gadget, designs=gadget.designs + bare)
    holes[id(gadget)] = frozenset(grid.holes)
    return gadget

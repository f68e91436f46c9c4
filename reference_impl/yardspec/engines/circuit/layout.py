"""Rails as bits: fixed, or left to a solver."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from typing import TypeAlias

from yardspec.engines.circuit.gates import FALSE, TRUE, Bit, Gates
from yardspec.model import Board, Position, Rails, Segment

SEGMENTS = tuple(Segment)


@dataclass(frozen=True)
class Track:
    """The rails of one free cell."""

    laid: Mapping[Segment, Bit]
    """A segment that is missing here is never laid. At most two of these may be true."""
    earlier_active: Bit
    """At step 0 a switch's active segment is the one that comes earlier in `SEGMENTS`."""


Layout: TypeAlias = Mapping[Position, Track]


def fixed_track(rails: Rails | None) -> Track:
    if rails is None:
        return Track({}, TRUE)
    earlier = min(rails.segments, key=SEGMENTS.index)
    return Track(dict.fromkeys(rails.segments, TRUE), TRUE if rails.active is earlier else FALSE)


def open_track(gates: Gates, segments: Collection[Segment]) -> Track:
    """New variables for any choice among the segments. The caller must require `is_legal`."""
    laid = {segment: gates.variable() for segment in SEGMENTS if segment in segments}
    return Track(laid, gates.variable() if len(laid) > 1 else TRUE)


def fixed_layout(board: Board) -> Layout:
    """The rails that are drawn on the board."""
    return {
        position: fixed_track(cell)
        for position, cell in board.items()
        if cell is None or isinstance(cell, Rails)
    }


def is_legal(gates: Gates, layout: Layout) -> Bit:
    return gates.all(gates.at_most(2, list(track.laid.values())) for track in layout.values())


def read_layout(board: Board, layout: Layout, value: Callable[[Bit], bool]) -> Board:
    """The board with the rails that a solver chose."""
    cells: dict[Position, Rails | None] = {}
    for position, track in layout.items():
        segments = [segment for segment in SEGMENTS if value(track.laid.get(segment, FALSE))]
        if not value(track.earlier_active):
            segments.reverse()
        cells[position] = Rails(*segments) if segments else None
    return board.with_cells(cells)

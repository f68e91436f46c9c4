"""The variables for a sketch's tiles, its rails and the trains that come in, and their values."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import replace
from typing import TypeAlias

from yardspec.engines.circuit.gates import FALSE, TRUE, Bit, Gates, negate
from yardspec.engines.circuit.layout import fixed_track, is_legal, open_track, read_layout
from yardspec.engines.circuit.palette import Pigments
from yardspec.model import Board, Cell, Passage, Position, Rails, Segment
from yardspec.model.sketch import Sketch
from yardspec.synthesis.circuit.holes import Hole, read_colour
from yardspec.synthesis.circuit.joints import Joints
from yardspec.synthesis.stock import Stock

Reader: TypeAlias = Callable[[Bit], bool]
"""The value of a variable or a constant."""


class Unknowns:
    def __init__(self, gates: Gates, sketch: Sketch, stock: Stock) -> None:
        self.gates, self.palette = gates, Pigments(gates)
        self.gadget = gadget = sketch.gadget
        self.holes = {position: Hole.open(self.palette, stock) for position in sorted(sketch.holes)}
        self._joints = Joints(gates, gadget.board, {port.edge for port in gadget.ports}, self.holes)
        self.layout = {
            position: open_track(gates, self._segments_at(position))
            for position, cell in gadget.board.items()
            if cell is None
        }
        self.offered = {port.name: self.palette.any_train() for port in gadget.ports}

    def _segments_at(self, position: Position) -> set[Segment]:
        cells = (design.board[position] for design in self.gadget.designs)
        drawn = {segment for cell in cells if isinstance(cell, Rails) for segment in cell.segments}
        return drawn | {s for s in Segment if self._joints.can_carry(position, s) != FALSE}

    # The variables

    def tile_variables(self) -> list[Bit]:
        return [bit for hole in self.holes.values() for bit in hole.variables]

    def rail_variables(self, position: Position) -> list[Bit]:
        track = self.layout[position]
        return [bit for bit in (*track.laid.values(), track.earlier_active) if bit != TRUE]

    def entry_variables(self) -> list[Bit]:
        return [bit for signal in self.offered.values() for bit in signal[1:]]

    # What they may be

    def tiles_are_sound(self) -> Bit:
        legal = (hole.is_legal for hole in self.holes.values())
        return self.gates.all([self._joints.tiles_connect(), *legal])

    def rails_are_sound(self, drawn: Collection[Position] = ()) -> Bit:
        """Legal, and unless they are drawn, on free cells, leading somewhere and spelt one way."""
        gates, joints = self.gates, replace(self._joints, layout=self.layout)
        rules = [is_legal(gates, self.layout)]
        for position, track in self.layout.items():
            if position in drawn:
                continue
            free = self.holes[position].free if position in self.holes else TRUE
            for segment, laid in track.laid.items():
                useful = gates.both(free, joints.can_carry(position, segment))
                rules.append(gates.implies(laid, useful))
            if track.earlier_active != TRUE:
                rules.append(gates.implies(track.earlier_active, self.has_two_rails(position)))
        return gates.all(rules)

    def has_two_rails(self, position: Position) -> Bit:
        return negate(self.gates.at_most(1, list(self.layout[position].laid.values())))

    # From a board or a run to their values

    def tiles_of(self, board: Board) -> dict[Bit, Bit]:
        spellings = (hole.spelling(board[position]) for position, hole in self.holes.items())
        return {bit: value for spelling in spellings for bit, value in spelling.items()}

    def rails_of(self, position: Position, cell: Cell) -> dict[Bit, Bit]:
        """A segment that leads nowhere has no variable, and is left out."""
        track = self.layout[position]
        drawn = fixed_track(cell if isinstance(cell, Rails) else None)
        values = {bit: drawn.laid.get(segment, FALSE) for segment, bit in track.laid.items()}
        if track.earlier_active != TRUE:
            values[track.earlier_active] = drawn.earlier_active if len(drawn.laid) > 1 else FALSE
        return values

    def entries_of(self, entries: Iterable[Passage], step: int) -> dict[Bit, Bit]:
        values = dict.fromkeys(self.entry_variables(), FALSE)
        for entry in entries:
            if entry.step == step and entry.colour is not None:
                pigments = self.palette.train(entry.colour)[1:]
                values.update(zip(self.offered[entry.port][1:], pigments, strict=True))
        return values

    # And back

    def read_tiles(self, value: Reader) -> Board:
        cells = {position: hole.read(value) for position, hole in self.holes.items()}
        return self.gadget.board.with_cells(cells)

    def read_rails(self, board: Board, value: Reader) -> Board:
        free = {position: t for position, t in self.layout.items() if board[position] is None}
        return read_layout(board, free, value)

    def read_entries(self, step: int, value: Reader) -> list[Passage]:
        colours = {port: read_colour(self.palette, s, value) for port, s in self.offered.items()}
        return [Passage(port, colour, step) for port, colour in colours.items() if colour]

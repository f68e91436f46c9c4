"""Gadgets: boards that are open at their ports, with claims, designs and scenarios."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal

from yardspec.model.board import Board
from yardspec.model.cells import Colour, Tile
from yardspec.model.claims import Assumption, Claim, Condition
from yardspec.model.display import Pictured
from yardspec.model.geometry import Edge, Position, Side
from yardspec.model.level import Expectation, Mark, Rules
from yardspec.model.mirror import mirrored_board, mirrored_side


@dataclass(frozen=True)
class Port:
    """An opening in the gadget's border. Its role says only how gadgets are wired together."""

    name: str
    role: Literal["input", "output"]
    position: Position
    side: Side

    @property
    def edge(self) -> Edge:
        return Edge(self.position, self.side)


@dataclass(frozen=True)
class Design:
    """Named rails: the gadget's whole board, parts included, with rails on its free cells."""

    name: str
    board: Board


@dataclass(frozen=True)
class Passage:
    """A train at a port: it is in the port's cell at `step`, just come in or about to leave.

    In an expected exit, `None` stands for any colour or any step.
    """

    port: str
    colour: Colour | None
    step: int | None


@dataclass(frozen=True)
class Scenario:
    """One run of a design. It is `won` when it survives; `exits` lists every train that leaves."""

    name: str
    design: str
    entries: tuple[Passage, ...] = ()
    exits: tuple[Passage, ...] = ()
    expect: Expectation | None = None


@dataclass(frozen=True)
class Part:
    """A gadget placed in another: mirrored, then turned, then put with its top left corner `at`."""

    name: str
    gadget: "Gadget"
    at: Position
    turns: int = 0
    mirrored: bool = False
    """Left and right are swapped."""

    @property
    def facing(self) -> "Gadget":
        """The gadget that stands here, but for its turns. Only its claims hold of the part."""
        return self.gadget.mirror_image if self.mirrored else self.gadget

    def oriented(self, board: Board) -> Board:
        """The gadget's board, or that of one of its designs, as it lies on the outer board."""
        return (mirrored_board(board) if self.mirrored else board).turned(self.turns)

    def locate(self, position: Position) -> Position:
        """Where a cell of the part lies on the outer board."""
        board = self.gadget.board
        if self.mirrored:
            position = Position(board.width - 1 - position.x, position.y)
        return position.turned(self.turns, board.width, board.height).shifted(self.at)

    def edge_of(self, port: Port) -> Edge:
        """Of a port of `gadget`."""
        side = mirrored_side(port.side) if self.mirrored else port.side
        return Edge(self.locate(port.position), side.turned(self.turns))

    def mark(self, label: str | None = None) -> Mark:
        width, height = self.gadget.board.width, self.gadget.board.height
        if self.turns % 2:
            width, height = height, width
        return Mark(self.name, self.gadget.name, self.at, width, height, self.turns, label)


@dataclass(frozen=True)
class Gadget(Pictured):
    name: str
    board: Board
    """It has no rails, and already holds the cells of its parts."""
    ports: tuple[Port, ...] = ()
    assumptions: tuple[Assumption, ...] = ()
    claims: tuple[Claim, ...] = ()
    parts: tuple[Part, ...] = ()
    designs: tuple[Design, ...] = ()
    scenarios: tuple[Scenario, ...] = ()
    rules: Rules = Rules.PAPER
    title: str | None = None
    rules_stated: bool = field(default=False, compare=False)
    legend: Mapping[str, Tile] = field(default_factory=dict, compare=False, repr=False)
    """The symbols that it was typed with, so that it can be printed with them."""

    @cached_property
    def mirror_image(self) -> "Gadget":
        """Its claims may be false: a splitter sends blue to the train's left in a mirror too."""
        flipped = Part(self.name, self, Position(0, 0), mirrored=True)

        def across(part: Part) -> Part:
            at = Position(self.board.width - part.at.x - part.mark().width, part.at.y)
            return replace(part, at=at, turns=-part.turns % 4, mirrored=not part.mirrored)

        return replace(
            self,
            board=mirrored_board(self.board),
            ports=tuple(Port(p.name, p.role, *flipped.edge_of(p)) for p in self.ports),
            parts=tuple(map(across, self.parts)),
            designs=tuple(Design(d.name, mirrored_board(d.board)) for d in self.designs),
        )

    def port(self, name: str) -> Port:
        return {port.name: port for port in self.ports}[name]

    def design(self, name: str) -> Design:
        return {design.name: design for design in self.designs}[name]

    def claim(self, name: str) -> Claim:
        return {claim.name: claim for claim in self.claims}[name]

    def assumed_by(self, claim: Claim) -> tuple[Condition, ...]:
        conditions = {assumption.name: assumption.condition for assumption in self.assumptions}
        return tuple(conditions[name] for name in claim.given)

"""Gadgets: boards that are open at their ports, with claims, designs and scenarios."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from yardspec.model.board import Board
from yardspec.model.cells import Colour, Tile
from yardspec.model.claims import Assumption, Claim, Condition
from yardspec.model.geometry import Edge, Position, Side
from yardspec.model.level import Expectation, Mark, Rules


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
    """A gadget placed in another: turned first, then put with its top left corner `at`."""

    name: str
    gadget: "Gadget"
    at: Position
    turns: int = 0

    def locate(self, position: Position) -> Position:
        """Where a cell of the part lies on the outer board."""
        board = self.gadget.board
        return position.turned(self.turns, board.width, board.height).shifted(self.at)

    def edge_of(self, port: Port) -> Edge:
        return Edge(self.locate(port.position), port.side.turned(self.turns))

    def mark(self, label: str | None = None) -> Mark:
        width, height = self.gadget.board.width, self.gadget.board.height
        if self.turns % 2:
            width, height = height, width
        return Mark(self.name, self.gadget.name, self.at, width, height, self.turns, label)


@dataclass(frozen=True)
class Gadget:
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

    def port(self, name: str) -> Port:
        return {port.name: port for port in self.ports}[name]

    def design(self, name: str) -> Design:
        return {design.name: design for design in self.designs}[name]

    def claim(self, name: str) -> Claim:
        return {claim.name: claim for claim in self.claims}[name]

    def assumed_by(self, claim: Claim) -> tuple[Condition, ...]:
        conditions = {assumption.name: assumption.condition for assumption in self.assumptions}
        return tuple(conditions[name] for name in claim.given)

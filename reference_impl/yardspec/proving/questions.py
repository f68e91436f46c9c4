"""Every claim comes down to questions of one form: is there a run that does this?"""

from dataclasses import dataclass
from enum import Enum, auto
from typing import TypeAlias

from yardspec.model import (
    And,
    Board,
    Claim,
    ClaimKind,
    Condition,
    Gadget,
    Not,
    Port,
    Position,
    Promise,
    Rules,
    Segment,
)

TRIVIAL: Condition = And(())

Footprint: TypeAlias = frozenset[tuple[Position, Segment]]
"""The segments that the trains of a run use."""


class Goal(Enum):
    SOMETIME = auto()
    """A surviving run, at some step of which the condition holds."""
    AT_END = auto()
    """A surviving run, at the end of which the condition holds."""
    BROKEN_PROMISE = auto()
    """A run on the design that breaks the promise, of which the condition is the conclusion."""
    OCCASION = auto()
    """A run on the design, finished or not, that gets to where the condition holds."""


@dataclass(frozen=True)
class Novelty:
    """Asks also that the run's footprint on the cells is none of the known ones."""

    cells: frozenset[Position]
    known: frozenset[Footprint]


@dataclass(frozen=True)
class Question:
    board: Board
    """With the design's rails, if the question is about one."""
    ports: tuple[Port, ...]
    rules: Rules
    assumptions: tuple[Condition, ...]
    goal: Goal
    condition: Condition = TRIVIAL
    promise: Promise | None = None
    novelty: Novelty | None = None

    @property
    def is_about_a_design(self) -> bool:
        return self.goal in (Goal.BROKEN_PROMISE, Goal.OCCASION)

    @property
    def conditions(self) -> tuple[Condition, ...]:
        return (*self.assumptions, self.condition, self.occasion)

    @property
    def occasion(self) -> Condition:
        return (self.promise and self.promise.when) or TRIVIAL


@dataclass(frozen=True)
class Proof:
    """No run answers the question, at any horizon."""

    method: str


@dataclass(frozen=True)
class NoProof:
    reason: str
    is_final: bool = False
    """The argument is wrong, and has not merely run out of time or tools."""


def counterexample_question(gadget: Gadget, claim: Claim, rules: Rules) -> Question:
    """The claim holds if there is no such run. A `possible` claim has no counterexamples."""
    setting = (gadget.ports, rules, gadget.assumed_by(claim))
    if claim.promise is not None:
        board = gadget.design(claim.promise.design).board
        return Question(board, *setting, Goal.BROKEN_PROMISE, claim.condition, claim.promise)
    goal = {ClaimKind.ALWAYS: Goal.SOMETIME, ClaimKind.FINALLY: Goal.AT_END}[claim.kind]
    return Question(gadget.board, *setting, goal, Not(claim.condition))


def witness_question(gadget: Gadget, claim: Claim, rules: Rules) -> Question:
    """Such a run proves a `possible` claim, and shows that any other is not vacuous."""
    setting = (gadget.ports, rules, gadget.assumed_by(claim))
    if claim.promise is not None:
        board = gadget.design(claim.promise.design).board
        return Question(board, *setting, Goal.OCCASION, claim.promise.when or TRIVIAL)
    condition = claim.condition if claim.kind is ClaimKind.POSSIBLE else TRIVIAL
    return Question(gadget.board, *setting, Goal.AT_END, condition)

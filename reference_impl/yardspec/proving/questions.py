"""Every claim comes down to questions of one form: is there a run that does this?"""

from dataclasses import dataclass
from enum import Enum, auto
from typing import TypeAlias

from yardspec.model import (
    Board,
    Claim,
    ClaimKind,
    Condition,
    Count,
    Edge,
    Gadget,
    Not,
    OneAtATime,
    Port,
    Position,
    Promise,
    Rules,
    Segment,
)
from yardspec.model.conditions import TRIVIAL, after_idle, conjuncts, longest_ago, never_counted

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
    """A run on the design with no crash, which ends empty where the condition holds."""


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
    needs_a_train: bool = False
    """Asks also that some train comes in or departs."""
    buildable: bool = False
    """Asks also that the run needs nothing that real neighbours cannot do; see `neighbours`."""

    @property
    def is_about_a_design(self) -> bool:
        return self.goal not in (Goal.SOMETIME, Goal.AT_END)

    @property
    def conditions(self) -> tuple[Condition, ...]:
        return (*self.assumptions, self.condition, self.occasion, *self.aftermath)

    @property
    def aftermath(self) -> tuple[Condition, ...]:
        """What must hold at the end of a run, for its assumptions to go on holding after it."""
        if not self.buildable or self.is_about_a_design:
            return ()
        return tuple(
            after_idle(assumed, steps + 1)
            for assumed in self.assumptions
            for steps in range(longest_ago([assumed]))
        )

    @property
    def is_one_at_a_time(self) -> bool:
        return OneAtATime() in conjuncts(*self.assumptions)

    @property
    def entrances(self) -> frozenset[Edge]:
        """The ports by which the assumptions may let a train in."""
        shut = never_counted(self.assumptions)
        return frozenset(p.edge for p in self.ports if Count("entered", p.name) not in shut)

    @property
    def occasion(self) -> Condition:
        return (self.promise and self.promise.when) or TRIVIAL


@dataclass(frozen=True)
class Proof:
    """No run answers the question, at any horizon."""

    method: str
    guesses: frozenset[int] = frozenset()
    """The numbers of the guesses that it rests on. It is no proof until they are proved."""


@dataclass(frozen=True)
class NoProof:
    reason: str
    is_final: bool = False
    """The argument is wrong, and has not merely run out of time or tools."""


@dataclass(frozen=True)
class Hint:
    """What stands in the way of an argument from parts."""

    text: str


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
        when = claim.promise.when or TRIVIAL
        return Question(board, *setting, Goal.OCCASION, when, needs_a_train=True)
    condition = claim.condition if claim.kind is ClaimKind.POSSIBLE else TRIVIAL
    return Question(gadget.board, *setting, Goal.AT_END, condition)

"""What the solver is asked, and what its searches tell each other."""

from bisect import insort
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple, TypeAlias

from yardspec.model import Board, Rules

MAX_STEPS = 100_000


class Goal(StrEnum):
    ANY = "any"
    SMALLEST = "smallest"
    ALL = "all"


@dataclass(frozen=True)
class Task:
    board: Board
    """Whatever rails it has must stay."""
    rules: Rules
    goal: Goal = Goal.ANY
    limit: int = 1
    """How many of the smallest solutions are wanted. It is 1 but for `Goal.ALL`."""
    seed: int = 0
    max_steps: int = MAX_STEPS
    """Rails whose run is longer count neither as winning nor as losing."""


class Size(NamedTuple):
    """The players' measure. Tuples compare as they rank."""

    cells: int
    doubles: int

    def __str__(self) -> str:
        return f"{self.cells}+{self.doubles}"


@dataclass(frozen=True)
class Solution:
    """Rails that won on the reference, in `steps` steps."""

    board: Board
    steps: int

    @property
    def size(self) -> Size:
        return Size(*self.board.track_count())


@dataclass(frozen=True)
class NothingWithin:
    """No solution that the goal still wants wins in this many steps or fewer."""

    horizon: int


@dataclass(frozen=True)
class NothingLeft:
    """No solution that the goal still wants exists, however long its run."""

    reason: str


@dataclass(frozen=True)
class CutOff:
    """Rails that might be wanted were still running at the cap on steps."""

    nothing_else: bool = False
    """All other rails are ruled out."""


Finding: TypeAlias = Solution | NothingWithin | NothingLeft | CutOff


@dataclass
class Knowledge:
    """The findings on one task so far."""

    task: Task
    solutions: list[Solution] = field(default_factory=list)
    """Smallest first."""
    horizon: int | None = None
    proof: str | None = None
    cut_off: CutOff | None = None

    @property
    def size_to_beat(self) -> Size | None:
        """Once there are enough solutions, only a smaller one is still wanted."""
        return self.solutions[-1].size if len(self.solutions) == self.task.limit else None

    @property
    def answered(self) -> bool:
        return self.proof is not None or (self.task.goal is Goal.ANY and bool(self.solutions))

    @property
    def settled(self) -> bool:
        """More time would change nothing."""
        return self.answered or self.cut_off == CutOff(nothing_else=True)

    def add(self, finding: Finding) -> bool:
        """Take a finding in, and say whether it was news."""
        match finding:
            case NothingWithin():
                self.horizon = max(finding.horizon, self.horizon or 0)
            case NothingLeft():
                self.proof = finding.reason
            case CutOff():
                if self.cut_off is not None and not finding.nothing_else:
                    return False
                self.cut_off = finding
            case Solution():
                bound = self.size_to_beat
                if finding in self.solutions or (bound is not None and finding.size >= bound):
                    return False
                insort(self.solutions, finding, key=lambda solution: solution.size)
                del self.solutions[self.task.limit :]
        return True


def nothing_left(knowledge: Knowledge) -> NothingLeft:
    """The finding of a search that has tried all rails that are still wanted."""
    if knowledge.solutions:
        return NothingLeft("all other rails that were asked for lose")
    return NothingLeft("every way to lay the rails crashes, stalls or runs for ever")

"""What the solver is asked, and what its searches tell each other."""

from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple, TypeAlias

from yardspec.model import Board, Rules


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
    """How many solutions `Goal.ALL` lists at most."""
    seed: int = 0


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


Finding: TypeAlias = Solution | NothingWithin | NothingLeft


@dataclass
class Knowledge:
    """The findings on one task so far."""

    task: Task
    solutions: list[Solution] = field(default_factory=list)
    horizon: int | None = None
    proof: str | None = None

    @property
    def size_to_beat(self) -> Size | None:
        minimizing = self.task.goal is Goal.SMALLEST
        return self.solutions[0].size if minimizing and self.solutions else None

    @property
    def settled(self) -> bool:
        wanted = {Goal.ANY: 1, Goal.ALL: self.task.limit}.get(self.task.goal)
        return self.proof is not None or len(self.solutions) == wanted

    def add(self, finding: Finding) -> bool:
        """Take a finding in, and say whether it was news."""
        match finding:
            case NothingWithin():
                self.horizon = max(finding.horizon, self.horizon or 0)
            case NothingLeft():
                self.proof = finding.reason
            case Solution() if self.task.goal is Goal.ALL:
                if finding in self.solutions:
                    return False
                self.solutions.append(finding)
            case Solution():
                if self.solutions and finding.size >= self.solutions[0].size:
                    return False
                self.solutions = [finding]
        return True

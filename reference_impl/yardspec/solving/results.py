"""The answer for one level."""

from dataclasses import dataclass, replace
from enum import StrEnum

from yardspec.model import Expectation, Level, Verdict
from yardspec.solving.tasks import Goal, Knowledge, Solution


class SolveStatus(StrEnum):
    SOLVED = "solved"
    OPTIMAL = "optimal"
    IMPOSSIBLE = "impossible"
    UNKNOWN = "unknown"


@dataclass(frozen=True)
class SolveResult:
    puzzle: Level
    """The level as given, with the rules that it was solved under."""
    status: SolveStatus
    solutions: tuple[Solution, ...] = ()
    """Smallest first. There is more than one only if a list was asked for."""
    complete: bool = False
    """It is proved that there is no solution, no smaller one, or no other, as was asked."""
    horizon: int | None = None
    """Short of that proof, the same holds of runs of up to this many steps."""
    reason: str | None = None
    """Why it is impossible, or why the search stopped early."""
    seconds: float = 0.0

    @property
    def levels(self) -> tuple[Level, ...]:
        """The level with each solution's rails, expecting its win."""
        return tuple(
            replace(
                self.puzzle,
                name=self.puzzle.name + (f"_{number}" if len(self.solutions) > 1 else ""),
                board=solution.board,
                expect=Expectation(Verdict.WON, solution.steps),
                rules_stated=True,
            )
            for number, solution in enumerate(self.solutions, 1)
        )


def result_of(
    puzzle: Level, knowledge: Knowledge, seconds: float, trouble: str | None = None
) -> SolveResult:
    complete = knowledge.proof is not None
    if not knowledge.solutions:
        status = SolveStatus.IMPOSSIBLE if complete else SolveStatus.UNKNOWN
    elif complete and knowledge.task.goal is Goal.SMALLEST:
        status = SolveStatus.OPTIMAL
    else:
        status = SolveStatus.SOLVED
    # A horizon that was reached before a solution was found says nothing that was asked.
    has_horizon = not complete and not (knowledge.task.goal is Goal.ANY and knowledge.solutions)
    return SolveResult(
        puzzle,
        status,
        tuple(sorted(knowledge.solutions, key=lambda solution: solution.size)),
        complete,
        knowledge.horizon if has_horizon else None,
        knowledge.proof if status is SolveStatus.IMPOSSIBLE else trouble,
        seconds,
    )

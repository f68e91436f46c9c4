"""The answer for one level."""

from dataclasses import dataclass, replace
from enum import StrEnum

from yardspec.model import Expectation, Level, Verdict
from yardspec.solving.tasks import Goal, Knowledge, Solution
from yardspec.support.text import plural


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
    smallest: bool = False
    """It is proved that no solution that is left out is smaller than one that is given."""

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
    task, solutions = knowledge.task, tuple(knowledge.solutions)
    proved = knowledge.proof is not None
    if not solutions:
        status = SolveStatus.IMPOSSIBLE if proved else SolveStatus.UNKNOWN
    elif proved and task.goal is Goal.SMALLEST:
        status = SolveStatus.OPTIMAL
    else:
        status = SolveStatus.SOLVED
    return SolveResult(
        puzzle,
        status,
        solutions,
        complete=proved and not (task.goal is Goal.ALL and len(solutions) == task.limit),
        horizon=None if knowledge.answered else knowledge.horizon,
        reason=knowledge.proof if status is SolveStatus.IMPOSSIBLE else trouble or _cap(knowledge),
        seconds=seconds,
        smallest=proved and bool(solutions),
    )


def _cap(knowledge: Knowledge) -> str | None:
    if knowledge.answered or knowledge.cut_off is None:
        return None
    return (
        f"{'' if knowledge.settled else 'time ran out, and '}some rails were still running at the "
        f"cap of {plural(knowledge.task.max_steps, 'step')}; raise it with --max-steps"
    )

"""One question for an engine, with its right answer."""

from dataclasses import dataclass

from yardspec.engines import reference
from yardspec.model import Board, Expectation, Level, Outcome, Rules, Verdict
from yardspec.running.unspecified import is_unspecified

_LEAST_STEP_LIMIT = 200


@dataclass(frozen=True)
class Case:
    name: str
    board: Board
    rules: Rules
    expected: Outcome
    rule: str | None = None
    """The rule of the spec that the board was built to test."""
    unspecified: bool = False
    """Whether a faithful engine may answer otherwise."""

    @property
    def max_steps(self) -> int:
        """Enough for any way of noticing a loop, and for any way of counting up to a limit."""
        if self.expected.verdict is Verdict.UNDECIDED:
            return self.expected.steps
        return _LEAST_STEP_LIMIT * (1 + 4 * self.expected.steps // _LEAST_STEP_LIMIT)

    @property
    def level(self) -> Level:
        verdict, steps = self.expected
        expect = Expectation(verdict, None if verdict is Verdict.LOOPED else steps)
        return Level(self.name, self.board, self.rules, expect, rules_stated=True)


def case_of(name: str, board: Board, rules: Rules, max_steps: int) -> Case:
    """The case that expects what the reference does."""
    unspecified, steps = False, -1
    for step in reference.trace(board, rules, max_steps):
        unspecified = unspecified or is_unspecified(step.events)
        steps += 1
    assert step.verdict is not None
    return Case(name, board, rules, Outcome(step.verdict, steps), unspecified=unspecified)

"""Whether an engine's answer is right."""

import time
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import cast

from yardspec.conformance.case import Case
from yardspec.conformance.protocol import Answer, CaseOutcome, NoAnswerError
from yardspec.conformance.subjects import Ask
from yardspec.engines import reference
from yardspec.model import Train, Verdict


@dataclass(frozen=True)
class WrongStep:
    """The first step that begins with other trains than the reference's."""

    number: int
    expected: tuple[Train, ...]
    got: tuple[Train, ...]
    events: tuple[str, ...]
    """What should have happened in the step before."""


@dataclass(frozen=True)
class CaseResult:
    case: Case
    outcome: CaseOutcome
    answer: Answer | None = None
    message: str = ""
    """Why there is no answer, or what else is wrong."""
    wrong_step: WrongStep | None = None
    seconds: float = 0.0
    bug: int | None = None
    """A number that the failures with one cause share, once they have been diagnosed."""
    blamed: str | None = None
    """The rule that this bug breaks, if that could be told."""

    @property
    def is_failure(self) -> bool:
        fine = (CaseOutcome.PASSED, CaseOutcome.UNSUPPORTED, CaseOutcome.NOT_RUN)
        return self.outcome not in fine


@dataclass(frozen=True)
class Standard:
    """What an answer is held to."""

    strict: bool = False
    step_offset: int = 0
    """What the engine adds to each count of steps."""

    def judge(self, ask: Ask, case: Case) -> CaseResult:
        if self._is_too_short(case):
            return CaseResult(case, CaseOutcome.UNSUPPORTED, None, "its steps would be below 0")
        began = time.monotonic()
        try:
            answer = ask(case)
        except NoAnswerError as error:
            return CaseResult(case, error.outcome, None, str(error), None, time.monotonic() - began)
        seconds = time.monotonic() - began
        agrees = self._agrees(case, answer)
        wrong_step = _first_wrong_step(case, answer) if self.strict or not agrees else None
        outcome = CaseOutcome.PASSED if agrees and wrong_step is None else CaseOutcome.FAILED
        return CaseResult(case, outcome, answer, "", wrong_step, seconds)

    def judged_again(self, result: CaseResult) -> CaseResult:
        """The result of the same answer by this standard."""
        answer = result.answer
        if answer is None and not self._is_too_short(result.case):
            return result
        return replace(
            self.judge(lambda _: cast(Answer, answer), result.case), seconds=result.seconds
        )

    def _is_too_short(self, case: Case) -> bool:
        return case.expected.steps + self.step_offset < 0

    def _agrees(self, case: Case, answer: Answer) -> bool:
        verdict, steps = case.expected
        if not self.strict and Verdict.WON not in (verdict, answer.verdict):
            return True
        # An engine may stop at the limit by its own count or by ours.
        counts = {steps + self.step_offset, *[steps] * (verdict is Verdict.UNDECIDED)}
        return answer.verdict is verdict and (verdict is Verdict.LOOPED or answer.steps in counts)


def _first_wrong_step(case: Case, answer: Answer) -> WrongStep | None:
    """A trace may stop early. Past the end of a run that does not loop, no train moves."""
    events: tuple[str, ...] = ()
    steps = _steps(case)
    for number, got in enumerate((answer.trace or ())[: case.max_steps + 1]):
        step = next(steps, None)
        if step is None:
            return WrongStep(number, (), got, events) if got else None
        expected = tuple(sorted(step.before.trains))
        if got != expected:
            return WrongStep(number, expected, got, events)
        events = tuple(f"{event.rule}: {event}" for event in step.events if event.rule != "move")
    return None


def _steps(case: Case) -> Iterator[reference.Step]:
    """The reference's steps, with no end to a loop: an engine may notice one later than we do."""
    state = reference.State()
    while True:
        step = reference.step(case.board, case.rules, state)
        yield step
        if step.verdict is not None:
            return
        state = step.after

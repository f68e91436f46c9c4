"""One run of cases on an engine, and the diagnosis of its failures."""

import time
from bisect import insort
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial

from yardspec.conformance.case import Case
from yardspec.conformance.diagnosis.bugs import Bug
from yardspec.conformance.diagnosis.diagnosing import Diagnosis
from yardspec.conformance.diagnosis.probing import Prober
from yardspec.conformance.frames import GAME_SIZE, Frame, Size
from yardspec.conformance.judging import CaseResult, Standard
from yardspec.conformance.protocol import CaseOutcome
from yardspec.conformance.selection import select
from yardspec.conformance.subjects import Subject, questioning

# An engine that has never answered is given up after so many tries. A hang counts for five.
_TRIES = 10
# For further boards. A slow engine gets twice as long as it took over the cases.
_DIAGNOSIS_SECONDS = 11.0


@dataclass
class Examination:
    """What it has found stays here if it is interrupted."""

    plan: Sequence[Case]
    standard: Standard = field(default_factory=Standard)
    frame: Frame = field(default_factory=Frame)
    skip: Sequence[str] = ()
    """Patterns of shipped cases that the diagnosis must not ask either."""
    results: list[CaseResult] = field(default_factory=list)
    bugs: list[Bug] = field(default_factory=list)

    def run(
        self,
        engine: Subject,
        timeout: float | None = None,
        *,
        diagnose: bool = True,
        progress: Callable[[CaseResult], None] = lambda _: None,
    ) -> None:
        with questioning(engine, timeout, self.plan) as ask:
            check = partial(self.standard.judge, ask)
            for result in self._results(check, has_answered=callable(engine)):
                self.results.append(result)
                progress(result)
            if diagnose and any(result.is_failure for result in self.results):
                self._diagnose(check)

    def _diagnose(self, check: Callable[[Case], CaseResult]) -> None:
        self.bugs = self._diagnosis(check).bugs(self.results)
        marked = {id(failure.case): failure for bug in self.bugs for failure in bug.failures}
        self.results = [marked.get(id(r.case), r) if r.is_failure else r for r in self.results]

    def _results(
        self, check: Callable[[Case], CaseResult], has_answered: bool
    ) -> Iterator[CaseResult]:
        tries = _TRIES
        for case in self.plan:
            if tries <= 0 and not has_answered:
                yield CaseResult(case, CaseOutcome.NOT_RUN, message="the engine never answered")
                continue
            result = check(case)
            has_answered |= result.answer is not None or result.outcome is CaseOutcome.UNSUPPORTED
            tries -= 5 if result.outcome is CaseOutcome.ENGINE_HUNG else 1
            yield result

    def _diagnosis(self, check: Callable[[Case], CaseResult]) -> Diagnosis:
        budget = _Budget(check, self.results)
        frame = self._frame_for_probes()
        first = next(result.case for result in self.results if result.is_failure)
        background = select(first.rules, frame, strict=self.standard.strict, skip=self.skip)
        unspecified = any(case.unspecified for case in self.plan)
        prober = Prober(budget.check, frame, unspecified, budget.seconds_left)
        return Diagnosis(prober, self.standard, self.results, background.cases)

    def _frame_for_probes(self) -> Frame:
        """An engine that has been tried on boards of one size only may take no other."""
        tried = [r.case.board for r in self.results if r.outcome is not CaseOutcome.UNSUPPORTED]
        [size, *others] = set(map(Size.of, tried))
        is_fixed = not others and (size == GAME_SIZE or len(tried) >= _TRIES)
        return Frame(size, self.frame.game_limits) if is_fixed else self.frame


class _Budget:
    """It counts our own work and the waits for the engine, but not those for a busy machine.

    So an answer costs no more than a few times the usual one, and a diagnosis is repeatable.
    """

    def __init__(self, check: Callable[[Case], CaseResult], results: Sequence[CaseResult]) -> None:
        self._check = check
        self._restarting = False
        self._waits = sorted(result.seconds for result in results if result.answer is not None)
        usual = self._waits[len(self._waits) // 2] if self._waits else 0
        self._until = time.process_time() + max(_DIAGNOSIS_SECONDS, 2 * usual * len(results))

    def check(self, case: Case) -> CaseResult:
        began = time.process_time()
        result = self._check(case)
        seconds = result.seconds
        if result.answer is not None:
            insort(self._waits, seconds)
            # The first answer after a restart is slow for a reason of the engine's own.
            if not self._restarting:
                seconds = min(seconds, 2 * self._waits[len(self._waits) // 2])
        self._restarting = result.answer is None and result.is_failure
        self._until -= max(0, seconds - (time.process_time() - began))
        return result

    def seconds_left(self) -> float:
        return self._until - time.process_time()

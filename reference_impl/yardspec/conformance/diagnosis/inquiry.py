"""The course of an inquiry.

Take the simplest failure that is not explained, shrink it, find what it shares with the other
failures and not with the passes, and begin again.
"""

import contextlib
import random
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import partial

from yardspec.conformance.case import Case
from yardspec.conformance.diagnosis.evidence import (
    Evidence,
    Suspect,
    situations_in,
    symptom_of,
)
from yardspec.conformance.diagnosis.grouping import Finding, Group, grouped
from yardspec.conformance.diagnosis.probing import OutOfBudgetError, Prober
from yardspec.conformance.diagnosis.reading import LONGEST_RUN
from yardspec.conformance.diagnosis.situations import ENCOUNTERS, ROUTINGS
from yardspec.conformance.diagnosis.slips import RECOLOURINGS, TIMING, Slip, slip_in
from yardspec.conformance.diagnosis.variations import variations
from yardspec.conformance.frames import beyond_the_game, cropped
from yardspec.conformance.judging import CaseResult
from yardspec.conformance.shrinking import complexity, refitted, shrink
from yardspec.engines import reference
from yardspec.model import Board, Verdict

# Our own work is counted in steps of the reference, so that a diagnosis is repeatable.
_EFFORT, _EFFORT_PER_SHRINK, _EFFORT_PER_BOARD = 120_000, 24_000, 20
_SHRINKS_PER_FAILURE = 2
_MOST_FINDINGS = 60
# With no time left to ask the engine, findings are still made from the evidence so far.
_OVERTIME_SECONDS = 2
_REPEATS, _MOST_UNSTEADY = 4, 3
_NEARLY_AS_GOOD = 0.92
_MOST_TESTED = 3
_MOST_DETOURS, _SAMPLED = 5, 4
_RELIABLE = 0.9
_LONGEST_VARIED = 30


class Inquiry:
    def __init__(self, prober: Prober, step_offset: int) -> None:
        self.step_offset = step_offset
        self.prober = prober
        self.evidence = Evidence()
        self.findings: list[Finding] = []
        self.unsteady = 0
        """How many failures did not happen again."""
        self._effort = _EFFORT
        self._detours = _MOST_DETOURS

    def explain(self, failures: Iterable[CaseResult]) -> None:
        ordered = sorted(failures, key=lambda f: (symptom_of(f), simplicity(f)))
        for failure in ordered:
            if self._must_stop():
                return
            self._explain_one(failure)
        # A train that goes astray does not by itself kill an engine.
        death = next((failure for failure in ordered if failure.answer is None), None)
        if death and all(finding.smallest.answer for finding in self.findings):
            self._look_into(death, may_shrink=False)

    def finding_for(self, failure: CaseResult) -> Finding | None:
        symptom = symptom_of(failure)
        fitting = [finding for finding in self.findings if finding.suspect.explains(failure)]
        return max(
            fitting,
            key=lambda f: (f.suspect.symptom is symptom, round(f.suspect.share, 1)),
            default=None,
        )

    def groups(self) -> list[Group]:
        self._drop_needless_findings()
        explained: dict[Finding, set[int]] = {finding: set() for finding in self.findings}
        for number, result in enumerate(self.evidence.results):
            finding = self.finding_for(result) if result.is_failure else None
            if finding is not None and finding.suspect.symptom is symptom_of(result):
                explained[finding].add(number)
        return grouped({f: numbers for f, numbers in explained.items() if numbers}, self.evidence)

    def _must_stop(self) -> bool:
        is_late = bool(self.findings) and self.prober.seconds_left() < -_OVERTIME_SECONDS
        return is_late or len(self.findings) >= _MOST_FINDINGS or self.unsteady >= _MOST_UNSTEADY

    def _explain_one(self, failure: CaseResult) -> None:
        if self.finding_for(failure) or not self._happens_again(failure):
            return
        # Shrinking may lead to another bug, which the next attempt then keeps clear of.
        for attempts_left in reversed(range(_SHRINKS_PER_FAILURE + 1)):
            if not self.finding_for(failure):
                self._look_into(failure, may_shrink=attempts_left > 0)

    def _of_a_larger_bug(self, failure: CaseResult, best: Suspect) -> CaseResult | None:
        """A failure to explain first, or whatever this board shares with it would get the blame."""
        if not best.passes or not self._detours:
            return None
        self._detours -= 1
        covered = [each for each in self.evidence.failures_with(best) if not self.finding_for(each)]
        sample = random.Random(0).sample(covered, min(len(covered), _SAMPLED))
        rivals = (self._suspects(each)[0] for each in sample)
        rival = max(rivals, key=lambda suspect: suspect.score, default=best)
        if rival.score * _NEARLY_AS_GOOD <= best.score or rival.explains(failure):
            return None
        return min(filter(rival.explains, covered), key=simplicity)

    def _drop_needless_findings(self) -> None:
        """One with many facts and few failures, all of which others explain, is an accident."""
        failures = [result for result in self.evidence.results if result.is_failure]
        for finding in sorted(self.findings, key=lambda each: each.suspect.score):
            better = [
                other.suspect
                for other in self.findings
                if other.suspect.score > finding.suspect.score and other.suspect.share > _RELIABLE
                if other.suspect.symptom is finding.suspect.symptom
            ]
            own = [each for each in failures if finding.suspect.explains(each)]
            if all(any(other.explains(each) for other in better) for each in own):
                self.findings.remove(finding)

    def _happens_again(self, failure: CaseResult) -> bool:
        with contextlib.suppress(OutOfBudgetError):
            for _ in range(_REPEATS if failure.answer else 1):
                if not self.prober.ask(failure.case).is_failure:
                    self.unsteady += 1
                    return False
        return True

    def _suspects(self, failure: CaseResult, relatives: Sequence[int] = ()) -> list[Suspect]:
        known = [finding.suspect for finding in self.findings]
        return self.evidence.suspects(failure, known, relatives)

    def _look_into(self, failure: CaseResult, may_shrink: bool) -> None:
        best, *others = self._suspects(failure)
        is_new = all(
            (each.suspect.kind, each.suspect.symptom) != (best.kind, best.symptom)
            for each in self.findings
        )
        relatives = range(0)
        if may_shrink and is_new and self._effort > 0:
            first = len(self.evidence.results)
            # A slow restart after each try must not leave the other bugs with no time.
            with self.prober.share(1 / 4):
                failure = self._shrunk(failure)
            with self.prober.share(1 / 8):
                self._vary(failure.case)
            relatives = range(first, len(self.evidence.results))
            best, *others = self._suspects(failure, relatives)
        while may_shrink and (larger := self._of_a_larger_bug(failure, best)):
            self._explain_one(larger)
            if self.finding_for(failure):
                return
            best, *others = self._suspects(failure, relatives)
        near = [each for each in (best, *others) if each.score >= _NEARLY_AS_GOOD * best.score]
        finding = self._tested(near[:_MOST_TESTED], failure)
        self.findings.append(_with_a_fitting_suspect(finding, others))

    def _tested(self, suspects: Sequence[Suspect], failure: CaseResult) -> Finding:
        """The first at which the engine is shown to slip, or else seems to, or else the first."""
        findings = []
        for suspect in suspects:
            slip = self._slip(suspect, failure)
            if slip is not None and slip.sorts - {TIMING}:
                return Finding(suspect, failure, slip=slip)
            rivals = [other for other in suspects if other is not suspect]
            findings.append(Finding(suspect, failure, rivals, slip))
        return min(findings, key=lambda finding: finding.slip is None)

    def _shrunk(self, failure: CaseResult) -> CaseResult:
        """It keeps its symptom, keeps clear of what is explained, and if a level stays one."""
        smallest, case = failure, failure.case
        stop = max(0, self._effort - _EFFORT_PER_SHRINK)
        is_level = beyond_the_game(case.board) is None

        def fails(board: Board) -> bool:
            nonlocal smallest
            if self._effort <= stop:
                raise OutOfBudgetError
            result = None if is_level and beyond_the_game(board) else self._tried(board, case)
            if result is None or result.outcome is not failure.outcome:
                return False
            if symptom_of(result) is not symptom_of(failure) or self.finding_for(result):
                return False
            smallest = result
            return True

        with contextlib.suppress(OutOfBudgetError):
            shrink(case.board, case.rules, fails)
        return smallest

    def _vary(self, case: Case) -> None:
        is_won = case.expected.verdict is Verdict.WON
        if case.expected.steps > _LONGEST_VARIED:
            return
        run = partial(reference.trace, rules=case.rules, max_steps=2 * _LONGEST_VARIED)
        with contextlib.suppress(OutOfBudgetError):
            for board in variations(cropped(case.board) if self.prober.frame.size else case.board):
                if self._tried(board, case) is None and is_won:
                    self._tried(refitted(board, run), case)

    def _tried(self, board: Board, like: Case) -> CaseResult | None:
        """The engine's result on a board made from that case, which becomes evidence."""
        longest = min(2 * like.expected.steps + 50, LONGEST_RUN)
        probe = self.prober.case(like.name, board, like.rules, longest)
        self._effort -= _EFFORT_PER_BOARD + (probe.expected.steps if probe else longest)
        # On a board that is lost anyway, any leniency of the engine would blur the picture.
        if probe is None or like.expected.verdict is Verdict.WON is not probe.expected.verdict:
            return None
        if (result := self.evidence.about(probe)) is None:
            self.evidence.add(result := self.prober.ask(probe))
        return result

    def _slip(self, suspect: Suspect, failure: CaseResult) -> Slip | None:
        case = failure.case

        def ask(board: Board) -> CaseResult | None:
            probe = self.prober.case(case.name, board, case.rules, case.max_steps)
            return None if probe is None else self._recounted(self.prober.ask(probe))

        situation = suspect.found_in(situations_in(failure))
        assert situation is not None
        with contextlib.suppress(OutOfBudgetError):
            crashes = self.evidence.crashes_at(suspect, self.step_offset)
            return slip_in(self._recounted(failure), situation, ask, crashes)
        return None

    def _recounted(self, result: CaseResult) -> CaseResult:
        """With the engine's steps as the spec counts them."""
        answer = result.answer
        if answer is None or answer.steps is None:
            return result
        return replace(result, answer=replace(answer, steps=answer.steps - self.step_offset))


def _with_a_fitting_suspect(finding: Finding, others: Sequence[Suspect]) -> Finding:
    """Rails do not colour a train. If one is recoloured there, a meeting of trains has done it."""
    if finding.suspect.kind not in ROUTINGS or not finding.sorts & RECOLOURINGS:
        return finding
    site, situations = finding.situation, situations_in(finding.smallest)
    for other in others:
        found = other.found_in(each for each in situations if each.position == site.position)
        if found is not None and other.kind in ENCOUNTERS:
            return replace(finding, suspect=other, rivals=())
    return finding


def simplicity(failure: CaseResult) -> tuple[bool, tuple[int, ...]]:
    """A key that puts first the boards that could be levels, and among those the small ones."""
    board = failure.case.board
    return beyond_the_game(board) is not None, complexity(board)

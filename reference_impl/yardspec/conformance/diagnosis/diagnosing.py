"""A diagnosis from start to end, for a run of the suite or for a search that keeps finding more."""

import random
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import chain

from yardspec.conformance.case import Case
from yardspec.conformance.diagnosis.bugs import Bug, bug_of
from yardspec.conformance.diagnosis.counting import counting_bug, usual_offset
from yardspec.conformance.diagnosis.grouping import Group
from yardspec.conformance.diagnosis.inquiry import Inquiry, simplicity
from yardspec.conformance.diagnosis.probing import Prober
from yardspec.conformance.diagnosis.reading import situations_of
from yardspec.conformance.judging import CaseResult, Standard
from yardspec.conformance.protocol import CaseOutcome

_TRIES = 10
_SILENT = "cannot tell which rule is broken: the engine gave no verdict on any board"
_UNSTEADY = (
    "cannot tell which rule is broken: the engine answers otherwise when it is asked again, "
    "so it may keep state from one request to the next"
)
_TOO_MANY = "cannot tell these apart; mend the other bugs, and run again"


class Diagnosis:
    def __init__(
        self,
        prober: Prober,
        standard: Standard,
        results: Sequence[CaseResult],
        background: Sequence[Case],
    ) -> None:
        """Explain the failures among `results`, in the light of the `background` cases too."""
        self.results = [*results, *_survey(prober, background, results)]
        self._declared = standard.step_offset
        offset = usual_offset(self.results, standard.step_offset)
        self._standard = replace(standard, step_offset=offset)
        allowing = replace(prober, check=lambda case: self._allowing(prober.check(case)))
        self._inquiry = Inquiry(allowing, offset)
        self._groups: list[Group] = []
        if not self.is_silent:
            self._learn(self.results)

    @property
    def is_silent(self) -> bool:
        return _is_silent(self.results)

    def add(self, result: CaseResult) -> bool:
        """Whether it shows a bug that was not known."""
        known = len(self._groups)
        self.results.append(result)
        self._learn([result])
        return len(self._groups) > known

    def foresees_failure(self, case: Case) -> bool:
        situations = situations_of(case.board, case.rules)
        return any(
            suspect.found_in(situations)
            for group in self._groups
            for suspect in (*group.suspects, *(finding.suspect for finding in group.findings))
        )

    def bugs(self, results: Sequence[CaseResult]) -> list[Bug]:
        """Those that explain any of these, from the one that explains the most."""
        causes: defaultdict[Group | str | None, list[CaseResult]] = defaultdict(list)
        for result in results:
            if result.is_failure:
                causes[self._cause(result)].append(result)
        bugs = []
        ranked = sorted(causes.items(), key=lambda item: -len(item[1]))
        for number, (cause, failures) in enumerate(ranked, start=1):
            if isinstance(cause, Group):
                bug = bug_of(cause)
            elif cause is None:
                smallest = min(failures, key=simplicity)
                bug = counting_bug(smallest, self._standard.step_offset, self._declared)
            else:
                bug = Bug(None, min(failures, key=simplicity), doubt=cause)
            bugs.append(replace(bug, failures=tuple(failures)).numbered(number, f"bug_{number}"))
        return bugs

    def _allowing(self, result: CaseResult) -> CaseResult:
        """As it would be judged if the engine's way of counting were allowed."""
        if self._standard.step_offset == self._declared or not result.is_failure:
            return result
        return self._standard.judged_again(result)

    def _learn(self, results: Sequence[CaseResult]) -> None:
        judged = [self._allowing(result) for result in results]
        for result in judged:
            self._inquiry.evidence.add(result)
        if failures := [result for result in judged if result.is_failure]:
            self._inquiry.explain(failures)
            self._groups = self._inquiry.groups()

    def _cause(self, failure: CaseResult) -> Group | str | None:
        """A group, or why there is none, or `None` for the way of counting."""
        if self.is_silent:
            return _SILENT
        failure = self._allowing(failure)
        if not failure.is_failure:
            return None
        finding = self._inquiry.finding_for(failure)
        group = next((group for group in self._groups if finding in group.findings), None)
        return group or (_UNSTEADY if self._inquiry.unsteady else _TOO_MANY)


def _is_silent(results: Iterable[CaseResult]) -> bool:
    return all(r.answer is None and r.outcome is not CaseOutcome.UNSUPPORTED for r in results)


def _survey(
    prober: Prober, background: Sequence[Case], results: Sequence[CaseResult]
) -> list[CaseResult]:
    """The cases that have not been run, for half the time. Shuffled, in case that is too short."""
    if results[-1].outcome is CaseOutcome.NOT_RUN:
        return []
    asked = {result.case.name for result in results}
    cases = [case for case in background if case.name not in asked]
    random.Random(0).shuffle(cases)
    until = max(0, prober.seconds_left() / 2)
    found: list[CaseResult] = []
    for case in sorted(cases, key=lambda case: "/example/" not in case.name):
        tried = len(results) + len(found)
        if prober.seconds_left() <= until or (
            tried >= _TRIES and _is_silent(chain(results, found))
        ):
            break
        found.append(prober.check(case))
    return found

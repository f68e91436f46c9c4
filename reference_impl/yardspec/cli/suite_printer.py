"""What `yardspec test` prints."""

from collections import Counter
from collections.abc import Callable, Container, Iterator
from dataclasses import dataclass
from itertools import groupby

from yardspec.cli.output import ExitCode, note, print_json
from yardspec.conformance.examination import Examination
from yardspec.conformance.explaining import explain, heading_of, overview, summarise
from yardspec.conformance.frames import GAME_SIZE, Size
from yardspec.conformance.judging import CaseResult
from yardspec.conformance.protocol import CaseOutcome
from yardspec.conformance.reports import bug_record, result_record
from yardspec.conformance.selection import Selection
from yardspec.support.text import plural, printable

_KNOWN = "known_failure"
_IN_WORDS = {_KNOWN: "failed as known"}
_UNDIAGNOSED_EXPLAINED, _UNDIAGNOSED_LISTED = 5, 25


@dataclass
class SuitePrinter:
    examination: Examination
    selection: Selection
    known: Container[str]
    as_json: bool
    verbose: bool
    status: Callable[[str], None]
    _rows_printed: int = 0

    @property
    def results(self) -> list[CaseResult]:
        unsupported = CaseOutcome.UNSUPPORTED
        unfit = [CaseResult(case, unsupported, message=why) for case, why in self.selection.unfit]
        return self.examination.results + unfit

    @property
    def title(self) -> str:
        if self.examination.bugs:
            return plural(len(self.examination.bugs), "bug")
        if any(result.is_failure for result in self.results):
            return "failures, not diagnosed"
        return "no bug found"

    def follow(self, result: CaseResult) -> None:
        """Rows come in order, so from the first failure on they wait for the diagnosis."""
        done, planned = len(self.examination.results), len(self.examination.plan)
        if self.as_json and not result.is_failure and self._rows_printed == done - 1:
            self.status("")
            print_json(result_record(result))
            self._rows_printed = done
        if done == planned:
            self.status("looking for the causes")
        elif done % 20 == 1 or result.seconds > 0.05:
            self.status(f"{done:,} of {planned:,} cases")

    def summary(self) -> str:
        results = self.results
        total = len(self.selection.cases) + len(self.selection.unfit)
        counts = Counter(map(self._outcome, results))
        counts[CaseOutcome.NOT_RUN] += total - len(results)
        parts = [
            f"{count:,} {_IN_WORDS.get(name, name).replace('_', ' ')}"
            for name, count in (+counts).most_common()
        ]
        if self.selection.left_out:
            parts.append(f"and {len(self.selection.left_out):,} left out")
        return f"{plural(total, 'case')}: {', '.join(parts)}"

    def conclude(self) -> ExitCode:
        results = self.results
        failures = [r for r in results if r.is_failure and r.case.name not in self.known]
        for remark in self._remarks():
            note(remark)
        if self.as_json:
            self._print_rows()
        else:
            for block in self._blocks(failures):
                print(f"{block}\n")
            print(self.summary())
        if failures:
            return ExitCode.NO
        outcomes = set(map(self._outcome, results))
        cut_short = len(self.examination.results) < len(self.examination.plan)
        judged = outcomes & {CaseOutcome.PASSED, _KNOWN} and CaseOutcome.NOT_RUN not in outcomes
        return ExitCode.YES if judged and not cut_short else ExitCode.MISSING

    def _outcome(self, result: CaseResult) -> str:
        return _KNOWN if result.is_failure and result.case.name in self.known else result.outcome

    def _remarks(self) -> Iterator[str]:
        results = self.examination.results
        passing = [r.case.name for r in results if r.outcome is CaseOutcome.PASSED]
        if fixed := [name for name in passing if name in self.known]:
            yield f"now passing: {plural(len(fixed), 'known failure')}, such as {fixed[0]}"
        if any(result.outcome is CaseOutcome.NOT_RUN for result in results):
            yield "the engine never answered, so the remaining cases were not run"
        sizes = {Size.of(result.case.board) for result in results if result.answer is not None}
        if sizes <= {GAME_SIZE} and any(Size.of(r.case.board) != GAME_SIZE for r in results[9:]):
            yield f"if the engine takes only boards of {GAME_SIZE}, give --size 7x7"

    def _print_rows(self) -> None:
        """The first row of each bug carries its account."""
        accounts = {bug.number: bug_record(bug) for bug in self.examination.bugs}
        for result in self.results[self._rows_printed :]:
            record = result_record(result) | {"outcome": self._outcome(result)}
            if result.bug in accounts:
                record["diagnosis"] = accounts.pop(result.bug)
            print_json(record)

    def _blocks(self, failures: list[CaseResult]) -> Iterator[str]:
        bugs, new = self.examination.bugs, {failure.bug for failure in failures}
        if bugs:
            yield overview(bugs)
        for bug in bugs:
            yield explain(bug) if bug.number in new else f"{heading_of(bug)}, all known to fail"
        if self.verbose:
            yield from map(explain, failures)
        elif failures and not bugs:
            yield from _undiagnosed(failures)


def _undiagnosed(failures: list[CaseResult]) -> Iterator[str]:
    firsts = [next(alike) for _, alike in groupby(failures, lambda result: result.case.rule)]
    explained = firsts[:_UNDIAGNOSED_EXPLAINED]
    yield from map(explain, explained)
    rest = [failure for failure in failures if failure not in explained]
    lines = [
        f"{r.outcome.upper()} {r.case.name}: {summarise(r)}" for r in rest[:_UNDIAGNOSED_LISTED]
    ]
    if hidden := len(rest) - len(lines):
        lines.append(f"{plural(hidden, 'more failure')} not shown; --verbose explains all")
    if lines:
        yield "\n".join(map(printable, lines))

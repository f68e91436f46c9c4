"""What `yardspec test` prints."""

from collections import Counter
from collections.abc import Callable, Container, Generator
from contextlib import closing
from dataclasses import dataclass, field

from yardspec.cli.output import ExitCode, note, print_json
from yardspec.conformance.explaining import explain, summarise
from yardspec.conformance.judging import CaseResult
from yardspec.conformance.protocol import CaseOutcome
from yardspec.conformance.reports import result_record
from yardspec.conformance.selection import Selection
from yardspec.support.text import plural, printable

_KNOWN = "known_failure"
_IN_WORDS = {_KNOWN: "failed as known"}
# One fault fails many cases. The first of a rule is explained, and a few more get a line.
_RULES_EXPLAINED = 5
_LINES_PER_RULE = 5


@dataclass
class SuitePrinter:
    selection: Selection
    known: Container[str]
    as_json: bool
    verbose: bool
    status: Callable[[str], None]
    results: list[CaseResult] = field(default_factory=list)
    _failures: Counter[tuple[str | None, CaseOutcome]] = field(default_factory=Counter)
    _hidden: int = 0

    @property
    def total(self) -> int:
        return len(self.selection.cases) + len(self.selection.unfit)

    @property
    def is_complete(self) -> bool:
        ran = sum(result.outcome is not CaseOutcome.NOT_RUN for result in self.results)
        return ran == self.total

    def follow(self, results: Generator[CaseResult, None, None]) -> None:
        for case, reason in self.selection.unfit:
            self.results.append(CaseResult(case, CaseOutcome.UNSUPPORTED, message=reason))
            self._print(self.results[-1])
        try:
            with closing(results):
                for result in results:
                    self.results.append(result)
                    self._print(result)
                    if len(self.results) % 20 == 1 or result.seconds > 0.05:
                        self.status(f"{len(self.results):,} of {self.total:,} cases")
        except KeyboardInterrupt:
            self.status("")
            note(f"interrupted; {plural(self.total - len(self.results), 'case')} not run")

    def conclude(self) -> ExitCode:
        counts = Counter(map(self._outcome, self.results))
        passing = [r.case.name for r in self.results if r.outcome is CaseOutcome.PASSED]
        if fixed := [name for name in passing if name in self.known]:
            note(f"now passing: {plural(len(fixed), 'known failure')}, such as {fixed[0]}")
        if counts[CaseOutcome.NOT_RUN]:
            note("the engine never answered, so the remaining cases were not run")
        if not self.as_json:
            if self._hidden:
                print(f"{plural(self._hidden, 'more failure')} not shown; --verbose explains all")
            parts = [
                f"{count:,} {_IN_WORDS.get(name, name).replace('_', ' ')}"
                for name, count in counts.most_common()
            ]
            if missing := self.total - len(self.results):
                parts.append(f"{missing:,} not run")
            if self.selection.left_out:
                parts.append(f"and {len(self.selection.left_out):,} left out")
            print(f"{plural(self.total, 'case')}: {', '.join(parts)}")
        if self._failures:
            return ExitCode.NO
        judged = counts[CaseOutcome.PASSED] + counts[_KNOWN]
        return ExitCode.YES if judged and self.is_complete else ExitCode.MISSING

    def _outcome(self, result: CaseResult) -> str:
        return _KNOWN if result.is_failure and result.case.name in self.known else result.outcome

    def _print(self, result: CaseResult) -> None:
        outcome, kind = self._outcome(result), (result.case.rule, result.outcome)
        is_new_failure = result.is_failure and outcome != _KNOWN
        if is_new_failure:
            self._failures[kind] += 1
        if self.as_json:
            self.status("")
            print_json(result_record(result) | {"outcome": outcome})
        elif is_new_failure:
            self.status("")
            first = self._failures[kind] == 1
            if self.verbose or (first and (len(self._failures) <= _RULES_EXPLAINED or not kind[0])):
                print(f"{explain(result)}\n", flush=True)
            elif self._failures[kind] <= _LINES_PER_RULE:
                name = printable(result.case.name)
                print(f"{result.outcome.upper()} {name}: {summarise(result)}", flush=True)
            else:
                self._hidden += 1

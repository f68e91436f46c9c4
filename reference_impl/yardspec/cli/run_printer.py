"""What `yardspec run` prints for each level and scenario."""

import json
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from json.encoder import encode_basestring_ascii

from yardspec.cli.output import ExitCode
from yardspec.engines import reference
from yardspec.model import Expectation, Gadget, Level, Outcome, Rules, Scenario, Verdict
from yardspec.running import levels
from yardspec.running.engine import Engine
from yardspec.running.levels import RunResult, TraceStep
from yardspec.running.records import crash_record, step_record
from yardspec.running.scenarios import run_scenario
from yardspec.support.text import plural, printable


@dataclass(frozen=True)
class Report:
    outcome: Outcome
    answer: ExitCode
    remarks: list[str]
    details: dict[str, object]


@dataclass
class RunPrinter:
    rules: Rules | None
    engine: Engine | None
    max_steps: int | None
    tracing: bool
    as_json: bool
    status: Callable[[str], None]
    name: str = ""
    reached: int = 0

    def report(self, item: Level | tuple[Gadget, Scenario], answers: Counter[ExitCode]) -> None:
        """Run it, print how it ends, and count its answer. If interrupted, that is missing."""
        self.name = item.name if isinstance(item, Level) else f"{item[0].name}.{item[1].name}"
        self.reached = 0
        report = None
        # An object is written piece by piece, so that a long trace needs no memory.
        if self.as_json:
            print(self.opening(self.name), end="")
        try:
            if self.tracing:
                self._print_trace(self._steps(item))
            report = self._level(item) if isinstance(item, Level) else self._scenario(*item)
        finally:
            self.status("")
            cut_off = Outcome(Verdict.UNDECIDED, self.reached)
            report = report or Report(cut_off, ExitCode.MISSING, [], {})
            answers[report.answer] += 1
            opening = "" if self.as_json else self.opening(self.name)
            print(opening + self.ending(report), end="", flush=True)

    def opening(self, name: str) -> str:
        return f'{{"name": {encode_basestring_ascii(name)}' if self.as_json else printable(name)

    def ending(self, report: Report) -> str:
        """All that follows the name."""
        verdict, steps = report.outcome
        if self.as_json:
            rest = json.dumps({"verdict": verdict, "steps": steps, **report.details})
            return f", {rest.removeprefix('{')}\n"
        when = f"in {plural(steps, 'step')}" if verdict is Verdict.WON else f"at step {steps:,}"
        lines = [f": {verdict} {when}", *(f"  {remark}" for remark in report.remarks)]
        return "".join(f"{printable(line)}\n" for line in lines)

    def _level(self, level: Level) -> Report:
        result = levels.run(
            level, self.rules, engine=self.engine, max_steps=self.max_steps, progress=self._advanced
        )
        return level_report(result)

    def _scenario(self, gadget: Gadget, scenario: Scenario) -> Report:
        result = run_scenario(gadget, scenario, self.rules, self.max_steps)
        undecided = result.outcome.verdict is Verdict.UNDECIDED
        as_expected = None if undecided else not result.problems
        problems = [] if undecided else list(result.problems)
        details: dict[str, object] = {
            "rules": self.rules or gadget.rules,
            "as_expected": as_expected,
            "exits": [vars(passage) for passage in result.exits],
            "problems": problems,
        }
        return Report(result.outcome, _answer(result.outcome, as_expected), problems, details)

    def _steps(self, item: Level | tuple[Gadget, Scenario]) -> Iterator[TraceStep]:
        if isinstance(item, Level):
            return levels.trace(item, self.rules, engine=self.engine, max_steps=self.max_steps)
        gadget, scenario = item
        board, rules = gadget.design(scenario.design).board, self.rules or gadget.rules
        return levels.numbered(
            reference.trace(board, rules, self.max_steps, gadget.ports, scenario.entries)
        )

    def _advanced(self, steps: int) -> None:
        self.reached = max(self.reached, steps)
        self.status(f"{self.name}: step {steps:,}")

    def _print_trace(self, steps: Iterable[TraceStep]) -> None:
        print(', "trace": [' if self.as_json else f"{printable(self.name)}:\n", end="")
        try:
            for step in steps:
                self.reached = step.number
                if self.as_json:
                    print((", " if step.number else "") + json.dumps(step_record(step)), end="")
                else:
                    print("\n".join(_step_lines(step)))
        finally:
            print("]" if self.as_json else "", end="")


def level_report(result: RunResult) -> Report:
    remarks = [str(crash) for crash in result.crashes]
    details: dict[str, object] = {"rules": result.rules, "as_expected": result.as_expected}
    if result.crashes:
        details["crashes"] = [crash_record(crash) for crash in result.crashes]
    if result.expect is not None and result.as_expected is False:
        remarks.insert(0, f"expected {_expected(result.expect)}")
    if result.wins_under is not None:
        details["wins_under"] = result.wins_under
        remarks.append(
            f"this is under the default rules, {result.rules}; "
            f"it wins with --rules {result.wins_under}"
        )
    return Report(result.outcome, _answer(result.outcome, result.as_expected), remarks, details)


def _answer(outcome: Outcome, as_expected: bool | None) -> ExitCode:
    if as_expected is False:
        return ExitCode.NO
    return ExitCode.MISSING if outcome.verdict is Verdict.UNDECIDED else ExitCode.YES


def _expected(expect: Expectation) -> str:
    return expect.verdict if expect.steps is None else f"{expect.verdict} in {expect.steps}"


def _step_lines(step: TraceStep) -> list[str]:
    trains = ", ".join(map(levels.describe, step.trains)) or "no trains"
    # Where each train moves to is the next step's heading.
    events = [f"    {event.rule}: {event}" for event in step.events if event.rule != "move"]
    return [f"  step {step.number}: {trains}", *events]

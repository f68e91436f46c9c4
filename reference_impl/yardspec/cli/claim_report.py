"""The prover's results as a table, as JSON and as JUnit."""

import re
from collections import Counter
from collections.abc import Sequence

from yardspec.cli.output import ExitCode
from yardspec.formats.yard.printer import board_text, to_yard
from yardspec.model import Gadget, Verdict
from yardspec.proving.results import ClaimResult, ClaimStatus
from yardspec.support.junit import JUnitCase, junit_xml
from yardspec.support.text import plural, printable


class Table:
    """Its widths are set in advance, so that each row can be printed when it is ready."""

    def __init__(self, names: Sequence[tuple[str, str]]) -> None:
        self._width = max(len(printable(f"{gadget}.{claim}")) for gadget, claim in names)

    def row(self, result: ClaimResult) -> str:
        name = printable(f"{result.gadget}.{result.claim}")
        status, method = result.status, result.method or "-"
        line = f"{name:{self._width}}  {status:7}  {method:14} {result.seconds:5.1f} s"
        if result.horizon is not None:
            line += f"  up to {plural(result.horizon, 'step')}"
        return "\n".join([line, *(f"    {detail}".rstrip() for detail in _details(result))])


def summary(results: Sequence[ClaimResult]) -> str:
    tally = [f"{count} {status}" for status, count in Counter(r.status for r in results).items()]
    warnings = sum(len(result.warnings) for result in results)
    return ", ".join([*tally, plural(warnings, "warning")] if warnings else tally)


def interrupted(gadget: str, claim: str) -> ClaimResult:
    return ClaimResult(gadget, claim, ClaimStatus.UNKNOWN, reason="interrupted")


def exit_code(result: ClaimResult, horizon_asked: bool, strict: bool) -> ExitCode:
    if result.status in (ClaimStatus.REFUTED, ClaimStatus.VACUOUS) or (strict and result.warnings):
        return ExitCode.NO
    if result.status is ClaimStatus.PROVED or (
        result.status is ClaimStatus.BOUNDED and horizon_asked
    ):
        return ExitCode.YES
    return ExitCode.MISSING


def as_json(result: ClaimResult) -> dict[str, object]:
    return {
        "gadget": result.gadget,
        "claim": result.claim,
        "status": result.status,
        "method": result.method,
        "seconds": round(result.seconds, 3),
        "horizon": result.horizon,
        "reason": result.reason,
        "example": None if result.example is None else to_yard([result.example]),
        "warnings": [{"kind": w.kind, "message": w.message} for w in result.warnings],
    }


def as_junit(results: Sequence[ClaimResult], horizon_asked: bool, strict: bool) -> str:
    cases = []
    for result in results:
        code = exit_code(result, horizon_asked, strict)
        cases.append(
            JUnitCase(
                result.gadget,
                result.claim,
                result.seconds,
                None if code is ExitCode.YES else "failure" if code is ExitCode.NO else "error",
                result.status,
                "\n".join(_details(result)),
                "\n".join(_warning_lines(result)),
            )
        )
    return junit_xml("yardspec prove", cases)


def _details(result: ClaimResult) -> list[str]:
    lines = re.split("; (?=hint: )", result.reason) if result.reason else []
    lines += _warning_lines(result)
    if result.example is not None:
        lines += board_text(result.example.designs[0].board, result.example.legend).splitlines()
        lines += _timetable(result.example)
    return [printable(line) for line in lines]


def _warning_lines(result: ClaimResult) -> list[str]:
    return [f"warning: {warning.kind}: {warning.message}" for warning in result.warnings]


def _timetable(example: Gadget) -> list[str]:
    [scenario] = example.scenarios
    rows = [(entry.step, "enters", entry) for entry in scenario.entries]
    rows += [(exit.step, "leaves", exit) for exit in scenario.exits]
    lines = [
        f"step {step}: {passage.colour} {verb} at {passage.port}"
        for step, verb, passage in sorted(rows, key=lambda row: row[0] or 0)
    ]
    assert scenario.expect is not None
    verdict, steps = scenario.expect.verdict, scenario.expect.steps
    ending = "empty, with every station done" if verdict is Verdict.WON else verdict
    return [*lines, "then it loops for ever" if steps is None else f"step {steps}: {ending}"]

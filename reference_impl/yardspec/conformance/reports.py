"""Results as JSON and as JUnit XML, and the cases as plain JSON."""

import json
from collections.abc import Container, Iterable, Mapping, Sequence
from typing import Literal

from yardspec.conformance.case import Case
from yardspec.conformance.diagnosis.bugs import Bug
from yardspec.conformance.explaining import explain, summarise
from yardspec.conformance.judging import CaseResult
from yardspec.conformance.protocol import CaseOutcome, Json, exported, request_for
from yardspec.conformance.rulebook import RULE_NAMES, rule_text
from yardspec.conformance.selection import Selection
from yardspec.running.records import train_record
from yardspec.support.junit import JUnitCase, junit_xml


def result_record(result: CaseResult) -> Json:
    case, answer, step = result.case, result.answer, result.wrong_step
    record: Json = {
        "case": case.name,
        "outcome": result.outcome,
        "rule": case.rule,
        "expected": case.expected._asdict(),
        "got": answer and {"verdict": answer.verdict, "steps": answer.steps},
    }
    if result.message:
        record["message"] = result.message
    if result.is_failure:
        record |= {"bug": result.bug, "blamed": result.blamed, "request": request_for(case)}
    if step is not None:
        record["first_wrong_step"] = {
            "step": step.number,
            "expected": [train_record(train) for train in step.expected],
            "got": [train_record(train) for train in step.got],
        }
    return record


def bug_record(bug: Bug) -> Json:
    return {
        "bug": bug.number,
        "blamed": bug.blamed,
        "cases": len(bug.failures),
        "conditions": bug.conditions,
        "should": bug.should,
        "behaviour": bug.behaviour,
        "doubt": bug.doubt,
        "advice": bug.advice,
        "smallest": result_record(bug.smallest),
    }


def junit_report(
    results: Sequence[CaseResult], bugs: Sequence[Bug], selection: Selection, known: Container[str]
) -> str:
    """A case that was to run and has no result is an error, so that the report is not green."""
    reached = {result.case.name for result in results}
    missing = [
        CaseResult(case, CaseOutcome.NOT_RUN, message="the run was interrupted")
        for case in selection.cases
        if case.name not in reached
    ]
    left_out = [
        JUnitCase("extra", case.name, 0, "skipped", f"left out: {reason}")
        for case, reason in selection.left_out
    ]
    accounts = {bug.number: explain(bug) for bug in bugs}
    run = [_junit_case(result, accounts, known) for result in (*results, *missing)]
    return junit_xml("yardspec test", run + left_out)


def export_text(cases: Iterable[Case]) -> str:
    """One JSON document, with a case a line."""
    rules = json.dumps({name: rule_text(name).statement for name in RULE_NAMES})
    lines = ",\n".join(json.dumps(exported(case)) for case in cases)
    return f'{{"version": 1,\n"rules": {rules},\n"cases": [\n{lines}\n]}}\n'


def _junit_case(
    result: CaseResult, accounts: Mapping[int, str], known: Container[str]
) -> JUnitCase:
    heading = (result.case.rule or "extra", result.case.name, result.seconds)
    if result.outcome is CaseOutcome.PASSED:
        return JUnitCase(*heading)
    if result.outcome is CaseOutcome.NOT_RUN:
        return JUnitCase(*heading, "error", f"not run: {result.message}")
    if not result.is_failure:
        return JUnitCase(*heading, "skipped", f"{result.outcome} {result.message}".strip())
    message = summarise(result)
    if result.outcome is not CaseOutcome.FAILED:
        message = f"{result.outcome}: {message}"
    details = explain(result)
    if result.bug is not None:
        message += f" (bug {result.bug}, blamed on {result.blamed or 'no rule'})"
        details += f"\n\n{accounts[result.bug]}"
    if result.case.name in known:
        return JUnitCase(*heading, "skipped", f"known failure: {message}")
    problem: Literal["failure", "error"] = (
        "failure" if result.outcome is CaseOutcome.FAILED else "error"
    )
    return JUnitCase(*heading, problem, message, details)

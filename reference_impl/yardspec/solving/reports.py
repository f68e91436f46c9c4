"""Results in words and as JSON."""

from yardspec.engines import reference
from yardspec.formats.codes import to_code
from yardspec.formats.json_format import level_to_json
from yardspec.model import Level, Rules, Verdict
from yardspec.running.unspecified import reaches_unspecified
from yardspec.solving.results import SolveResult, SolveStatus
from yardspec.solving.tasks import MAX_STEPS, Goal, Solution
from yardspec.support.errors import InputError
from yardspec.support.text import plural

_NO_SOLUTION = {"code": None, "steps": None, "cells": None, "doubles": None}
_SOUGHT = {
    Goal.ANY: "no rails win",
    Goal.SMALLEST: "nothing smaller wins",
    Goal.ALL: "no solution that belongs in this list is missing",
}


def record(result: SolveResult, goal: Goal) -> dict[str, object]:
    listed = list(map(_solution_record, result.solutions, result.levels))
    found: dict[str, object] = {
        "name": result.puzzle.name,
        "status": result.status,
        **(listed[0] if listed else _NO_SOLUTION),
        "rules": result.puzzle.rules,
        "horizon": result.horizon,
        "reason": result.reason,
        "seconds": round(result.seconds, 3),
    }
    if goal is Goal.ALL:
        found |= {"solutions": listed, "complete": result.complete, "smallest": result.smallest}
    return found


def summary(result: SolveResult, goal: Goal, with_kept_rails: bool) -> list[str]:
    """A heading, and then remarks."""
    terms = f"under the {result.puzzle.rules} rules"
    if with_kept_rails:
        terms += ", keeping the drawn rails"
    lines = [f"{result.puzzle.name}: {result.status} {terms}{_measure(result, goal)}"]
    if result.reason is not None:
        lines.append(result.reason)
    elif result.status is SolveStatus.UNKNOWN:
        lines.append("time ran out")
    if result.horizon is not None:
        sought = _SOUGHT[goal if result.solutions else Goal.ANY]
        lines.append(f"{sought} within {result.horizon} steps; longer runs are not ruled out")
    for solution, level in zip(result.solutions, result.levels, strict=True):
        if reaches_unspecified(level.board, level.rules):
            lines.append(f"{level.name} mixes three or more trains in a way that the game may not")
        if _needs_paper_rules(solution, level.rules):
            lines.append(f"{level.name} does not win under the game rules")
    return lines


def _measure(result: SolveResult, goal: Goal) -> str:
    if not result.solutions:
        return ""
    if goal is Goal.ALL:
        rest = "and there is no other" if result.complete else "and there may be more"
        if not result.complete:
            rest += ", but none smaller" if result.smallest else ", even smaller ones"
        return f": {plural(len(result.solutions), 'solution')}, {rest}"
    best = result.solutions[0]
    return f": {best.size} rails, won in {plural(best.steps, 'step')}"


def _solution_record(solution: Solution, level: Level) -> dict[str, object]:
    found: dict[str, object] = {"code": None, "steps": solution.steps, **solution.size._asdict()}
    try:
        found["code"] = to_code(level.board)
    except InputError:
        found["level"] = level_to_json(level)
    found["unspecified"] = reaches_unspecified(level.board, level.rules)
    found["wins_in_game"] = not _needs_paper_rules(solution, level.rules)
    return found


def _needs_paper_rules(solution: Solution, rules: Rules) -> bool:
    cap = MAX_STEPS + solution.steps
    return (
        rules is Rules.PAPER
        and reference.run(solution.board, Rules.GAME, cap).verdict is not Verdict.WON
    )

"""A failure in words."""

import contextlib
import textwrap
from collections.abc import Iterable

from yardspec.conformance.case import Case
from yardspec.conformance.judging import CaseResult, WrongStep
from yardspec.conformance.rulebook import rule_text, rules_at_work
from yardspec.engines import reference
from yardspec.engines.reference.events import Crashed, Ended
from yardspec.formats.codes import to_code
from yardspec.formats.yard.printer import board_text
from yardspec.model import Train, Verdict
from yardspec.running.levels import describe
from yardspec.support.errors import InputError
from yardspec.support.text import plural, printable

_WIDTH = 96
_MOST_CELLS_SHOWN = 64 * 64


def explain(result: CaseResult) -> str:
    """The board, the rule, what was expected and what came, and the first wrong step if known."""
    case = result.case
    used = [case.rule] if case.rule else rules_at_work(case.board, case.rules, case.max_steps)
    rule = used[0]
    text = rule_text(rule)
    lines = [
        *_board_lines(case),
        *textwrap.wrap(
            f"rule {rule}: {text.statement} {text.source}", _WIDTH, subsequent_indent="  "
        ),
        *([f"other rules at work: {', '.join(used[1:])}"] if used[1:] else []),
        f"expected: {_expected(case)} under the {case.rules} rules",
        *(f"  {reason}" for reason in _reasons(case)),
        *f"got: {_got(result)}".replace("\n", "\n  ").split("\n"),
        *(_wrong_step_lines(result.wrong_step) if result.wrong_step else ()),
    ]
    title = f"{result.outcome.upper()} {case.name}"
    return "\n".join(map(printable, [title, *(f"  {line}" for line in lines)]))


def summarise(result: CaseResult) -> str:
    """One line."""
    got = _got(result).split("\n")[0].removesuffix("; its standard error ends:").rstrip(":")
    if result.wrong_step is not None:
        got += f", with wrong trains at step {result.wrong_step.number}"
    return printable(f"expected {_expected(result.case)}, got {got}")


def _board_lines(case: Case) -> list[str]:
    board = case.board
    if len(board.cells) > _MOST_CELLS_SHOWN:
        return [f"a board of {board.width}×{board.height}"]
    lines = board_text(board).splitlines()
    with contextlib.suppress(InputError):
        lines.append(f"code: {to_code(board)}")
    return lines


def _ending(verdict: Verdict, steps: int | None) -> str:
    if steps is None or verdict is Verdict.LOOPED:
        return verdict
    return (
        f"won in {plural(steps, 'step')}"
        if verdict is Verdict.WON
        else f"{verdict} at step {steps}"
    )


def _expected(case: Case) -> str:
    return _ending(*case.expected)


def _got(result: CaseResult) -> str:
    if result.answer is None:
        return f"no verdict: {result.message}"
    return f"{_ending(result.answer.verdict, result.answer.steps)}\n{result.message}".strip()


def _reasons(case: Case) -> list[str]:
    if case.expected.verdict is Verdict.WON:
        return []
    steps = reference.trace(case.board, case.rules, case.max_steps)
    return [str(e) for step in steps for e in step.events if isinstance(e, Crashed | Ended)]


def _wrong_step_lines(step: WrongStep) -> list[str]:
    return [
        f"first wrong step: {step.number}",
        f"  expected trains: {_trains(step.expected)}",
        f"  got trains:      {_trains(step.got)}",
        *(f"  in step {step.number - 1}, {event}" for event in step.events),
    ]


def _trains(trains: Iterable[Train]) -> str:
    return ", ".join(map(describe, trains)) or "none"

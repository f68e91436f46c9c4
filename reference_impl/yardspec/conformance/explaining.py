"""A failure or a bug in words."""

import contextlib
import textwrap
from collections.abc import Iterable, Iterator, Sequence

from yardspec.conformance.case import Case
from yardspec.conformance.diagnosis.bugs import Bug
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

VERBATIM = ("got", "first wrong step")
"""The labels of the texts whose lines must stay as they are."""

_WIDTH = 96
_FAILURES_LISTED = 3
_MOST_CELLS_SHOWN = 64 * 64
_BOARD_LABEL = "smallest board, with (x, y) counted from (0, 0) at the top left:"


def explain(result: CaseResult | Bug) -> str:
    """The board, the rule, what was expected and what came, and the first wrong step if known."""
    if isinstance(result, Bug):
        board = (_BOARD_LABEL, *(f"  {line}" for line in board_lines(result.smallest.case)))
        lines = [*_lines(cause_of(result)), *board, *_lines(symptoms_of(result))]
        return _block(heading_of(result), [*lines, *failure_lines(result)])
    case = result.case
    rule = result.blamed or case.rule
    used = [rule] if rule else rules_at_work(case.board, case.rules, case.max_steps)
    account = [
        _rule_entry(used[0]),
        *([("other rules at work", ", ".join(used[1:]))] if used[1:] else []),
        *_answer_entries(result),
    ]
    title = f"{result.outcome.upper()} {case.name}"
    title += "" if result.bug is None else f" (bug {result.bug})"
    return _block(title, [*board_lines(case), *_lines(account)])


def overview(bugs: Sequence[Bug]) -> str:
    """Their number, and if there are several a line for each, since the accounts are long."""
    lines = [f"  {heading_of(bug)}" for bug in bugs] if len(bugs) > 1 else []
    return "\n".join([plural(len(bugs), "bug"), *lines])


def heading_of(bug: Bug) -> str:
    what = "has no known cause" if bug.blamed is None else f"breaks {bug.blamed}"
    return f"bug {bug.number} {what}, and explains {plural(len(bug.failures), 'case')}"


def cause_of(bug: Bug) -> list[tuple[str, str]]:
    """Labelled texts, each of one line or more: what is wrong, on any board."""
    return [
        *([_rule_entry(bug.blamed)] if bug.blamed else []),
        *(("or when" if n else "when", words) for n, words in enumerate(bug.conditions)),
        *([("doubt", bug.doubt)] if bug.doubt else []),
    ]


def symptoms_of(bug: Bug) -> list[tuple[str, str]]:
    """The same of what happens on its smallest board."""
    should = "\n".join(bug.should)
    entries = [
        ("should happen", should),
        ("what the engine seems to do", bug.behaviour or "cannot tell" * bool(bug.blamed)),
        *_answer_entries(bug.smallest, said=should),
        ("advice", bug.advice or ""),
    ]
    return [(label, text) for label, text in entries if text]


def failure_lines(bug: Bug, most: int | None = _FAILURES_LISTED) -> list[str]:
    shown = bug.failures[:most]
    lines = [f"{r.outcome.upper()} {r.case.name}: {summarise(r)}" for r in shown]
    hidden = len(bug.failures) - len(shown)
    return lines + [f"and {hidden:,} more"] * (hidden > 0)


def summarise(result: CaseResult) -> str:
    """One line."""
    got = _got(result).split("\n")[0].removesuffix("; its standard error ends:").rstrip(":")
    if result.wrong_step is not None:
        got += f", with wrong trains at step {result.wrong_step.number}"
    return printable(f"expected {_expected(result.case)}, got {got}")


def _block(title: str, lines: Iterable[str]) -> str:
    return "\n".join(map(printable, [title, *(f"  {line}" for line in lines)]))


def _lines(entries: Iterable[tuple[str, str]]) -> Iterator[str]:
    for label, text in entries:
        for number, line in enumerate(text.split("\n")):
            line = f"  {line}" if number else f"{label}: {line}"
            wrapped = textwrap.wrap(line, _WIDTH, subsequent_indent="  ", break_on_hyphens=False)
            yield from [line] if label in VERBATIM else wrapped


def _rule_entry(rule: str) -> tuple[str, str]:
    return f"rule {rule}", " ".join(rule_text(rule))


def _answer_entries(result: CaseResult, said: str = "") -> list[tuple[str, str]]:
    case, step = result.case, result.wrong_step
    expected = f"{_expected(case)} under the {case.rules} rules"
    return [
        ("expected", "\n".join([expected, *(why for why in _reasons(case) if why not in said)])),
        ("got", _got(result)),
        *([("first wrong step", "\n".join(_wrong_step_lines(step)))] if step else []),
    ]


def board_lines(case: Case) -> list[str]:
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
        str(step.number),
        f"expected trains: {_trains(step.expected)}",
        f"got trains:      {_trains(step.got)}",
        *(f"in step {step.number - 1}, {event}" for event in step.events),
    ]


def _trains(trains: Iterable[Train]) -> str:
    return ", ".join(map(describe, trains)) or "none"

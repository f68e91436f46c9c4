"""The bugs of an engine as one page, each with a replay of what should happen."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from html import escape
from itertools import zip_longest

from yardspec.conformance.diagnosis.bugs import Bug
from yardspec.conformance.explaining import (
    VERBATIM,
    board_lines,
    cause_of,
    failure_lines,
    heading_of,
    symptoms_of,
)
from yardspec.conformance.judging import CaseResult
from yardspec.draw.pages.reports import replay_slot, report_page
from yardspec.draw.saving import form_of, save
from yardspec.engines import reference
from yardspec.model import Train
from yardspec.running.levels import describe
from yardspec.support.files import write_atomically
from yardspec.support.text import printable

_MOST_STEPS_SHOWN = 200
_STYLE = """
body { font: 16px/1.5 system-ui, sans-serif; max-width: 64rem; margin: 2rem auto; padding: 0 1rem;
  color: #1d2330; background: #fff; }
section { border-top: 1px solid #c9ced8; margin-top: 2rem; }
dl { display: grid; grid-template-columns: minmax(6rem, 13rem) 1fr; gap: .3rem 1rem; }
dt { color: #596273; }
dd { margin: 0; white-space: pre-wrap; overflow-wrap: anywhere; }
dd.verbatim { font: 13px/1.8 ui-monospace, monospace; white-space: pre; overflow: auto; }
pre { overflow-x: auto; }
summary { cursor: pointer; }
table { border-collapse: collapse; margin: 1rem 0; }
caption { text-align: left; font-weight: bold; }
th, td { border: 1px solid #c9ced8; padding: .2rem .6rem; text-align: left; vertical-align: top; }
mark { background: #ffd9d4; font-weight: bold; }
"""


def save_bugs(bugs: Sequence[Bug], path: str, title: str, summary: Sequence[str]) -> bool:
    """As a page, or as their boards in any other form. Whether there was anything to write."""
    if form_of(path) == "html":
        write_atomically(path, _page(title, summary, bugs))
    elif bugs:
        save([bug.smallest.case.level for bug in bugs], path)
    return bool(bugs) or form_of(path) == "html"


def _page(title: str, summary: Sequence[str], bugs: Sequence[Bug]) -> str:
    links = (f'<li><a href="#bug-{b.number}">{_text(heading_of(b))}</a></li>' for b in bugs)
    body = [
        f"<h1>{_text(title)}</h1>",
        *(f"<p>{_text(line)}</p>" for line in summary),
        f"<ul>{''.join(links)}</ul>" * (len(bugs) > 1),
        *(line for slot, bug in enumerate(bugs) for line in _section(bug, slot)),
    ]
    levels = [replace(bug.smallest.case.level, title="What should happen") for bug in bugs]
    return report_page(title, "\n".join(body), levels, _STYLE)


def _section(bug: Bug, slot: int) -> Iterator[str]:
    yield f'<section id="bug-{bug.number}"><h2>{_text(heading_of(bug))}</h2><dl>'
    for label, text in (*cause_of(bug), *symptoms_of(bug)):
        style = ' class="verbatim"' * (label in VERBATIM and "\n" in text)
        yield f"<dt>{_text(label)}</dt><dd{style}>{_text(text)}</dd>"
    yield "</dl>"
    yield replay_slot(slot)
    yield from _traces(bug.smallest)
    yield _folded("The board as text", board_lines(bug.smallest.case))
    yield _folded("The cases that it explains", failure_lines(bug, most=None))
    yield "</section>"


def _traces(result: CaseResult) -> Iterator[str]:
    if result.answer is None or not result.answer.trace:
        return
    steps = reference.trace(result.case.board, result.case.rules, _MOST_STEPS_SHOWN)
    ours = [sorted(step.before.trains) for step in steps]
    yield "<table><caption>The trains at the start of each step</caption>"
    yield "<tr><th>step</th><th>the reference</th><th>the engine</th></tr>"
    theirs = result.answer.trace[: _MOST_STEPS_SHOWN + 1]
    for number, (right, told) in enumerate(zip_longest(ours, theirs)):
        yield f"<tr><th>{number}</th>{_trains(right, told)}{_trains(told, right)}</tr>"
    yield "</table>"


def _trains(trains: Sequence[Train] | None, others: Sequence[Train] | None) -> str:
    """Those that the other trace lacks are marked. `None` is a trace that has ended."""
    if not trains:
        return f"<td>{'ended' if trains is None else 'none'}</td>"
    lines = (
        _text(describe(train))
        if others is None or trains.count(train) == others.count(train)
        else f"<mark>{_text(describe(train))}</mark>"
        for train in trains
    )
    return f"<td>{'<br>'.join(lines)}</td>"


def _folded(summary: str, lines: Iterable[str]) -> str:
    text = "\n".join(_text(printable(line)) for line in lines)
    return f"<details><summary>{summary}</summary><pre>{text}</pre></details>"


def _text(text: str) -> str:
    return "\n".join(escape(printable(line)) for line in text.split("\n"))

"""The job of `yardspec check`: a file's mistakes or, if it has none, its warnings."""

import os
from collections.abc import Iterator
from itertools import permutations

from yardspec.formats.decoding import name_of
from yardspec.formats.document import Document, Format
from yardspec.formats.loading import load_document
from yardspec.formats.mistakes import each_mistake, shown
from yardspec.lint.findings import Doubt, Finding
from yardspec.lint.rule_sets import describe, differing_outcomes
from yardspec.lint.supply import shortfalls
from yardspec.lint.walls import walled_ports, walled_stations
from yardspec.model import Gadget, Level, Rules, Verdict
from yardspec.proving.counting.network import Network
from yardspec.support.errors import InputError, Place


def check(source: str | os.PathLike[str]) -> list[Finding]:
    """All that is wrong or doubtful, from top to bottom. Bad input is a finding, not raised."""
    try:
        document = load_document(source)
    except InputError as error:
        return [
            Finding("error", "mistake", mistake.cause, mistake.place or Place(name_of(source)))
            for mistake in each_mistake(error)
        ]
    return warnings_of(document)


def warnings_of(document: Document) -> list[Finding]:
    findings = [Finding("warning", "unused", cause, place) for cause, place in document.unused]
    names: set[str] = set()
    for item in document.items:
        doubts = list(_level_doubts(item) if isinstance(item, Level) else _gadget_doubts(item))
        if isinstance(item, Level):
            if item.name in names:
                message = f"an earlier level is also called {shown(item.name)}"
                doubts.append(Doubt("same-name", message, item))
            names.add(item.name)
        # Only in .yard does the place show the reader which level is meant.
        prefix = "" if document.format is Format.YARD else f"in {shown(item.name)}: "
        for kind, message, thing, detail in doubts:
            place = document.place_of(thing, detail) or document.place_of(item)
            findings.append(
                Finding("warning", kind, prefix + message, place or Place(document.name))
            )
    return sorted(findings, key=lambda found: (found.place.line or 0, found.place.column or 0))


def _level_doubts(level: Level) -> Iterator[Doubt]:
    expect = level.expect
    if expect and expect.verdict is Verdict.LOOPED and expect.steps is not None:
        yield Doubt("unused", "the steps of `looped` are never compared", expect)
    # A level that is meant to be lost has its reasons.
    if expect is None or expect.verdict is Verdict.WON:
        yield from walled_stations(level.board)
        yield from shortfalls(level.board)
        yield from _wins_only_once(level)


def _wins_only_once(level: Level) -> Iterator[Doubt]:
    if not (outcomes := differing_outcomes(level)):
        return
    for winner, loser in permutations(Rules):
        is_lost = outcomes[loser].verdict not in (Verdict.WON, Verdict.UNDECIDED)
        if is_lost and outcomes[winner].verdict is Verdict.WON:
            message = (
                f"the solution wins only under the `{winner}` rules; "
                f"under `{loser}` it {describe(outcomes[loser])}"
            )
            yield Doubt("one-rule-set", message, level)


def _gadget_doubts(gadget: Gadget) -> Iterator[Doubt]:
    yield from walled_stations(gadget.board, {port.edge for port in gadget.ports})
    yield from walled_ports(gadget)
    yield from _unsealed_parts(gadget)
    given = {name for claim in gadget.claims for name in claim.given}
    for assumption in gadget.assumptions:
        if assumption.name not in given:
            message = (
                f"no claim is `given` {shown(assumption.name)}, and an assumption holds "
                "only for the claims that name it"
            )
            yield Doubt("unused", message, assumption)


def _unsealed_parts(gadget: Gadget) -> Iterator[Doubt]:
    network = Network(gadget.board, [port.edge for port in gadget.ports])
    for part in gadget.parts:
        if leak := network.leak_in(part):
            message = (
                f"part {shown(part.name)} is not sealed, so its claims may not hold here: trains "
                f"can cross the {leak.side} side of {leak.position}, which is none of its ports"
            )
            yield Doubt("unsealed", message, part, "at")

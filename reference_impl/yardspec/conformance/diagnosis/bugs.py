"""One cause of failures, and how a group of findings is put into words."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from yardspec.conformance.diagnosis.evidence import Suspect
from yardspec.conformance.diagnosis.grouping import TELLING_SHARE, Finding, Group
from yardspec.conformance.diagnosis.reading import LONGEST_RUN
from yardspec.conformance.diagnosis.situations import COMMONPLACE, Topic
from yardspec.conformance.frames import beyond_the_game
from yardspec.conformance.judging import CaseResult
from yardspec.conformance.shrinking import complexity
from yardspec.engines import reference
from yardspec.engines.reference.events import Ended, Event, Met, Moved
from yardspec.model import Position

_MOST_CONDITIONS = 3


@dataclass(frozen=True)
class Bug:
    blamed: str | None
    """The rule that is broken, or `None` if nothing on the boards explains the failures."""
    smallest: CaseResult
    """The smallest board found that shows it."""
    failures: tuple[CaseResult, ...] = ()
    number: int = 0
    """From 1, as in the `bug` of each of its failures."""
    conditions: tuple[str, ...] = ()
    """When it strikes, in words. Any one of them is enough."""
    should: tuple[str, ...] = ()
    """What the rule asks for, where the engine goes wrong on the smallest board."""
    behaviour: str | None = None
    """What the engine seems to do there, if that could be told."""
    doubt: str | None = None
    """Why the blame may be wrong, or why there is none."""
    advice: str | None = None

    def numbered(self, number: int, name: str) -> "Bug":
        """With its number and blame on each of its results, and that name on its smallest board."""
        smallest, *failures = (
            replace(result, bug=number, blamed=self.blamed)
            for result in (self.smallest, *self.failures)
        )
        smallest = replace(smallest, case=replace(smallest.case, name=name, rule=None))
        return replace(self, number=number, smallest=smallest, failures=tuple(failures))


def bug_of(group: Group) -> Bug:
    rules, suspects = group.findings[0].smallest.case.rules, group.suspects
    blamed = suspects[0].kind.rule(rules)
    shown = min(
        group.findings,
        key=lambda finding: (
            finding.suspect.kind.rule(rules) != blamed,
            beyond_the_game(finding.smallest.case.board) is not None,
            complexity(finding.smallest.case.board),
        ),
    )
    return Bug(
        blamed,
        shown.smallest,
        conditions=tuple(map(_condition, suspects[:_MOST_CONDITIONS])),
        should=_should(shown),
        behaviour=shown.slip and shown.slip.words,
        doubt=_doubt(suspects[0], group.findings, blamed),
    )


def _condition(suspect: Suspect) -> str:
    facts = sorted(words for topic, words in suspect.facts if topic is not Topic.VISIBLE)
    tried = suspect.failures + suspect.passes
    how_often = f" ({suspect.failures:,} of {tried:,} such boards fail)" * (suspect.share < 0.8)
    return ", and ".join([suspect.kind.words, *facts]) + how_often


def _should(finding: Finding) -> tuple[str, ...]:
    case, site = finding.smallest.case, finding.situation
    if site.position is None:
        return ()
    step = list(reference.trace(case.board, case.rules, LONGEST_RUN))[site.step]
    events = [event for event in step.events if site.position in _places(event)]
    rule = finding.suspect.kind.rule(case.rules)
    events = [event for event in events if event.rule == rule] or events
    return tuple(f"in step {site.step}, {event}" for event in events)


def _places(event: Event) -> list[Position]:
    if isinstance(event, Moved | Ended):
        return []
    if isinstance(event, Met):
        return [event.position, event.position.neighbour(event.side)]
    return [event.train.position if hasattr(event, "train") else event.position]


def _doubt(cause: Suspect, findings: Sequence[Finding], blamed: str) -> str | None:
    lead = findings[0]
    if cause.kind in COMMONPLACE and not cause.topics:
        return "cannot tell for sure which rule is broken: even the simplest boards fail"
    if cause.share < TELLING_SHARE:
        return "cannot tell for sure which rule is broken: most boards like this one pass"
    rules = lead.smallest.case.rules
    others = dict.fromkeys(rival.kind.rule(rules) for rival in lead.rivals)
    others.pop(blamed, None)
    if others:
        rivals = " or ".join(others)
        return f"cannot tell for sure: a fault in {rivals} would fail much the same boards"
    return None

"""One cause of failures, and how a group of findings is put into words."""

from dataclasses import dataclass, replace

from yardspec.conformance.diagnosis.evidence import Suspect, Symptom
from yardspec.conformance.diagnosis.grouping import TELLING_SHARE, Finding, Group
from yardspec.conformance.diagnosis.reading import LONGEST_RUN
from yardspec.conformance.diagnosis.situations import COMMONPLACE, Kind, Topic
from yardspec.conformance.frames import GAME_SIZE, beyond_the_game
from yardspec.conformance.judging import CaseResult
from yardspec.conformance.shrinking import complexity
from yardspec.engines import reference
from yardspec.engines.reference.events import Crashed, Ended, Event, Flipped, Met, Moved
from yardspec.model import Position, Verdict

_MOST_CONDITIONS = 3
_FEW_FACTS, _FIRM_SHARE = 2, 0.6
_ALL_FAIL = (
    "cannot tell which rule is broken: even the simplest boards fail, "
    "so look first at how the adapter builds this board and reports its end"
)
# Where the rule is that something does not happen, the reference has no event to show.
_ABSTENTIONS = {
    Kind.APART: "trains on different segments do not mix",
    Kind.PART: "trains that leave by different sides do not merge",
    Kind.TOGETHER: "trains that arrive together are judged one by one, unmixed",
    Kind.FOLLOW: "a train does not mix with the one that is leaving",
    Kind.CROSS_LATER: "a train does not mix with the one that is leaving",
}
_SEND_A_TRACE = "with a `trace` in its answers, the first wrong step would be shown"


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
    blamed, lead = suspects[0].kind.rule(rules), group.findings[0]
    is_commonplace = suspects[0].kind in COMMONPLACE and not suspects[0].topics
    if is_commonplace and (lead.slip is None or lead.smallest.answer is None):
        return Bug(None, lead.smallest, doubt=_ALL_FAIL)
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
        doubt=_doubt(suspects[0], lead, blamed),
        advice=_advice(shown),
    )


def _condition(suspect: Suspect) -> str:
    facts = sorted(words for topic, words in suspect.facts if topic is not Topic.VISIBLE)
    tried = suspect.failures + suspect.passes
    how_often = f" ({suspect.failures:,} of {tried:,} such boards fail)" * (suspect.share < 0.8)
    return ", and ".join([suspect.kind.words, *facts]) + how_often


def _should(finding: Finding) -> tuple[str, ...]:
    case, site = finding.smallest.case, finding.situation
    steps = list(reference.trace(case.board, case.rules, LONGEST_RUN))
    if site.position is None:
        endings = (event for event in steps[-1].events if isinstance(event, Crashed | Ended))
        loops = case.expected.verdict is Verdict.LOOPED
        until = "until" if loops else f"to step {len(steps) - 1}, where"
        return tuple(f"the run goes on {until} {event}" for event in endings)
    step = steps[site.step]
    events = [event for event in step.events if site.position in _places(event)]
    rule = finding.suspect.kind.rule(case.rules)
    own = [event for event in events if event.rule == rule]
    if not own or finding.suspect.kind in _ABSTENTIONS:
        own = [event for event in events if not isinstance(event, Flipped)]
    lines = [f"in step {site.step}, {event}" for event in own]
    return (*lines, *filter(None, [_ABSTENTIONS.get(finding.suspect.kind)]))


def _places(event: Event) -> list[Position]:
    if isinstance(event, Moved | Ended):
        return []
    if isinstance(event, Met):
        return [event.position, event.position.neighbour(event.side)]
    return [event.train.position if hasattr(event, "train") else event.position]


def _advice(finding: Finding) -> str | None:
    result = finding.smallest
    if finding.suspect.kind is Kind.BOARD and not GAME_SIZE.holds(result.case.board):
        return "if the engine is not meant for boards of this size, give --size"
    if (reason := beyond_the_game(result.case.board)) is not None:
        return f"{reason}, so --game-limits leaves such boards out"
    is_traced = result.answer is None or result.answer.trace is not None
    return None if finding.slip or is_traced else _SEND_A_TRACE


def _doubt(cause: Suspect, lead: Finding, blamed: str) -> str | None:
    if cause.kind in COMMONPLACE and not cause.topics:
        return "cannot tell for sure which rule is broken: even the simplest boards fail"
    if cause.share < TELLING_SHARE:
        return "cannot tell for sure which rule is broken: most boards like this one pass"
    is_borne_out = bool(lead.sorts) or lead.suspect.symptom is not Symptom.WIN_MISSED
    if not is_borne_out and (len(lead.suspect.facts) > _FEW_FACTS or cause.share < _FIRM_SHARE):
        return "cannot tell for sure: what the failing boards have in common may be an accident"
    rules = lead.smallest.case.rules
    others = dict.fromkeys(rival.kind.rule(rules) for rival in lead.rivals)
    others.pop(blamed, None)
    if others:
        rivals = " or ".join(others)
        return f"cannot tell for sure: a fault in {rivals} would fail much the same boards"
    return None

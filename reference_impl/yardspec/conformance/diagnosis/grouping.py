"""Which findings are sides of one bug."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import combinations, permutations

from yardspec.conformance.diagnosis.evidence import Evidence, Suspect, situations_in
from yardspec.conformance.diagnosis.situations import BROAD, Kind, Situation, Topic
from yardspec.conformance.diagnosis.slips import TIMING, Slip
from yardspec.conformance.judging import CaseResult

_BITS_FOR_A_BUG = 20
_MOST_COMPARED = 12
_AGREED = 0.8
_CONVINCING_SHARE = 0.6
# With fewer failures than this, a suspect's facts may be an accident.
_TELLING_FAILURES = 3
TELLING_SHARE = 0.3
"""A suspect under which a smaller share of the boards fail says little."""

# A cell that is misread lets in the wrong trains as well as turning away the right ones.
_CLOSED_SIDES = {
    Kind.RAILS: Kind.NO_RAIL,
    Kind.SWITCH: Kind.NO_RAIL,
    Kind.PAINT: Kind.PAINTER_CLOSED,
    Kind.SPLIT: Kind.SPLITTER_CLOSED,
    Kind.ARRIVE: Kind.STATION_CLOSED,
    Kind.BORDER: Kind.LEAVE,
    Kind.HAS_RAILS: Kind.NO_RAIL,
}
_MIXINGS = {Kind.TOUCH, Kind.CROSS, Kind.MERGE, Kind.MEET, Kind.IN_CELL}
_OVERLAPPING = (
    {Kind.DEPART, Kind.SPENT, Kind.HAS_DEPARTURE},
    {Kind.ARRIVE, Kind.HAS_ARRIVAL},
    {Kind.RAILS, Kind.SWITCH, Kind.HAS_RAILS, Kind.HAS_SWITCH},
    {Kind.PAINT, Kind.HAS_PAINTER},
    {Kind.SPLIT, Kind.HALVES, Kind.HAS_SPLITTER},
    {Kind.REFUSED, Kind.UNWANTED},
    {Kind.REFUSED, Kind.STATION_CLOSED},
    {Kind.FLIP, Kind.REST},
    {Kind.FOLLOW, Kind.CROSS_LATER},
    {Kind.WIN, Kind.STALL},
    {Kind.WIN, Kind.EARLY},
    {Kind.EARLY, Kind.CRASH, Kind.LOOP},
    {Kind.IN_CELL, Kind.TOUCH, Kind.FOLLOW},
)


@dataclass(eq=False)
class Finding:
    suspect: Suspect
    smallest: CaseResult
    rivals: Sequence[Suspect] = ()
    """Others that explain its failures about as well."""
    slip: Slip | None = None

    @property
    def situation(self) -> Situation:
        found = self.suspect.found_in(situations_in(self.smallest))
        assert found is not None
        return found

    @property
    def sorts(self) -> frozenset[str]:
        return self.slip.sorts if self.slip else frozenset()


@dataclass(eq=False)
class Group:
    findings: list[Finding]
    """From the one that explains the most."""
    cause: Suspect
    """What the failures with that one's symptom have in common."""

    @property
    def suspects(self) -> list[Suspect]:
        """The common cause, unless it is so wide that the findings say more."""
        own = [finding.suspect for finding in self.findings]
        if len(own) == 1 or self.cause.share < TELLING_SHARE or self._is_overruled:
            return own
        return [self.cause, *(each for each in own if each.symptom is not self.cause.symptom)]

    @property
    def _is_overruled(self) -> bool:
        """Whether the cause is of another kind than the findings, and merely comes with them."""
        alike = [f.suspect for f in self.findings if f.suspect.symptom is self.cause.symptom]
        kind, kinds = alike[0].kind, {each.kind for each in alike}
        if self.cause.kind is kind or self.cause.kind in BROAD:
            return False
        agreeing = sum(each.failures for each in alike if each.kind is kind)
        agreed = len(kinds) <= 2 and agreeing >= _AGREED * sum(each.failures for each in alike)
        return agreed or self.cause.share < _CONVINCING_SHARE


_Members = frozenset[Finding]


def grouped(explained: Mapping[Finding, set[int]], evidence: Evidence) -> list[Group]:
    """By their likeness, and wherever one cause is a shorter account than two.

    Each finding comes with the numbers, in the evidence, of the failures that it explains.
    """

    ranked = sorted(explained, key=lambda f: -len(explained[f]) * f.suspect.share**2)

    def failing_of(findings: Sequence[Finding]) -> set[int]:
        symptom = findings[0].suspect.symptom
        return set[int]().union(*(explained[f] for f in findings if f.suspect.symptom is symptom))

    @cache
    def group_of(members: _Members) -> Group:
        findings = [finding for finding in ranked if finding in members]
        lead, failing = findings[0], failing_of(findings)
        return Group(findings, evidence.common_cause(lead.smallest, failing, lead.suspect.kind))

    def saving(pair: tuple[_Members, _Members]) -> float:
        one, other = map(group_of, pair)
        leads = one.findings[0], other.findings[0]
        if _are_alike(*leads, one.suspects[0], other.suspects[0]) or _are_of_a_crowd(one, other):
            return _BITS_FOR_A_BUG
        if one.cause.symptom is not other.cause.symptom:
            return 0
        both = group_of(pair[0] | pair[1]).cause
        together = both.score if both.share >= TELLING_SHARE else -math.inf
        for large, small in permutations((one, other)):
            fringe = evidence.bits_as_fringe(large.suspects[0], failing_of(small.findings))
            together = max(together, large.cause.score - fringe)
        return _BITS_FOR_A_BUG + together - one.cause.score - other.cause.score

    sets = [frozenset({finding}) for finding in explained]

    def join(first: _Members, second: _Members) -> None:
        if first != second:
            sets[sets.index(first)] = first | second
            sets.remove(second)

    for one, other in combinations(explained, 2):
        if _are_alike(one, other, one.suspect, other.suspect):
            join(*(next(members for members in sets if each in members) for each in (one, other)))
    while 1 < len(sets) <= _MOST_COMPARED:
        best = max(combinations(sets, 2), key=saving)
        if saving(best) <= 0:
            break
        join(*best)
    return [group_of(members) for members in sets]


def _are_alike(first: Finding, second: Finding, one: Suspect, other: Suspect) -> bool:
    """Of one kind, unless the engine slips in two ways, or on two plainly different grounds."""
    alike = one.symptom is other.symptom
    if _place_of_death(first) and _place_of_death(first) == _place_of_death(second):
        return True
    if alike and TIMING in first.sorts & second.sorts:
        return True
    ways = first.sorts - {TIMING}, second.sorts - {TIMING}
    if alike and all(ways) and not ways[0] & ways[1]:
        return False
    for wide, narrow in ((one, other), (other, one)):
        if _CLOSED_SIDES.get(wide.kind) is narrow.kind:
            return wide.topics <= {Topic.SHAPE}
        if wide.kind is Kind.ARRIVE and narrow.kind in (Kind.UNWANTED, Kind.REFUSED):
            return wide.topics <= {Topic.COLOUR}
        if wide.kind is Kind.MIX and narrow.kind in _MIXINGS:
            return narrow.topics == {Topic.COLOUR} and narrow.failures < wide.failures / 4
    kinds = {one.kind, other.kind}
    if len(kinds) > 1 and not any(kinds <= each for each in _OVERLAPPING):
        return False
    telling = all(s.failures >= _TELLING_FAILURES and s.share > 0.7 for s in (one, other))
    topics = one.topics, other.topics
    if telling and _is_plain(one) and _is_plain(other) and topics[0] != topics[1] and alike:
        return False
    if alike:
        topics = _coarsely(topics[0]), _coarsely(topics[1])
    distinct = all(topics) and not topics[0] & topics[1]
    return not (telling and distinct and first.slip and second.slip)


def _is_plain(suspect: Suspect) -> bool:
    """One fact with no exception is seldom a mere part of a bug."""
    return len(suspect.facts) == len(suspect.topics) == 1 and not suspect.passes


def _place_of_death(finding: Finding) -> list[str]:
    """The lines of code that the engine's last words name, if it gave no verdict."""
    result = finding.smallest
    return [] if result.answer else re.findall(r", line \d+, in \S+|\w:\d+:\d+", result.message)


def _are_of_a_crowd(one: Group, other: Group) -> bool:
    """An engine that is not made for three trains in a cell breaks whichever rule they call on.

    But a wrong flip, or a wrong colour for all on a crossing, is a slip in one rule.
    """
    leads = one.findings[0], other.findings[0]
    if not all(_is_crowded(lead) for lead in leads):
        return False
    kinds = one.suspects[0].kind, other.suspects[0].kind
    miscolours = any(f.suspect.kind is Kind.CROSS and "recolours" in f.sorts for f in leads)
    return not miscolours and (Kind.CROWD in kinds or Kind.FLIP not in kinds)


def _is_crowded(finding: Finding) -> bool:
    site = finding.situation
    return any(
        (each.kind, each.step, each.position) == (Kind.CROWD, site.step, site.position)
        for each in situations_in(finding.smallest)
    )


def _coarsely(topics: set[Topic]) -> set[Topic]:
    """How many trains, in which order, and what went before are often one and the same thing."""
    return {Topic.HISTORY if topic in (Topic.NUMBER, Topic.ORDER) else topic for topic in topics}

"""The conformance suite: the spec's drawn boards, and the regular families that code builds.

A case is named `rule/what/it/varies`. By default only wins are compared, so a winning board has
stations that check every train's colour and way, and a losing board wins if its rule is ignored.
"""

from functools import cache

from yardspec.conformance.case import Case
from yardspec.conformance.catalogue import drawn, meetings, refusals, stations, tracks
from yardspec.conformance.rulebook import RULE_NAMES
from yardspec.model import Rules

_FAMILIES = (drawn, tracks, stations, refusals, meetings)


@cache
def shipped_cases(rules: Rules) -> tuple[Case, ...]:
    """The spec's examples, then the rest; each in the order of the rules, from the most basic."""
    found = [
        Case(name, trial.board, rules, trial.outcome, name.partition("/")[0], trial.unspecified)
        for family in _FAMILIES
        for name, trial in family.trials(rules)
    ]
    return tuple(sorted(found, key=_rank))


def _rank(case: Case) -> tuple[bool, int]:
    return "/example/" not in case.name, RULE_NAMES.index(str(case.rule))

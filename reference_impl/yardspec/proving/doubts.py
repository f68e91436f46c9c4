"""The runs that must exist, for a claim that holds to say something."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from yardspec.formats.yard.statements import condition_text
from yardspec.model import (
    And,
    Claim,
    ClaimKind,
    Comparison,
    Condition,
    Count,
    Gadget,
    Implies,
    Rules,
)
from yardspec.model.claims import comparisons_in, conditions_in, counts_in, terms_in
from yardspec.model.conditions import conjuncts, never_counted, said_to_be_zero, weighted
from yardspec.proving.questions import Goal, Question, witness_question
from yardspec.proving.results import ClaimWarning, WarningKind


@dataclass(frozen=True)
class Doubt:
    """The warning is due if no run answers the question."""

    question: Question
    warning: ClaimWarning
    counts: frozenset[Count] = frozenset()
    """Of a dead end: those that would never grow."""


def doubts_about(gadget: Gadget, claim: Claim, rules: Rules) -> list[Doubt]:
    if claim.kind is ClaimKind.POSSIBLE:
        return []
    any_run = witness_question(gadget, claim, rules)
    if claim.kind is ClaimKind.WORKS:
        return list(_about_premises(claim, any_run))
    under = " under its assumptions" if claim.given else ""
    no_train = ClaimWarning(WarningKind.NO_TRAIN, f"no surviving run has a train{under}")
    return [
        Doubt(replace(any_run, needs_a_train=True), no_train),
        *_about_premises(claim, any_run),
        *_about_ports(claim, any_run, under),
    ]


def _about_premises(claim: Claim, any_run: Question) -> Iterator[Doubt]:
    implications = (c for c in conditions_in(claim.condition) if isinstance(c, Implies))
    for premise in dict.fromkeys(each.premise for each in implications):
        if claim.kind is ClaimKind.ALWAYS:
            question, where = replace(any_run, goal=Goal.SOMETIME, condition=premise), "in no"
        elif claim.kind is ClaimKind.FINALLY:
            question, where = replace(any_run, condition=premise), "at the end of no"
        else:
            both = And((any_run.condition, premise))
            question, where = (
                replace(any_run, condition=both, needs_a_train=False),
                "at the end of no",
            )
        runs = "run of the design" if claim.promise else "surviving run"
        message = (
            f"`{condition_text(premise)}` holds {where} {runs}, so what it implies is not tested"
        )
        yield Doubt(question, ClaimWarning(WarningKind.PREMISE_NEVER_TRUE, message))


def _about_ports(claim: Claim, any_run: Question, under: str) -> Iterator[Doubt]:
    """A port that is dead both ways, and a side of a comparison of which every count is dead."""
    known = never_counted([claim.condition, *any_run.assumptions])
    rest = And(tuple(c for c in conjuncts(claim.condition) if not _simply_says_none(c)))
    groups: dict[frozenset[Count], str] = {}
    for count in _plain(counts_in(rest)):
        if count not in known:
            both_ways = frozenset({Count("entered", count.port), Count("exited", count.port)})
            groups[both_ways] = f"passes `{count.port}`"
    for comparison in comparisons_in(rest):
        for side in _sides(comparison):
            if not known.issuperset(side):
                groups.setdefault(frozenset(side), " or ".join(map(_passing, side)))
    for counts, passes in groups.items():
        some = Comparison(tuple(sorted(counts, key=str)), ">", (0,))
        message = f"no surviving train {passes}{under}, yet the claim counts such trains"
        warning = ClaimWarning(WarningKind.DEAD_END, message)
        yield Doubt(replace(any_run, condition=some), warning, counts)


def _simply_says_none(condition: Condition) -> bool:
    counts = said_to_be_zero(condition)
    return bool(counts) and all(count.colour is None for count in counts)


def _sides(comparison: Comparison) -> Iterator[Sequence[Count]]:
    weights, _ = weighted(comparison.left, comparison.right)
    for sign in (1, -1):
        terms = terms_in(term for term, weight in weights.items() if sign * weight > 0)
        yield _plain(term for term in terms if isinstance(term, Count))


def _plain(counts: Iterable[Count]) -> list[Count]:
    return list(dict.fromkeys(Count(count.way, count.port) for count in counts))


def _passing(count: Count) -> str:
    return f"{'comes in' if count.way == 'entered' else 'leaves'} by `{count.port}`"

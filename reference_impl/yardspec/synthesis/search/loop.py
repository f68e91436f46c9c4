"""Propose, object, learn: until a candidate stands, or it is proved that none can."""

import math
from collections.abc import Generator, Iterable, Iterator, Sequence
from itertools import count
from pathlib import Path

from yardspec.engines.circuit.formula import Formula
from yardspec.engines.circuit.gates import TRUE, Bit
from yardspec.synthesis.circuit.blueprint import Blueprint
from yardspec.synthesis.problem import Measure, Problem, Style
from yardspec.synthesis.search.critic import Critic
from yardspec.synthesis.search.exhaustion import cannot_be_met
from yardspec.synthesis.search.lessons import (
    Candidate,
    Exhausted,
    Lesson,
    Rejected,
    Report,
    steps_of,
)
from yardspec.synthesis.search.measures import no_larger_than, simpler_than
from yardspec.synthesis.search.proposer import Proposer

_GROWTH = 1.5
_FIRST_PROOF_SECONDS = 10.0
# Questions that only save work or tidy a result get no more than this.
_SPELLS_FOR_EXTRAS = 3
_REJECTIONS_WHILE_TIDYING = 8


def search(
    problem: Problem, style: Style, known: Sequence[Lesson], folder: Path
) -> Iterator[Report]:
    """Its last report is a `Candidate` or `Exhausted`. It may go on for ever."""
    lessons = list(known)
    horizon = max([problem.first_horizon, *map(steps_of, lessons)])
    seconds = _FIRST_PROOF_SECONDS
    while True:
        round_ = _Round(problem, horizon, lessons, style.tries_own_rails)
        if candidate := (yield from round_.plainest(style.measure)):
            yield (yield from round_.tidied(candidate))
            return
        if proof := round_.exhausted(folder, seconds):
            yield proof
            return
        horizon, seconds = math.ceil(horizon * _GROWTH), 2 * seconds


class _Round:
    """The search within one horizon. It adds to the list of lessons."""

    def __init__(
        self, problem: Problem, horizon: int, lessons: list[Lesson], tries_own_rails: bool
    ) -> None:
        self._blueprint = Blueprint(problem, horizon)
        self._proposer = Proposer(self._blueprint)
        self._critic = Critic(self._blueprint, tries_own_rails)
        self._needs = _needs_that_the_claims_allow(problem, horizon)
        self._lessons = lessons
        for lesson in lessons:
            self._proposer.learn(lesson)

    def plainest(self, measure: Measure) -> Generator[Rejected, None, Candidate | None]:
        proposer = self._proposer
        for size in count():
            while self._allows([*proposer.hopes, no_larger_than(proposer, size, measure)]):
                candidate = proposer.candidate()
                if not (rejected := self._reject(candidate)):
                    return candidate
                yield rejected
            is_last = no_larger_than(proposer, size, measure) == TRUE
            if is_last or self._allows(proposer.hopes, spells=1) is False:
                break
        return None

    def tidied(self, candidate: Candidate) -> Generator[Rejected, None, Candidate]:
        """The candidate without the tiles and rails that it can spare."""
        proposer = self._proposer
        rejections = 0
        while rejections < _REJECTIONS_WHILE_TIDYING:
            simpler = simpler_than(proposer, candidate)
            if not self._allows([*proposer.hopes, simpler], _SPELLS_FOR_EXTRAS):
                break
            if rejected := self._reject(proposed := proposer.candidate()):
                rejections += 1
                yield rejected
            else:
                candidate = proposed
        return candidate

    def exhausted(self, folder: Path, seconds: float) -> Exhausted | None:
        """Nothing fits in the horizon. This says that nothing fits in any, if it can be proved."""
        proposer = self._proposer
        # The lessons alone are often enough. They hold at every horizon.
        if self._allows([], _SPELLS_FOR_EXTRAS) is False:
            return Exhausted()
        if self._allows(proposer.sought.values()):
            return None
        needs = dict(proposer.sought)
        for need in sorted(needs, reverse=True):
            others = {other: bit for other, bit in needs.items() if other != need}
            if self._allows(others.values(), _SPELLS_FOR_EXTRAS) is False:
                needs = others
        if needs and not cannot_be_met(proposer, needs, folder, seconds):
            return None
        return Exhausted(self._blueprint.problem.doubts.intersection(needs))

    def _reject(self, candidate: Candidate) -> Rejected | None:
        unsought = [need for need in self._needs if need not in self._proposer.sought]
        lessons = self._critic.objections(candidate, unsought)
        for lesson in lessons:
            self._proposer.learn(lesson)
        self._lessons += lessons
        return Rejected(tuple(lessons)) if lessons else None

    def _allows(self, assumed: Iterable[Bit], spells: int | None = None) -> bool | None:
        """`None` if that many spells of the solver are not enough to tell."""
        bits = list(assumed)
        for _ in count() if spells is None else range(spells):
            if (answer := self._proposer.formula.solve(*bits)) is not None:
                return answer
        return None


def _needs_that_the_claims_allow(problem: Problem, horizon: int) -> list[int]:
    """If a claim says nothing because the others forbid its trains, no filling is to blame."""
    box, formula = Blueprint(problem, horizon, is_black_box=True), Formula()
    *_, last = box.stencil(box.met).unroll(formula.gates, {}, [{}] * (horizon + 1))
    return [
        index
        for index, need in enumerate(problem.needs)
        if index not in problem.waived
        and not (need.is_doubt and formula.solve(last[box.met[index]]) is False)
    ]

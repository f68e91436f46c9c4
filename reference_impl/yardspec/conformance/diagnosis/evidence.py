"""Every answer of the engine so far, and the search for what its failures have in common."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from enum import IntEnum, auto
from typing import NamedTuple

from yardspec.conformance.case import Case
from yardspec.conformance.diagnosis.reading import situations_of
from yardspec.conformance.diagnosis.search import Index, Merit
from yardspec.conformance.diagnosis.situations import BROAD, Fact, Kind, Situation, Topic
from yardspec.conformance.judging import CaseResult
from yardspec.conformance.protocol import CaseOutcome
from yardspec.model import Board, Rules, Verdict

# A suspect's score is the failures that it explains, less for each fact that it needs, and much
# less if boards pass in spite of it. A few always do, since a mistake may not reach the verdict.
_COST_OF_A_FACT = 0.85
_COST_OF_PASSES = 6
_MOST_OF_A_KIND = 40
# The lengths, in bits, of the parts of an account of which boards fail.
_BITS_FOR_A_FACT = 5
_BITS_FOR_AN_EXCEPTION = 12
# An engine that says how it lost has given a hint. It decides only between near equals.
_HINTS = {
    Verdict.LOOPED: (Kind.REPEAT, 2.0),
    Verdict.UNDECIDED: (Kind.LONG, 2.0),
    Verdict.STALLED: (Kind.WIN, 1.05),
    Verdict.WON: (Kind.MOVE, 1.25),
}


class Symptom(IntEnum):
    """In the order of inquiry. A win that is missed shows the most."""

    WIN_MISSED = auto()
    NO_VERDICT = auto()
    WIN_INVENTED = auto()
    LOSS_MISTOLD = auto()


def symptom_of(result: CaseResult) -> Symptom | None:
    if not result.is_failure:
        return None
    if result.answer is None:
        return Symptom.NO_VERDICT
    if result.case.expected.verdict is Verdict.WON:
        return Symptom.WIN_MISSED
    return Symptom.WIN_INVENTED if result.answer.verdict is Verdict.WON else Symptom.LOSS_MISTOLD


class Suspect(NamedTuple):
    """Boards fail in this way when they have a situation of this kind with all these facts."""

    symptom: Symptom
    kind: Kind
    facts: frozenset[Fact]
    failures: int
    passes: int
    score: float

    @property
    def share(self) -> float:
        return self.failures / (self.failures + self.passes)

    @property
    def topics(self) -> set[Topic]:
        return {topic for topic, _ in self.facts} - {Topic.VISIBLE}

    def found_in(self, situations: Iterable[Situation]) -> Situation | None:
        return next((s for s in situations if s.kind is self.kind and self.facts <= s.facts), None)


def situations_in(result: CaseResult) -> tuple[Situation, ...]:
    return situations_of(result.case.board, result.case.rules)


class Evidence:
    def __init__(self) -> None:
        self.results: list[CaseResult] = []
        self._by_board: dict[tuple[Board, Rules], CaseResult] = {}
        self._indices: defaultdict[Kind, Index] = defaultdict(Index)

    def about(self, case: Case) -> CaseResult | None:
        return self._by_board.get((case.board, case.rules))

    def add(self, result: CaseResult) -> None:
        self._by_board.setdefault((result.case.board, result.case.rules), result)
        if result.outcome is CaseOutcome.PASSED or result.is_failure:
            by_kind: defaultdict[Kind, list[Situation]] = defaultdict(list)
            for situation in situations_in(result):
                by_kind[situation.kind].append(situation)
            for kind, situations in by_kind.items():
                self._indices[kind].add(len(self.results), situations)
            self.results.append(result)

    def suspects(self, failure: CaseResult, known: Collection[Suspect]) -> list[Suspect]:
        """The best of each kind for this failure, from the best. What is known is set aside."""
        symptom = symptom_of(failure)
        assert symptom is not None
        alike = [suspect for suspect in known if suspect.symptom is symptom]
        failing = {
            number
            for number, result in enumerate(self.results)
            if symptom_of(result) is symptom
            and not any(suspect.found_in(situations_in(result)) for suspect in alike)
        }

        all_passes = sum(_speaks_against(result, symptom) for result in self.results)

        def merit(failures: int, passes: int, size: float) -> float:
            purity = failures / max(1, failures + passes)
            # When most boards fail, even what all boards have looks pure.
            cleared = 1 - passes / (all_passes + 1)
            return float(failures * purity**_COST_OF_PASSES * cleared * _COST_OF_A_FACT**size)

        found = [
            suspect._replace(score=suspect.score * _plausibility(suspect, failure))
            for suspect in self._best_of_each_kind(failure, failing, merit)
        ]
        return sorted(found, key=lambda suspect: -suspect.score)

    def common_cause(self, example: CaseResult, failing: Collection[int], likely: Kind) -> Suspect:
        """The one suspect that accounts for all these results in the fewest bits.

        Its score is minus that number, which pays for its facts and for telling the boards that
        fail from those that pass in spite of it.
        """

        def merit(failures: int, passes: int, size: float) -> float:
            sorting = sum(n * math.log2((failures + passes) / n) for n in (failures, passes) if n)
            missed = len(failing) - failures
            return -(sorting + size * _BITS_FOR_A_FACT + missed * _BITS_FOR_AN_EXCEPTION)

        return max(
            self._best_of_each_kind(example, failing, merit),
            key=lambda suspect: (
                suspect.score
                + _BITS_FOR_A_FACT * ((suspect.kind is likely) - (suspect.kind in BROAD))
            ),
        )

    def _best_of_each_kind(
        self, failure: CaseResult, failing: Collection[int], merit: Merit
    ) -> Iterator[Suspect]:
        symptom = symptom_of(failure)
        assert symptom is not None
        passing = {n for n, result in enumerate(self.results) if _speaks_against(result, symptom)}
        for kind in Kind:
            own = [situation for situation in situations_in(failure) if situation.kind is kind]
            if own:
                best = self._indices[kind].best_split(
                    own[:_MOST_OF_A_KIND], failing, passing, merit
                )
                facts = frozenset(best.facts)
                yield Suspect(symptom, kind, facts, best.failures, best.passes, best.merit)


def _plausibility(suspect: Suspect, failure: CaseResult) -> float:
    kind = suspect.kind
    if kind is Kind.MIX and suspect.topics == {Topic.COLOUR}:
        # Code that looks at nothing but the colours is the code that mixes them.
        return 1.02
    hinted, weight = None, 1.0
    if failure.answer is not None and symptom_of(failure) is Symptom.WIN_MISSED:
        hinted, weight = _HINTS.get(failure.answer.verdict, (None, 1.0))
    return (_COST_OF_A_FACT if kind in BROAD else 1) * (weight if kind is hinted else 1)


def _speaks_against(result: CaseResult, symptom: Symptom) -> bool:
    """Whether the board could have shown the symptom, and did not."""
    if result.answer is None:
        return False
    wins = result.case.expected.verdict is Verdict.WON
    if symptom is Symptom.NO_VERDICT:
        return True
    return not result.is_failure and wins == (symptom is Symptom.WIN_MISSED)

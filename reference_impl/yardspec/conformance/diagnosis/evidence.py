"""Every answer of the engine so far, and the search for what its failures have in common."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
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
_COST_OF_RELATIVES = 4
_MOST_OF_A_KIND = 40
_MOSTLY = 0.8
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

    def explains(self, failure: CaseResult) -> bool:
        """A train that goes astray can give any symptom, though most often it loses a win."""
        fits = self.symptom in (symptom_of(failure), Symptom.WIN_MISSED)
        return fits and self.found_in(situations_in(failure)) is not None


def situations_in(result: CaseResult) -> tuple[Situation, ...]:
    return situations_of(result.case.board, result.case.rules)


class Evidence:
    def __init__(self) -> None:
        self.results: list[CaseResult] = []
        self._by_board: dict[tuple[Board, Rules], CaseResult] = {}
        self._failing: dict[Symptom, set[int]] = {symptom: set() for symptom in Symptom}
        self._passing: dict[Symptom, set[int]] = {symptom: set() for symptom in Symptom}
        self._indices: defaultdict[Kind, Index] = defaultdict(Index)
        self._indexed: set[int] = set()

    def about(self, case: Case) -> CaseResult | None:
        return self._by_board.get((case.board, case.rules))

    def add(self, result: CaseResult) -> None:
        self._by_board.setdefault((result.case.board, result.case.rules), result)
        if result.outcome is not CaseOutcome.PASSED and not result.is_failure:
            return
        if (shown := symptom_of(result)) is not None:
            self._failing[shown].add(len(self.results))
        for symptom in Symptom:
            if _speaks_against(result, symptom):
                self._passing[symptom].add(len(self.results))
        self.results.append(result)

    def failures_with(self, suspect: Suspect) -> list[CaseResult]:
        alike = (self.results[number] for number in sorted(self._failing[suspect.symptom]))
        return list(filter(suspect.explains, alike))

    def suspects(
        self, failure: CaseResult, known: Collection[Suspect], relatives: Collection[int] = ()
    ) -> list[Suspect]:
        """The best of each kind for this failure, from the best. What is known is set aside.

        The results numbered in `relatives` are of boards made from it. Those that fail all but
        surely have its cause, however few they are beside the cases of the suite.
        """
        symptom = symptom_of(failure)
        assert symptom is not None
        alike = [suspect for suspect in known if suspect.symptom is symptom]
        failing = {
            number
            for number in self._failing[symptom]
            if not any(suspect.found_in(situations_in(self.results[number])) for suspect in alike)
        }
        all_passes = len(self._passing[symptom])

        kin = failing.intersection(relatives)

        def merit(counts: Sequence[int], size: float) -> float:
            failures, passes, covered = counts
            purity = failures / max(1, failures + passes)
            worth = failures * ((covered + 1) / (len(kin) + 1)) ** _COST_OF_RELATIVES
            # When most boards fail, even what all boards have looks pure.
            cleared = 1 - passes / (all_passes + 1)
            return float(worth * purity**_COST_OF_PASSES * cleared * _COST_OF_A_FACT**size)

        found = [
            suspect._replace(score=suspect.score * _plausibility(suspect, failure))
            for suspect in self._best_of_each_kind(failure, failing, merit, kin)
        ]
        return sorted(found, key=lambda suspect: -suspect.score)

    def common_cause(self, example: CaseResult, failing: Collection[int], likely: Kind) -> Suspect:
        """The one suspect that accounts for all these results in the fewest bits.

        Its score is minus that number, which pays for its facts and for telling the boards that
        fail from those that pass in spite of it.
        """

        def merit(counts: Sequence[int], size: float) -> float:
            failures, passes, _ = counts
            sorting = _bits_to_sort(failures, passes)
            missed = len(failing) - failures
            return -(sorting + size * _BITS_FOR_A_FACT + missed * _BITS_FOR_AN_EXCEPTION)

        return max(
            self._best_of_each_kind(example, failing, merit),
            key=lambda suspect: (
                suspect.score
                + _BITS_FOR_A_FACT * ((suspect.kind is likely) - (suspect.kind in BROAD))
            ),
        )

    def bits_as_fringe(self, suspect: Suspect, failing: Collection[int]) -> float:
        """The length of an account of these failures as ones that a suspect narrowly misses.

        A bug may strike now and then in a wider range of boards than it does reliably.
        """
        index, passing = self._indices[suspect.kind], self._passing[suspect.symptom]
        best = math.inf
        for fact in suspect.facts:
            failures, passes = index.count(suspect.facts - {fact}, (failing, passing))
            missed = len(failing) - failures
            best = min(best, _bits_to_sort(failures, passes) + missed * _BITS_FOR_AN_EXCEPTION)
        return best

    def crashes_at(self, suspect: Suspect, step_offset: int) -> bool:
        """Whether the engine crashes in the very step of the suspect, early or late in a run."""
        pairs = [
            (site.step + step_offset, answer.steps if answer.verdict is Verdict.CRASHED else None)
            for result in self.failures_with(suspect)
            if (answer := result.answer) and (site := suspect.found_in(situations_in(result)))
        ]
        agreeing = [step for step, told in pairs if step == told]
        is_telling = len(set(agreeing)) > 1 or len(agreeing) == len(pairs) > 0
        return is_telling and len(agreeing) >= _MOSTLY * len(pairs)

    def _best_of_each_kind(
        self, failure: CaseResult, failing: Collection[int], merit: Merit, kin: Collection[int] = ()
    ) -> Iterator[Suspect]:
        symptom = symptom_of(failure)
        assert symptom is not None
        passing = self._passing[symptom]
        self._index({*failing, *passing})
        for kind in Kind:
            own = [situation for situation in situations_in(failure) if situation.kind is kind]
            if own:
                best = self._indices[kind].best_split(
                    own[:_MOST_OF_A_KIND], (failing, passing, kin), merit
                )
                yield Suspect(symptom, kind, best.facts, best.failures, best.passes, best.merit)

    def _index(self, numbers: set[int]) -> None:
        """Reading a run is most of the work, so it is left until its result is to be counted."""
        for number in sorted(numbers - self._indexed):
            by_kind: defaultdict[Kind, list[Situation]] = defaultdict(list)
            for situation in situations_in(self.results[number]):
                by_kind[situation.kind].append(situation)
            for kind, situations in by_kind.items():
                self._indices[kind].add(number, situations)
        self._indexed |= numbers


def _bits_to_sort(failures: int, passes: int) -> float:
    return sum(n * math.log2((failures + passes) / n) for n in (failures, passes) if n)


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

"""From a claim to its status: which questions are asked, in what order, and what follows."""

import time
from collections.abc import Sequence
from dataclasses import replace

from yardspec.model import Claim, ClaimKind, Gadget, Part, Rules
from yardspec.proving import jobs
from yardspec.proving.counting.facts import Fact, claim_as_fact, safety_claims
from yardspec.proving.examples import as_scenario, scenario_runs, what_goes_wrong
from yardspec.proving.questions import Question, counterexample_question, witness_question
from yardspec.proving.results import ClaimResult, ClaimStatus
from yardspec.proving.runs import Run, answers, tidied
from yardspec.proving.searchers import Answer, Searchers
from yardspec.support.text import plural

_COUNTING_SECONDS = 5.0


class Prover:
    """Remembers what it has settled, for as long as it lives. With a horizon it stays within it."""

    def __init__(self, searchers: Searchers, horizon: int | None = None) -> None:
        self._searchers = searchers
        self._horizon = horizon
        self._settled: dict[Question, Answer] = {}
        self._runs: dict[tuple[Gadget, Rules], list[Run]] = {}

    def check(self, gadget: Gadget, claim: Claim, rules: Rules, seconds: float) -> ClaimResult:
        start = time.monotonic()
        judge = self._possible if claim.kind is ClaimKind.POSSIBLE else self._universal
        result = judge(gadget, claim, rules, start + seconds)
        return replace(result, seconds=time.monotonic() - start)

    def proved_facts(self, gadget: Gadget, rules: Rules, deadline: float) -> list[Fact]:
        """The gadget's `always` and `finally` claims, as far as they are proved in time."""
        return [
            claim_as_fact(gadget, claim)
            for claim in safety_claims(gadget)
            if self._refute(gadget, counterexample_question(gadget, claim, rules), deadline).proof
        ]

    def _possible(self, gadget: Gadget, claim: Claim, rules: Rules, deadline: float) -> ClaimResult:
        result = ClaimResult(gadget.name, claim.name, ClaimStatus.UNKNOWN)
        question = witness_question(gadget, claim, rules)
        witness = self._find(gadget, question, deadline)
        if witness.run is not None:
            example = as_scenario(gadget, claim, rules, tidied(question, witness.run), "witness")
            return replace(result, status=ClaimStatus.PROVED, method="witness", example=example)
        if witness.proof is not None:
            method, reason = witness.proof.method, "no surviving run ends like that"
            return replace(result, status=ClaimStatus.REFUTED, method=method, reason=reason)
        return replace(result, reason=_none_found("such run", witness))

    def _universal(
        self, gadget: Gadget, claim: Claim, rules: Rules, deadline: float
    ) -> ClaimResult:
        result = ClaimResult(gadget.name, claim.name, ClaimStatus.UNKNOWN)
        fits = witness_question(gadget, claim, rules)
        breaks = counterexample_question(gadget, claim, rules)
        # A design that crashes at once has no witness either, and that is no vacuous claim.
        witness = self._find(gadget, fits, _halfway_to(deadline))
        if witness.proof is None or claim.promise is not None:
            counter = self._refute(gadget, breaks, deadline)
            if counter.run is not None:
                return replace(
                    result,
                    status=ClaimStatus.REFUTED,
                    method="counterexample",
                    reason=what_goes_wrong(breaks, counter.run),
                    example=as_scenario(gadget, claim, rules, counter.run, "counterexample"),
                )
            if not witness.is_settled and witness.obstacles and time.monotonic() < deadline:
                witness = self._find(gadget, fits, deadline)
        else:
            counter = witness
        subject = "run that gets to its `when`" if claim.promise else "surviving run"
        if witness.proof is not None and counter.proof is not None:
            reason = f"no {subject} meets its assumptions"
            return replace(
                result, status=ClaimStatus.VACUOUS, method=witness.proof.method, reason=reason
            )
        if witness.run is None:
            return replace(result, reason=_none_found(subject, witness))
        return self._upheld(result, counter, witness.run)

    def _upheld(self, result: ClaimResult, counter: Answer, witness: Run) -> ClaimResult:
        """The status of a claim that has a witness and no counterexample."""
        if counter.proof is not None:
            status = ClaimStatus.PROVED if self._horizon is None else ClaimStatus.BOUNDED
            return replace(
                result, status=status, method=counter.proof.method, horizon=self._horizon
            )
        # A horizon that was asked for must be reached, and any must leave room for a whole run.
        if counter.horizon is None or counter.horizon < (self._horizon or witness.steps):
            return replace(result, reason=_none_found("counterexample", counter))
        return replace(
            result,
            status=ClaimStatus.BOUNDED,
            method="search",
            horizon=counter.horizon,
            reason=counter.reason or None,
        )

    def _find(self, gadget: Gadget, question: Question, deadline: float) -> Answer:
        """Settle a question to which a run is the likely answer."""
        if question in self._settled:
            return self._settled[question]
        if run := self._known_run(gadget, question):
            return Answer(run)
        if self._horizon is None and (counted := self._count(question, [], deadline)).proof:
            return self._remember(gadget, question, counted)
        return self._remember(gadget, question, self._race(question, True, deadline))

    def _refute(self, gadget: Gadget, question: Question, deadline: float) -> Answer:
        """Settle a question to which a proof is the likely answer."""
        if question in self._settled:
            return self._settled[question]
        known = self._known_run(gadget, question)
        answer = Answer() if known else self._count(question, [], deadline)
        has_parts = gadget.parts and self._horizon is None and not question.is_about_a_design
        if has_parts and not known and answer.proof is None:
            limit = _halfway_to(deadline)
            parts = [(p, self.proved_facts(p.gadget, question.rules, limit)) for p in gadget.parts]
            answer = self._count(question, parts, deadline)
        if answer.proof is None:
            answer = self._race(question, known is not None, deadline)
        if known and answer.run is None:
            answer = Answer(tidied(question, known))
        return self._remember(gadget, question, answer)

    def _count(
        self, question: Question, parts: Sequence[tuple[Part, Sequence[Fact]]], deadline: float
    ) -> Answer:
        if question.is_about_a_design:
            return Answer()
        limit = _halfway_to(deadline)
        seconds = min(_COUNTING_SECONDS, limit - time.monotonic())
        return self._searchers.race([(jobs.by_counting, (question, parts, seconds))], limit)

    def _race(self, question: Question, expects_run: bool, deadline: float) -> Answer:
        if self._horizon is not None:
            return self._searchers.search(question, self._horizon, deadline)
        return self._searchers.settle(question, expects_run, deadline)

    def _known_run(self, gadget: Gadget, question: Question) -> Run | None:
        """A scenario, or a run that was found for another claim, often answers this one too."""
        fitting = (
            run
            for run in self._runs_of(gadget, question.rules)
            if (self._horizon is None or run.steps <= self._horizon) and answers(question, run)
        )
        return min(fitting, key=lambda run: run.steps, default=None)

    def _runs_of(self, gadget: Gadget, rules: Rules) -> list[Run]:
        if (gadget, rules) not in self._runs:
            nothing_happens = Run(gadget.board, (), 0)
            self._runs[gadget, rules] = [nothing_happens, *scenario_runs(gadget, rules)]
        return self._runs[gadget, rules]

    def _remember(self, gadget: Gadget, question: Question, answer: Answer) -> Answer:
        if answer.is_settled or not answer.obstacles:
            self._settled[question] = answer
        if answer.run is not None:
            self._runs_of(gadget, question.rules).append(answer.run)
        return answer


def _halfway_to(deadline: float) -> float:
    return (time.monotonic() + deadline) / 2


def _none_found(subject: str, answer: Answer) -> str:
    if answer.horizon is None:
        return f"no {subject} was found: {answer.reason or 'the search did not finish'}"
    advice = answer.reason or "try a larger --horizon, or none"
    return f"no {subject} fits in {plural(answer.horizon, 'step')}: {advice}"

"""From a question to its answer: which methods are tried, and in what order."""

import time
from collections.abc import Sequence

from yardspec.model import Gadget, Part, Rules
from yardspec.proving import jobs
from yardspec.proving.counting.facts import Fact, claim_as_fact, safety_claims
from yardspec.proving.examples import scenario_runs
from yardspec.proving.questions import Question, counterexample_question
from yardspec.proving.runs import Replay, Run, tidied
from yardspec.proving.searchers import Answer, Searchers, halfway_to

_COUNTING_SECONDS = 5.0


class Settler:
    """Remembers what it has settled, for as long as it lives. With a horizon it stays within it."""

    def __init__(self, searchers: Searchers, horizon: int | None = None) -> None:
        self._searchers = searchers
        self._horizon = horizon
        self._settled: dict[Question, Answer] = {}
        self._runs: dict[tuple[Gadget, Rules], list[Replay]] = {}

    def proved_facts(self, gadget: Gadget, rules: Rules, deadline: float) -> list[Fact]:
        """The gadget's `always` and `finally` claims, as far as they are proved in time."""
        return [
            claim_as_fact(gadget, claim)
            for claim in safety_claims(gadget)
            if self.refute(gadget, counterexample_question(gadget, claim, rules), deadline).proof
        ]

    def find(self, gadget: Gadget, question: Question, deadline: float) -> Answer:
        """Settle a question to which a run is the likely answer."""
        if question in self._settled:
            return self._settled[question]
        if run := self._known_run(gadget, question):
            return Answer(run)
        if self._horizon is None and (counted := self._count(question, [], deadline)).proof:
            return self._remember(gadget, question, counted)
        return self._remember(gadget, question, self._race(question, True, deadline))

    def refute(self, gadget: Gadget, question: Question, deadline: float) -> Answer:
        """Settle a question to which a proof is the likely answer."""
        if question in self._settled:
            return self._settled[question]
        known = self._known_run(gadget, question)
        answer = Answer() if known else self._count(question, [], deadline)
        has_parts = gadget.parts and self._horizon is None and not question.is_about_a_design
        if has_parts and not known and answer.proof is None:
            limit = halfway_to(deadline)
            parts = [(p, self.proved_facts(p.facing, question.rules, limit)) for p in gadget.parts]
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
        limit = halfway_to(deadline)
        seconds = min(_COUNTING_SECONDS, limit - time.monotonic())
        return self._searchers.race([(jobs.by_counting, (question, parts, seconds))], limit)

    def _race(self, question: Question, expects_run: bool, deadline: float) -> Answer:
        if self._horizon is not None:
            return self._searchers.search(question, self._horizon, deadline)
        return self._searchers.settle(question, expects_run, deadline)

    def _known_run(self, gadget: Gadget, question: Question) -> Run | None:
        """A scenario, or a run that was found for another claim, often answers this one too."""
        fitting = (
            replay.run
            for replay in self._runs_of(gadget, question)
            if (self._horizon is None or replay.run.steps <= self._horizon)
            and replay.asked(question).answers_question()
        )
        return min(fitting, key=lambda run: run.steps, default=None)

    def _runs_of(self, gadget: Gadget, question: Question) -> list[Replay]:
        key = (gadget, question.rules)
        if key not in self._runs:
            nothing_happens = Run(gadget.board, (), 0)
            runs = [nothing_happens, *scenario_runs(*key)]
            self._runs[key] = [Replay(question, run) for run in runs]
        return self._runs[key]

    def _remember(self, gadget: Gadget, question: Question, answer: Answer) -> Answer:
        if answer.is_settled or not answer.obstacles:
            self._settled[question] = answer
        if answer.run is not None:
            self._runs_of(gadget, question).append(Replay(question, answer.run))
        return answer

"""From a question to its answer: which methods are tried, and in what order."""

import time
from collections.abc import Iterator
from dataclasses import replace

from yardspec.formats.yard.statements import condition_text
from yardspec.model import Board, Comparison, Condition, Gadget, Port, Rock, Rules
from yardspec.model.conditions import TRIVIAL
from yardspec.proving import jobs
from yardspec.proving.counting.facts import entered
from yardspec.proving.examples import scenario_runs
from yardspec.proving.parts import Whole
from yardspec.proving.questions import Goal, Question
from yardspec.proving.runs import Replay, Run, tidied
from yardspec.proving.searchers import Answer, Searchers, halfway_to

# On a board with more cells than this, a run is likely too long for the exhaustive search.
_LARGEST_SMALL_BOARD = 36
_SHORTENING_SECONDS = 3.0
_SECONDS_BEFORE_GUESSING = 2.0


class Settler:
    """Remembers what it has settled, for as long as it lives. With a horizon it stays within it."""

    def __init__(self, searchers: Searchers, horizon: int | None = None) -> None:
        self.searchers = searchers
        self._horizon = horizon
        self._settled: dict[Question, Answer] = {}
        self._gadgets: dict[tuple[int, Rules], Gadget] = {}
        self._runs: dict[tuple[Board, tuple[Port, ...], Rules], list[Replay]] = {}

    def find(self, gadget: Gadget, question: Question, deadline: float) -> Answer:
        """Settle a question to which a run is the likely answer."""
        if question in self._settled:
            return self._settled[question]
        if run := self._known_run(gadget, question):
            return Answer(run)
        if self._horizon is not None:
            answer = self.searchers.search(question, self._horizon, deadline)
        else:
            answer = self.searchers.glance(question, deadline)
            answer = answer if answer.run else self._count(question, deadline)
            if not answer.is_settled:
                answer = self.searchers.settle(question, True, deadline, probes=True)
        return self._remember(gadget, question, answer)

    def refute(self, gadget: Gadget, question: Question, deadline: float) -> Answer:
        """Settle a question to which a proof is the likely answer."""
        if question in self._settled:
            return self._settled[question]
        if known := self._known_run(gadget, question):
            soon = min(deadline, time.monotonic() + _SHORTENING_SECONDS)
            shortest = self.searchers.search(question, known.steps, soon).run
            return self._remember(gadget, question, Answer(shortest or tidied(question, known)))
        if self._horizon is not None:
            answer = self._count(question, deadline)
            if answer.proof is None:
                answer = self.searchers.search(question, self._horizon, deadline)
            return self._remember(gadget, question, answer)
        whole = Whole(self, gadget, question)
        for answer in self._attempts(whole, gadget, question, deadline):
            if answer.is_settled:
                break
        answer.hints = whole.hints
        return self._remember(gadget, question, answer)

    def has_answer(self, question: Question) -> bool:
        return question in self._settled

    def advice(self, gadget: Gadget, question: Question, deadline: float) -> str:
        """What would help, where the parts give no hint."""
        for extra in _narrowing_assumptions(gadget):
            narrower = replace(question, assumptions=(*question.assumptions, extra))
            fits = replace(narrower, goal=Goal.AT_END, condition=TRIVIAL, needs_a_train=True)
            if self._count(narrower, deadline).proof and not self._count(fits, deadline).proof:
                return f"it is proved if you also assume `{condition_text(extra)}`"
        if _is_large(gadget):
            return "build the gadget from smaller sealed parts, each with claims of its own"
        return "allow more time with --timeout, or assume a limit on the trains that come in"

    def _attempts(
        self, whole: Whole, gadget: Gadget, question: Question, deadline: float
    ) -> Iterator[Answer]:
        """The cheapest first."""
        if question.promise is not None:
            yield whole.keep_promise(deadline)
            yield self._count(question, deadline)
        else:
            yield from self._by_cells_and_parts(whole, question, deadline)
            if gadget.parts and not _is_large(gadget):
                soon = min(halfway_to(deadline), time.monotonic() + _SECONDS_BEFORE_GUESSING)
                yield self.searchers.settle(question, False, soon)
            yield whole.count_with_guesses(halfway_to(deadline))
            if _is_large(gadget):
                yield self.searchers.glance(question, deadline)
        yield self.searchers.settle(question, False, deadline, probes=_is_large(gadget))

    def _by_cells_and_parts(
        self, whole: Whole, question: Question, deadline: float
    ) -> Iterator[Answer]:
        """Parts are cheaper than cells once their own claims are settled."""
        hurried = None
        if not whole.parts_are_settled():
            yield (hurried := self._count(question, deadline, hurries=True))
        yield whole.count(deadline)
        if hurried is None or hurried.obstacles:
            yield self._count(question, deadline)

    def _count(self, question: Question, deadline: float, hurries: bool = False) -> Answer:
        job = jobs.by_counting if question.promise is None else jobs.by_promises
        return self.searchers.count(job, question, [], deadline, hurries)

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
        replays = self._runs.setdefault((gadget.board, gadget.ports, question.rules), [])
        # A large gadget is slow to hash. Keeping it keeps its id from being given to another.
        if (id(gadget), question.rules) not in self._gadgets:
            self._gadgets[id(gadget), question.rules] = gadget
            runs = [Run(gadget.board, (), 0), *scenario_runs(gadget, question.rules)]
            replays += [Replay(question, run) for run in runs]
        return replays

    def _remember(self, gadget: Gadget, question: Question, answer: Answer) -> Answer:
        if answer.is_settled or not answer.obstacles:
            self._settled[question] = answer
        if answer.run is not None:
            self._runs_of(gadget, question).append(Replay(question, answer.run))
        return answer


def _is_large(gadget: Gadget) -> bool:
    return sum(not isinstance(cell, Rock) for cell in gadget.board.cells) > _LARGEST_SMALL_BOARD


def _narrowing_assumptions(gadget: Gadget) -> Iterator[Condition]:
    if backwards := entered(port.name for port in gadget.ports if port.role == "output"):
        yield Comparison(backwards, "==", (0,))
    yield Comparison(entered(port.name for port in gadget.ports), "<=", (1,))

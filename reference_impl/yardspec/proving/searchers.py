"""Worker processes, in which the methods race on a question."""

import queue
import tempfile
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Self, TypeAlias

from yardspec.proving import jobs
from yardspec.proving.questions import Hint, NoProof, Proof, Question
from yardspec.proving.runs import Run, answers
from yardspec.support.workers import Message, Worker, receive

Work: TypeAlias = Callable[..., Iterable[Any]]
Job: TypeAlias = tuple[Work, tuple[object, ...]]

# A worker that loses a race must be killed and replaced, so easy questions are not raced.
_HEAD_START_SECONDS = 1.0
# For each question to z3.
_COUNTING_SECONDS, _HURRIED_SECONDS = 5.0, 0.5


@dataclass
class Answer:
    run: Run | None = None
    proof: Proof | None = None
    horizon: int | None = None
    """There is no run of up to this many steps."""
    obstacles: list[str] = field(default_factory=list)
    is_hopeless: bool = False
    hints: list[str] = field(default_factory=list)
    """What the user could do, for a proof to be found."""

    @property
    def is_settled(self) -> bool:
        return self.run is not None or self.proof is not None

    @property
    def reason(self) -> str:
        return "; ".join(dict.fromkeys(self.obstacles))


class Searchers:
    def __init__(self) -> None:
        self._inbox: queue.SimpleQueue[Message] = queue.SimpleQueue()
        self._idle: list[Worker] = []
        self._busy: list[Worker] = []
        self._scratch = tempfile.TemporaryDirectory(prefix="yardspec-", ignore_cleanup_errors=True)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        for worker in (*self._busy, *self._idle):
            worker.stop()
        self._scratch.cleanup()

    def search(self, question: Question, horizon: int, deadline: float) -> Answer:
        return self.race([(jobs.search, (question, horizon))], deadline, question)

    def glance(self, question: Question, deadline: float) -> Answer:
        return self.race([(jobs.probe, (question, True))], halfway_to(deadline), question)

    def count(
        self, job: Work, question: Question, parts: object, deadline: float, hurries: bool = False
    ) -> Answer:
        """Counting is quick or hopeless, so it gets at most half the time."""
        limit = halfway_to(deadline)
        seconds = min(_HURRIED_SECONDS if hurries else _COUNTING_SECONDS, limit - time.monotonic())
        return self.race([(job, (question, parts, seconds))], limit)

    def settle(
        self, question: Question, expects_run: bool, deadline: float, probes: bool = False
    ) -> Answer:
        search: Job = (jobs.search, (question, None))
        prove: Job = (jobs.by_invariant, (question, Path(self._scratch.name)))
        probe: list[Job] = [(jobs.probe, (question, False))] if probes else []
        order = [*probe, search, prove] if expects_run else [prove, *probe, search]
        return self.race(order, deadline, question)

    def race(self, waiting: list[Job], deadline: float, question: Question | None = None) -> Answer:
        """Start the jobs in turn. The first proof, or run that replays, ends the others."""
        answer = Answer()
        next_start = 0.0
        while waiting or self._busy:
            if (now := time.monotonic()) >= deadline:
                answer.obstacles.append("the time ran out")
                break
            if waiting and (not self._busy or now >= next_start):
                self._start(waiting.pop(0))
                next_start = now + min(_HEAD_START_SECONDS, (deadline - now) / 4)
            try:
                message = self._receive(min(deadline, next_start) if waiting else deadline)
            except TimeoutError:
                continue
            _record(message.value, question, answer)
            if answer.is_settled:
                # The winner may finish: a search goes on for a moment to simplify its run.
                waiting.clear()
                self._stop_busy(but=message.worker)
        self._stop_busy()
        return answer

    def _start(self, job: Job) -> None:
        self._busy.append(self._idle.pop() if self._idle else Worker(self._inbox))
        function, arguments = job
        self._busy[-1].start(function, *arguments)

    def _receive(self, deadline: float) -> Message:
        """The next message from a busy worker. Stopped workers' last words are dropped."""
        while (message := receive(self._inbox, deadline)).worker not in self._busy:
            if message.worker in self._idle:
                self._idle.remove(message.worker)
                message.worker.stop()
        if message.kind != "value":
            self._busy.remove(message.worker)
            if message.kind == "done":
                self._idle.append(message.worker)
            else:
                message.worker.stop()
        return message

    def _stop_busy(self, but: Worker | None = None) -> None:
        for worker in [worker for worker in self._busy if worker is not but]:
            worker.stop()
            self._busy.remove(worker)


def halfway_to(deadline: float) -> float:
    return (time.monotonic() + deadline) / 2


def _record(value: object, question: Question | None, answer: Answer) -> None:
    match value:
        case Run() if question is not None and answers(question, value):
            answer.run = value
        case Run():
            answer.obstacles.append("the solver's run did not replay on the reference")
        case Proof():
            answer.proof = value
        case int():
            answer.horizon = value
        case Hint():
            answer.hints.append(value.text)
        case NoProof():
            answer.obstacles.append(value.reason)
            answer.is_hopeless |= value.is_final
        case str():
            answer.obstacles.append(value)

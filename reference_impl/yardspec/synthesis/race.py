"""Searches of several kinds race on a problem, each in a worker process."""

import queue
import tempfile
import time
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple, Self

from yardspec.support.text import plural
from yardspec.support.workers import Message, Worker, receive
from yardspec.synthesis.problem import Measure, Problem, Style
from yardspec.synthesis.relaxing import relaxed
from yardspec.synthesis.search.lessons import (
    Candidate,
    Exhausted,
    Lesson,
    Need,
    Rejected,
    Report,
    Undecided,
)
from yardspec.synthesis.stock import Stock
from yardspec.synthesis.verifying import Proved, Verifier, lesson_from

# Each search has this long before the next one joins, so that an easy sketch takes one process.
_HEAD_START_SECONDS = 3.0
_RELAXATION_SECONDS = 10.0
_PROGRESS_SECONDS = 0.5


@dataclass(frozen=True)
class Unsettled:
    reason: str
    is_held_up: bool = False
    """It gave up early, since fillings with warnings had been turned down."""


class _Strategy(NamedTuple):
    stock: Stock
    style: Style


class Race:
    """Keeps each search's lessons for its next problem, which must be about the same sketch."""

    def __init__(self, verifier: Verifier) -> None:
        self._verifier = verifier
        self._inbox: queue.SimpleQueue[Message] = queue.SimpleQueue()
        self._running: dict[Worker, _Strategy] = {}
        self._waiting: list[_Strategy] = []
        self._lessons: defaultdict[_Strategy, list[Lesson]] = defaultdict(list)
        self._obstacles: list[str] = []
        self._proved_so_far: list[str] = []
        self._tried = 0
        self._scratch = tempfile.TemporaryDirectory(prefix="yardspec-", ignore_cleanup_errors=True)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._stop(*self._running)
        self._scratch.cleanup()

    def settle(
        self, problem: Problem, patience: float | None = None
    ) -> Proved | Exhausted | Unsettled:
        """After the time `patience`, it gives up if warnings have stood in its way."""
        self._waiting, self._proved_so_far = _strategies(problem), []
        next_start = 0.0
        relaxation = relaxed(problem)
        try:
            while self._waiting or self._running:
                if (now := time.monotonic()) >= self._verifier.deadline:
                    raise TimeoutError
                if patience is not None and now >= patience and self._has_doubts(problem):
                    return Unsettled("the time ran out", is_held_up=True)
                if relaxation and self._running and now >= next_start:
                    if self._verifier.refutes(relaxation, _RELAXATION_SECONDS):
                        return Exhausted()
                    relaxation = None
                if self._waiting and (not self._running or now >= next_start):
                    self._start(problem, self._waiting.pop(0))
                    next_start = now + _HEAD_START_SECONDS
                self._verifier.show(f"{plural(self._tried, 'filling')} tried")
                if (message := self._next_message()) and (outcome := self._take(problem, message)):
                    return outcome
        except TimeoutError:
            self._obstacles.append(f"the time ran out after {plural(self._tried, 'filling')}")
        finally:
            self._stop(*self._running)
        return Unsettled("; ".join(dict.fromkeys(self._obstacles + self._proved_so_far)))

    def _next_message(self) -> Message | None:
        """The last words of a stopped worker are dropped."""
        try:
            until = min(self._verifier.deadline, time.monotonic() + _PROGRESS_SECONDS)
            message = receive(self._inbox, until)
        except TimeoutError:
            return None
        return message if message.worker in self._running else None

    def _take(self, problem: Problem, message: Message) -> Proved | Exhausted | None:
        strategy = self._running[message.worker]
        lessons = self._lessons[strategy]
        if isinstance(message.value, Rejected):
            self._tried += 1
            lessons += message.value.lessons
            return None
        self._stop(message.worker)
        match message.value:
            case Candidate() as candidate:
                return self._judge(problem, strategy, candidate)
            case Exhausted() as proof:
                self._drop(strategy.stock)
                passed_over = any(isinstance(lesson, Undecided) for lesson in lessons)
                if strategy.stock == problem.stock:
                    self._drop(problem.stock.plain())
                    return None if passed_over else proof
                if not passed_over and not proof.doubts:
                    none = "there is none" if problem.most_tiles is None else "none has fewer tiles"
                    self._proved_so_far.append(f"{none} with only {strategy.stock}")
            case failure:
                self._obstacles.append(str(failure))
        return None

    def _judge(self, problem: Problem, strategy: _Strategy, candidate: Candidate) -> Proved | None:
        self._tried += 1
        verdict = self._verifier.verify(candidate.gadget)
        if isinstance(verdict, Proved):
            return verdict
        lesson = lesson_from(problem, candidate.gadget, verdict)
        # A lesson that has not kept its candidate away once will not do so a second time.
        if isinstance(lesson, Undecided) or lesson in self._lessons[strategy]:
            lesson = Undecided(candidate.gadget.board)
            self._obstacles[:] = [f"a filling was passed over, in which {verdict}"]
        self._lessons[strategy].append(lesson)
        self._start(problem, strategy)
        return None

    def _has_doubts(self, problem: Problem) -> bool:
        return any(Need(n) in known for n in problem.doubts for known in self._lessons.values())

    def _start(self, problem: Problem, strategy: _Strategy) -> None:
        worker = Worker(self._inbox)
        self._running[worker] = strategy
        folder = Path(tempfile.mkdtemp(dir=self._scratch.name))
        narrowed = replace(problem, stock=strategy.stock)
        worker.start(_search, narrowed, strategy.style, self._lessons[strategy], folder)

    def _drop(self, stock: Stock) -> None:
        self._waiting = [strategy for strategy in self._waiting if strategy.stock != stock]
        self._stop(*(w for w, strategy in self._running.items() if strategy.stock == stock))

    def _stop(self, *workers: Worker) -> None:
        for worker in workers:
            worker.stop()
            del self._running[worker]


def _strategies(problem: Problem) -> list[_Strategy]:
    """Only a search of the whole stock can prove that there is nothing to find."""
    whole, plain = problem.stock, problem.stock.plain()
    thorough = _Strategy(whole, Style(Measure.TILES))
    if not problem.sketch.holes:
        return [thorough]
    dense = _Strategy(plain, Style(Measure.CELLS))
    wide = _Strategy(plain, Style(Measure.TILES, tries_own_rails=True))
    return [dense, thorough, wide]


def _search(
    problem: Problem, style: Style, lessons: Sequence[Lesson], folder: Path
) -> Iterator[Report]:
    """Only workers import the solvers."""
    from yardspec.synthesis.search.loop import search

    yield from search(problem, style, lessons, folder)

"""Running jobs in worker processes on this machine, each to its time limit."""

import queue
import time
from collections import deque
from collections.abc import Generator, Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from yardspec.solving.news import Ended, News, Paused, Resumed, Started
from yardspec.solving.tasks import Solution, Task
from yardspec.support.workers import Message, Worker, receive

# A worker stops by itself at its deadline, unless it is in a call that cannot be interrupted.
_GRACE_SECONDS = 0.3
_TICK_SECONDS = 0.25


class Job(NamedTuple):
    number: int
    task: Task
    seconds: float
    known: tuple[Solution, ...] = ()


Event: TypeAlias = tuple[int, News]
"""A job's number, and its news."""
Events: TypeAlias = Generator[Event | None, None, None]
"""`None` comes a few times a second while nothing happens. Closing it stops the work."""


def run_locally(jobs: Iterable[Job], processes: int) -> Events:
    pool = _Pool()
    waiting = deque(jobs)
    try:
        while waiting or pool.running:
            while waiting and len(pool.running) < processes:
                job = waiting.popleft()
                pool.start(job)
                yield job.number, Started()
            yield pool.next_event()
    finally:
        pool.stop()


def _work(job: Job, deadline: float) -> Iterator[News]:
    # Only workers pay for importing the searches.
    from yardspec.solving.portfolio import findings

    return findings(job.task, job.known, deadline)


@dataclass
class _Running:
    job: Job
    since: float
    killed: bool = False
    paused: bool = False

    @property
    def kill_at(self) -> float:
        return self.since + self.job.seconds + _GRACE_SECONDS


class _Pool:
    def __init__(self) -> None:
        self.running: dict[Worker, _Running] = {}
        self._idle: list[Worker] = []
        self._inbox: queue.SimpleQueue[Message] = queue.SimpleQueue()

    def start(self, job: Job) -> None:
        worker = self._idle.pop() if self._idle else Worker(self._inbox)
        self.running[worker] = running = _Running(job, time.monotonic())
        worker.start(_work, job, running.since + job.seconds)

    def next_event(self) -> Event | None:
        now = time.monotonic()
        for worker, running in self.running.items():
            if now > running.kill_at and not (running.killed or running.paused):
                # What it had sent is still read, and then the news of its death.
                running.killed = True
                worker.stop()
        try:
            message = receive(self._inbox, time.monotonic() + _TICK_SECONDS)
        except TimeoutError:
            return None
        return self._event_of(message)

    def _event_of(self, message: Message) -> Event | None:
        worker = message.worker
        if (running := self.running.get(worker)) is None:
            if worker in self._idle:
                self._idle.remove(worker)
                worker.stop()
            return None
        if message.kind == "value":
            running.paused = isinstance(message.value, Paused)
            if isinstance(message.value, Resumed):
                running.since += message.value.after
            return running.job.number, message.value
        if message.kind == "done" and not running.killed:
            self._idle.append(worker)
        else:
            worker.stop()
        del self.running[worker]
        trouble = None if running.killed else message.value
        return running.job.number, Ended(time.monotonic() - running.since, trouble)

    def stop(self) -> None:
        for worker in [*self.running, *self._idle]:
            worker.stop()

"""Running the same jobs on a Dask cluster.

Each Dask task runs its job through `run_locally`, in a process of its own, so the time limit holds
and a crash costs Dask's worker nothing.
"""

import logging
import pickle
import queue
import time
import uuid
from asyncio import CancelledError
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from typing import Any

from yardspec.solving.news import Ended, Resumed
from yardspec.solving.pool import Event, Events, Job, run_locally
from yardspec.support.errors import InputError, warn

_CONNECT_SECONDS = 10
_TICK_SECONDS = 0.25
_CHECK_SECONDS = 1.0
_LEAST_WAIT_SECONDS = 5.0
_CLOSED = "the Dask scheduler has closed, or does not answer"


def run_on_cluster(jobs: Sequence[Job], address: str) -> Events:
    if not address.strip():
        raise InputError("the scheduler's address is empty")
    distributed = _distributed()
    try:
        client = distributed.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot reach a Dask scheduler at {address}: {error}") from error
    # The client logs a traceback for each failure, which is reported here in words.
    log, silence = logging.getLogger("distributed.client"), logging.Filter("nothing")
    log.addFilter(silence)
    try:
        yield from _Batch(client, jobs).events()
    finally:
        client.close()
        log.removeFilter(silence)


class _Batch:
    def __init__(self, client: Any, jobs: Sequence[Job]) -> None:
        self._client, self._jobs = client, jobs
        self._topic = f"yardspec-{uuid.uuid4().hex}"
        self._inbox: queue.SimpleQueue[Any] = queue.SimpleQueue()
        self._unfinished = {job.number for job in jobs}
        self._patience = max([_LEAST_WAIT_SECONDS, *(job.seconds for job in jobs)])
        self._checked = self._last_staffed = time.monotonic()
        self._has_warned = False

    def events(self) -> Events:
        """If the cluster fails, each open job ends with what it has found."""
        try:
            yield from self._relay()
        except _ClusterError as error:
            warn(f"{error}; the results so far follow")
            for number in sorted(self._unfinished):
                yield number, Ended(0.0, str(error))
        finally:
            if self._unfinished and self._client.status == "running":
                # Dask cannot stop a task that has begun; each watches this instead.
                with suppress(_ClusterError), self._connected():
                    _distributed().Event(self._topic, self._client).set()

    def _relay(self) -> Events:
        """News comes as it happens, and the findings again with each job's end."""
        client, inbox = self._client, self._inbox
        with self._connected():
            client.subscribe_topic(self._topic, lambda stamped: inbox.put(stamped[1]))
            numbers = {
                client.submit(_run, j, self._topic, pure=False): j.number for j in self._jobs
            }
            for future in numbers:
                future.add_done_callback(inbox.put)
        while self._unfinished:
            try:
                item = inbox.get(timeout=_TICK_SECONDS)
            except queue.Empty:
                self._check()
                yield None
                continue
            if not isinstance(item, bytes):
                events = self._events_of(item, numbers[item])
                self._unfinished.remove(numbers[item])
                yield from events
            elif (event := pickle.loads(item))[0] in self._unfinished:
                yield event

    def _events_of(self, future: Any, number: int) -> list[Event]:
        try:
            return list(future.result(timeout=_CONNECT_SECONDS))
        except (Exception, CancelledError) as error:
            self._workers()
            trouble = f"the cluster lost the job: {type(error).__name__}: {error}"
            return [(number, Ended(0.0, trouble))]

    def _check(self) -> None:
        """Workers may be on their way, so they are given as long as a level is."""
        if (now := time.monotonic()) < self._checked + _CHECK_SECONDS:
            return
        self._checked = now
        if self._workers():
            self._last_staffed = now
        elif now > self._last_staffed + self._patience:
            raise _ClusterError("the Dask scheduler has no workers")
        elif not self._has_warned:
            self._has_warned = True
            warn(f"the Dask scheduler has no workers; waiting up to {self._patience:g} s for one")

    def _workers(self) -> int:
        with self._connected():
            ask = self._client.scheduler.ncores
            return len(self._client.sync(ask, callback_timeout=_CONNECT_SECONDS))

    @contextmanager
    def _connected(self) -> Iterator[None]:
        """Dask has no one kind of error for a scheduler that has gone."""
        if self._client.status != "running":
            raise _ClusterError(_CLOSED)
        try:
            yield
        except (Exception, CancelledError) as error:
            raise _ClusterError(_CLOSED) from error


class _ClusterError(Exception):
    pass


def _run(job: Job, topic: str) -> list[Event]:
    """On a worker of the cluster."""
    distributed = _distributed()
    worker = distributed.get_worker()
    stop = distributed.Event(topic, distributed.get_client())
    events: list[Event] = []
    checked = time.monotonic()
    with closing(run_locally([job], 1)) as running:
        for event in running:
            if event is not None:
                if not isinstance(event[1], Resumed):
                    events.append(event)
                if not isinstance(event[1], Ended):
                    worker.log_event(topic, pickle.dumps(event))
            if time.monotonic() > checked + _CHECK_SECONDS:
                checked = time.monotonic()
                if stop.is_set():
                    break
    return events


def _distributed() -> Any:
    with suppress(ImportError):
        import distributed

        return distributed
    raise InputError('a cluster needs Dask: in a clone of yardspec, run pip install ".[cluster]"')

"""Running the same jobs on a Dask cluster.

Each Dask task runs its job through `run_locally`, in a process of its own, so the time limit holds
and a crash costs Dask's worker nothing.
"""

import pickle
import queue
import time
import uuid
from collections.abc import Sequence
from contextlib import closing, suppress
from typing import Any

from yardspec.solving.pool import Ended, Event, Events, Job, run_locally
from yardspec.support.errors import InputError

_CONNECT_SECONDS = 10
_TICK_SECONDS = 0.25
_STOP_CHECK_SECONDS = 1.0


def run_on_cluster(jobs: Sequence[Job], address: str) -> Events:
    if not address.strip():
        raise InputError("the scheduler's address is empty")
    distributed = _distributed()
    try:
        client = distributed.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot reach a Dask scheduler at {address}: {error}") from error
    topic = f"yardspec-{uuid.uuid4().hex}"
    inbox: queue.SimpleQueue[Any] = queue.SimpleQueue()
    with client:
        client.subscribe_topic(topic, lambda stamped: inbox.put(stamped[1]))
        numbers = {client.submit(_run, job, topic, pure=False): job.number for job in jobs}
        for future in numbers:
            future.add_done_callback(inbox.put)
        try:
            yield from _relay(inbox, numbers)
        finally:
            if numbers and client.status == "running":
                # Dask cannot stop a task that has begun; each watches this instead.
                distributed.Event(topic, client).set()


def _relay(inbox: "queue.SimpleQueue[Any]", numbers: dict[Any, int]) -> Events:
    """News comes as it happens, and again, in full, with each job's end."""
    unfinished = set(numbers.values())
    while numbers:
        try:
            item = inbox.get(timeout=_TICK_SECONDS)
        except queue.Empty:
            yield None
            continue
        if isinstance(item, bytes):
            event = pickle.loads(item)
            if event[0] in unfinished:
                yield event
            continue
        number = numbers.pop(item)
        unfinished.remove(number)
        yield from _events_of(item, number)


def _events_of(future: Any, number: int) -> list[Event]:
    try:
        return list(future.result())
    except Exception as error:
        return [(number, Ended(0.0, f"the cluster lost the job: {type(error).__name__}: {error}"))]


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
                events.append(event)
                if not isinstance(event[1], Ended):
                    worker.log_event(topic, pickle.dumps(event))
            if time.monotonic() > checked + _STOP_CHECK_SECONDS:
                checked = time.monotonic()
                if stop.is_set():
                    break
    return events


def _distributed() -> Any:
    with suppress(ImportError):
        import distributed

        return distributed
    raise InputError('a cluster needs Dask: in a clone of yardspec, run pip install ".[cluster]"')

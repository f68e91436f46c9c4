"""Child processes for work that cannot be interrupted, or may die.

A job is a generator function at the top level of a module. It runs in a fresh interpreter, so
callers need no `__main__` guard and may be threads or daemons. What it yields is sent back at once.
"""

import contextlib
import gc
import os
import pickle
import queue
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Generator, Iterable
from dataclasses import dataclass
from typing import IO, Any, Literal, TypeVar

T = TypeVar("T")

_PR_SET_PDEATHSIG = 1
# The child takes our import path, so that it finds the same job as we do.
_BOOT = (
    "import sys; sys.path[:] = sys.argv[1:]; from yardspec.support.workers import serve; serve()"
)


class WorkerError(RuntimeError):
    """A job raised, or its process died."""


@dataclass(frozen=True)
class Message:
    """One value from a job, or its end. The value of `failed` is the reason, in words."""

    worker: "Worker"
    kind: Literal["value", "done", "failed"]
    value: Any = None


class Worker:
    """A process that runs jobs, one after another, and posts their messages to an inbox."""

    def __init__(self, inbox: "queue.SimpleQueue[Message]") -> None:
        self._inbox = inbox
        self._process = subprocess.Popen(
            [sys.executable, "-c", _BOOT, *sys.path],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            # Its own group, so that Ctrl-C reaches us alone and one signal ends its children too.
            start_new_session=True,
        )
        self._reader = threading.Thread(target=self._relay, daemon=True)
        self._reader.start()

    @property
    def alive(self) -> bool:
        return self._process.returncode is None

    def start(self, job: Callable[..., Iterable[object]], *arguments: object) -> None:
        assert self._process.stdin is not None
        # If the process is dead, the reader reports it.
        with contextlib.suppress(OSError):
            _send(self._process.stdin, (job, arguments))

    def stop(self) -> None:
        """End the process and whatever it started. Its last messages may still be in the inbox."""
        if self.alive:
            self._kill_group()
        self._reader.join()
        assert self._process.stdin is not None
        with contextlib.suppress(OSError):
            self._process.stdin.close()

    def _kill_group(self) -> None:
        with contextlib.suppress(OSError):
            if sys.platform == "win32":
                self._process.kill()
            else:
                os.killpg(self._process.pid, signal.SIGKILL)

    def _relay(self) -> None:
        assert self._process.stdout is not None
        with self._process.stdout as pipe, contextlib.suppress(EOFError, pickle.UnpicklingError):
            while True:
                self._inbox.put(Message(self, *pickle.load(pipe)))
        self._kill_group()
        code = self._process.wait()
        how = f"was killed by signal {-code}" if code < 0 else f"exited with code {code}"
        self._inbox.put(Message(self, "failed", f"the worker process {how}"))


def stream(
    job: Callable[..., Iterable[T]], *arguments: object, seconds: float | None = None
) -> Generator[T, None, None]:
    """What one job yields. Raises `TimeoutError` or `WorkerError`; closing it ends the process."""
    deadline = None if seconds is None else time.monotonic() + seconds
    inbox: queue.SimpleQueue[Message] = queue.SimpleQueue()
    worker = Worker(inbox)
    try:
        worker.start(job, *arguments)
        while (message := receive(inbox, deadline)).kind == "value":
            yield message.value
        if message.kind == "failed":
            raise WorkerError(message.value)
    finally:
        worker.stop()


def receive(inbox: "queue.SimpleQueue[Message]", deadline: float | None) -> Message:
    """The next message, or `TimeoutError` once the monotonic clock passes the deadline."""
    while deadline is None or time.monotonic() < deadline:
        wait = 60.0 if deadline is None else min(60.0, max(0.0, deadline - time.monotonic()))
        with contextlib.suppress(queue.Empty):
            return inbox.get(timeout=wait)
    raise TimeoutError


def die_with_parent() -> None:
    """Have the kernel end this process with its parent, even one that is killed outright."""
    if sys.platform == "linux":
        import ctypes

        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)


def serve() -> None:
    """The child's side."""
    die_with_parent()
    # Jobs build circuits of many small objects, and hardly any cycles.
    gc.set_threshold(100_000)
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # A solver that prints must not corrupt the replies.
    while True:
        try:
            job, arguments = pickle.load(sys.stdin.buffer)
        except EOFError:
            return
        try:
            for value in job(*arguments):
                _send(replies, ("value", value))
            _send(replies, ("done", None))
        except MemoryError:
            _send(replies, ("failed", "the worker ran out of memory"))
        except Exception as error:
            _send(replies, ("failed", f"{type(error).__name__}: {error}"))


def _send(pipe: IO[bytes], value: object) -> None:
    pipe.write(pickle.dumps(value))
    pipe.flush()

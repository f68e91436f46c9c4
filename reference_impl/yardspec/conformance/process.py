"""One process of an outside engine. Nothing that it does can block us or fill our memory."""

import contextlib
import os
import queue
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Sequence

from yardspec.conformance.protocol import CaseOutcome, NoAnswerError
from yardspec.support.errors import InputError, Place

LONGEST_ANSWER = 32 * 2**20

_CHUNK = 2**16
_KEPT_ERROR_BYTES = 4000
# Node puts the message above its stack, and Python below.
_KEPT_ERROR_LINES = 30
_POLL_SECONDS = 0.1
_SECONDS_TO_LEAVE = 0.5


class EngineProcess:
    def __init__(self, command: Sequence[str]) -> None:
        try:
            self._process = subprocess.Popen(
                command,
                bufsize=0,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.PIPE,
                # Its own group, so that one signal ends whatever it has started too.
                start_new_session=True,
            )
        except OSError as error:
            hint = " (give the command as separate words)" if " " in command[0] else ""
            cause = f"cannot start the engine: {error.strerror}{hint}"
            raise InputError(cause, Place(command[0])) from error
        self._requests: queue.SimpleQueue[bytes | None] = queue.SimpleQueue()
        self._output: queue.Queue[bytes] = queue.Queue(maxsize=16)
        self._taken = threading.Event()
        self._errors = b""
        self._stopped = False
        self._error_reader = threading.Thread(target=self._read_errors, daemon=True)
        self._error_reader.start()
        for job in (self._write_requests, self._read_output):
            threading.Thread(target=job, daemon=True).start()

    def send(self, request: bytes) -> None:
        self._taken.clear()
        self._requests.put(request)
        # The writer must have its turn now, or whatever we do next would hold the request up.
        self._taken.wait(_POLL_SECONDS)

    def receive(self, seconds: float) -> bytes:
        """The one line that answers what was sent."""
        deadline = time.monotonic() + seconds
        received = bytearray()
        size = 0
        while True:
            chunk = self._next_chunk(deadline, seconds)
            size += len(chunk)
            if size > LONGEST_ANSWER:
                message = f"it sent over {LONGEST_ANSWER // 2**20} MB without ending an answer"
                raise NoAnswerError(CaseOutcome.ENGINE_FLOODED, message)
            if not chunk:
                raise self._crash()
            received += chunk if received else chunk.lstrip()
            if received and b"\n" in chunk and b"\n" in received:
                return bytes(received)

    def unasked_output(self, seconds: float = 0) -> bool:
        """Whether it has sent more since its last answer."""
        with contextlib.suppress(queue.Empty):
            while chunk := self._output.get(timeout=seconds):
                if chunk.strip():
                    return True
                seconds = 0
            self._output.put(b"")
        return False

    def stop(self, politely: bool = False) -> None:
        """End it. Politely, it may first see the end of its input and leave by itself."""
        self._stopped = True
        self._requests.put(None)
        try:
            if politely:
                with contextlib.suppress(subprocess.TimeoutExpired):
                    self._process.wait(_SECONDS_TO_LEAVE)
        finally:
            with contextlib.suppress(OSError):
                if sys.platform == "win32":
                    self._process.kill()
                else:
                    os.killpg(self._process.pid, signal.SIGKILL)
            self._process.wait()
        # The reader may be waiting for room in the queue.
        with contextlib.suppress(queue.Empty):
            while True:
                self._output.get_nowait()

    def _next_chunk(self, deadline: float, seconds: float) -> bytes:
        """Empty once the engine has gone, even if a child of it still holds the pipe."""
        while (left := deadline - time.monotonic()) > 0:
            gone = self._process.poll() is not None
            try:
                return self._output.get(timeout=min(left, _POLL_SECONDS))
            except queue.Empty:
                if gone:
                    return b""
        message = f"no answer in {seconds:.3g} s (each must end with a newline, and be flushed)"
        raise NoAnswerError(CaseOutcome.ENGINE_HUNG, message + self._last_errors())

    def _crash(self) -> NoAnswerError:
        try:
            code = self._process.wait(_SECONDS_TO_LEAVE)
            how = f"was killed by signal {-code}" if code < 0 else f"exited with code {code}"
        except subprocess.TimeoutExpired:
            how = "closed its output"
        self._error_reader.join(_POLL_SECONDS)
        message = f"it {how} before answering{self._last_errors()}"
        return NoAnswerError(CaseOutcome.ENGINE_CRASHED, message)

    def _last_errors(self) -> str:
        lines = self._errors.decode(errors="replace").strip().splitlines()[-_KEPT_ERROR_LINES:]
        return "; its standard error ends:\n" + "\n".join(lines) if lines else ""

    def _write_requests(self) -> None:
        assert self._process.stdin is not None
        with contextlib.suppress(OSError), self._process.stdin as pipe:
            while (request := self._requests.get()) is not None:
                self._taken.set()
                while request:
                    request = request[pipe.write(request) :]

    def _read_output(self) -> None:
        assert self._process.stdout is not None
        with self._process.stdout as pipe:
            while chunk := pipe.read(_CHUNK):
                if not self._stopped:
                    self._output.put(chunk)
        self._output.put(b"")

    def _read_errors(self) -> None:
        assert self._process.stderr is not None
        with self._process.stderr as pipe:
            while chunk := pipe.read(_CHUNK):
                self._errors = (self._errors + chunk)[-_KEPT_ERROR_BYTES:]

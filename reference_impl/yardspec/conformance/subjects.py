"""The engine under test: a command, restarted whenever it misbehaves, or a Python function."""

import json
import os
import time
import traceback
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import islice
from typing import Any, TypeAlias

from yardspec.conformance.case import Case
from yardspec.conformance.process import EngineProcess
from yardspec.conformance.protocol import (
    Answer,
    CaseOutcome,
    NoAnswerError,
    parse_line,
    read_answer,
    request_for,
)
from yardspec.model import Verdict
from yardspec.support.errors import InputError
from yardspec.support.interrupts import interrupts_held

EngineFunction: TypeAlias = Callable[[dict[str, Any]], Mapping[str, Any]]
Subject: TypeAlias = EngineFunction | Sequence[str | os.PathLike[str]]
Ask: TypeAlias = Callable[[Case], Answer]

_ANSWER_SECONDS = 2.0
_START_SECONDS = 10.0
# An engine that is quick when it answers at all is not waited for as long after a few hangs.
_PATIENT_HANGS = 2
_IMPATIENT_SECONDS = 0.25
_STEPS_PER_SECOND = 500
# Seconds to wait for a line too many: after the first answer, and after one that looks misplaced.
_FIRST_WAIT, _SURPRISED_WAIT = 0.02, 0.002


@contextmanager
def questioning(
    subject: Subject, timeout: float | None = None, plan: Iterable[Case] = ()
) -> Iterator[Ask]:
    """A function that puts a case to the engine. It raises `NoAnswerError` if no verdict comes.

    Given the `plan` of cases to come, each request is built while the one before is answered.
    """
    if callable(subject):
        yield lambda case: _call(subject, case)
        return
    if isinstance(subject, str) or not subject:
        raise InputError("an engine is a function, or a command as a list of words")
    command = _Command([os.fspath(word) for word in subject], timeout, plan)
    try:
        yield command.ask
        command.stop(politely=True)
    finally:
        command.stop()


def _call(function: EngineFunction, case: Case) -> Answer:
    request = request_for(case)
    try:
        value = function(request)
    except Exception as error:
        lines = "".join(traceback.format_exception(error, limit=-1)).rstrip()
        raise NoAnswerError(CaseOutcome.ENGINE_CRASHED, f"it raised an error:\n{lines}") from error
    return read_answer(dict(value) if isinstance(value, Mapping) else value)


def _request_line(case: Case) -> bytes:
    return json.dumps(request_for(case)).encode() + b"\n"


def _is_surprise(value: object, case: Case) -> bool:
    said = (value.get("verdict"), value.get("steps")) if isinstance(value, dict) else (None, None)
    return Verdict.WON in (said[0], case.expected.verdict) and said != case.expected


class _Command:
    def __init__(self, words: list[str], timeout: float | None, plan: Iterable[Case]) -> None:
        self._words = words
        self._plan = islice(plan, 1, None)
        self._prepared: tuple[Case, bytes] | None = None
        self._timeout = timeout
        self._process: EngineProcess | None = None
        self._slowest_start: float | None = None
        self._slowest_answer = 0.0
        self._hangs = 0

    def ask(self, case: Case) -> Answer:
        try:
            return self._ask(case)
        except NoAnswerError as error:
            self._hangs += error.outcome is CaseOutcome.ENGINE_HUNG
            if error.outcome is not CaseOutcome.UNSUPPORTED:
                self.stop()
            raise

    def stop(self, politely: bool = False) -> None:
        if self._process is not None:
            self._process.stop(politely)
            self._process = None

    def _ask(self, case: Case) -> Answer:
        prepared = self._prepared
        request = prepared[1] if prepared and prepared[0] is case else _request_line(case)
        starting = self._process is None
        if self._process is None:
            with interrupts_held():
                self._process = EngineProcess(self._words)
        process = self._process
        began = time.monotonic()
        process.send(request)
        if (following := next(self._plan, None)) is not None:
            self._prepared = following, _request_line(following)
        received = process.receive(self._seconds(case, starting))
        seconds = time.monotonic() - began
        line, _, rest = received.partition(b"\n")
        value = parse_line(line)
        # A second line would be taken for the next answer, and that one for the next, and so on.
        wait = _FIRST_WAIT if starting else _SURPRISED_WAIT if _is_surprise(value, case) else 0
        if rest.strip() or process.unasked_output(wait):
            raise NoAnswerError(CaseOutcome.ENGINE_FLOODED, "it sent more than one line in answer")
        if starting:
            self._slowest_start = max(self._slowest_start or 0, seconds)
        elif case.expected.steps < _STEPS_PER_SECOND:
            self._slowest_answer = max(self._slowest_answer, seconds)
        return read_answer(value)

    def _seconds(self, case: Case, starting: bool) -> float:
        if self._timeout is not None:
            seconds = self._timeout
        else:
            seconds = _ANSWER_SECONDS
            if self._hangs >= _PATIENT_HANGS:
                seconds = min(seconds, max(_IMPATIENT_SECONDS, 10 * self._slowest_answer))
            seconds += case.expected.steps / _STEPS_PER_SECOND
        if not starting:
            return seconds
        if self._slowest_start is not None:
            return seconds + 3 * self._slowest_start
        return seconds + (0 if self._hangs else _START_SECONDS)

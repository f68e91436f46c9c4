"""The requests that an engine gets and the answers that it gives. See docs/protocol.md."""

import contextlib
import json
from dataclasses import dataclass
from enum import StrEnum
from typing import Any, TypeAlias

from yardspec.conformance.case import Case
from yardspec.formats.codes import to_code
from yardspec.formats.json_format import level_to_json
from yardspec.model import Colour, Level, Position, Side, Train, Verdict
from yardspec.support.errors import InputError

Json: TypeAlias = dict[str, Any]

_SHOWN_CHARACTERS = 120


class CaseOutcome(StrEnum):
    PASSED = "passed"
    FAILED = "failed"
    ENGINE_CRASHED = "engine_crashed"
    ENGINE_HUNG = "engine_hung"
    ENGINE_FLOODED = "engine_flooded"
    NONSENSE = "nonsense"
    UNSUPPORTED = "unsupported"
    NOT_RUN = "not_run"


class NoAnswerError(Exception):
    """The engine gave no verdict. `outcome` says what it did instead."""

    def __init__(self, outcome: CaseOutcome, message: str) -> None:
        super().__init__(message)
        self.outcome = outcome


@dataclass(frozen=True)
class Answer:
    verdict: Verdict
    steps: int | None = None
    trace: tuple[tuple[Train, ...], ...] | None = None
    """The trains at the start of steps 0, 1, 2 and so on."""


def request_for(case: Case) -> Json:
    level = level_to_json(Level(case.name, case.board, case.rules, rules_stated=True))
    request = {"rules": case.rules.value, "max_steps": case.max_steps, "level": level}
    with contextlib.suppress(InputError):
        request["code"] = to_code(case.board)
    return request


def exported(case: Case) -> Json:
    """A case for a test runner in another language."""
    verdict, steps = case.expected
    return {
        "case": case.name,
        "rule": case.rule,
        "unspecified": case.unspecified,
        "request": request_for(case),
        "expected": {"verdict": verdict, "steps": None if verdict is Verdict.LOOPED else steps},
    }


def parse_line(line: bytes) -> object:
    try:
        return json.loads(line)
    except (ValueError, RecursionError):
        text = line[: 4 * _SHOWN_CHARACTERS].decode(errors="replace").strip()
        raise _nonsense("a line that is not JSON (logs belong on standard error)", text) from None


def read_answer(value: object) -> Answer:
    if not isinstance(value, dict):
        raise _nonsense("an answer that is not an object", value)
    if value.get("verdict") == "unsupported" or value.get("unsupported"):
        reason = value.get("reason") or value.get("unsupported")
        raise NoAnswerError(
            CaseOutcome.UNSUPPORTED, _short(reason) if isinstance(reason, str) else ""
        )
    if value.get("verdict") not in tuple(Verdict):
        raise _nonsense(f"an answer with no verdict among {', '.join(Verdict)}", value)
    verdict, steps = Verdict(value["verdict"]), _whole(value.get("steps"))
    needs_steps = verdict is Verdict.WON or value.get("steps") is not None
    if needs_steps and (steps is None or steps < 0):
        raise _nonsense("an answer whose steps are not a whole number, 0 or more", value)
    trace = value.get("trace")
    if trace is None:
        return Answer(verdict, steps)
    if not isinstance(trace, list):
        raise _nonsense("a trace that is not a list of steps", trace)
    return Answer(verdict, steps, tuple(map(_trains, trace)))


def _trains(step: object) -> tuple[Train, ...]:
    trains = step.get("trains") if isinstance(step, dict) else step
    if not isinstance(trains, list):
        raise _nonsense("a step of a trace that is not a list of trains", step)
    return tuple(sorted(map(_train, trains)))


def _train(train: object) -> Train:
    if isinstance(train, dict):
        x, y = _whole(train.get("x")), _whole(train.get("y"))
        with contextlib.suppress(KeyError, ValueError):
            if x is not None and y is not None:
                return Train(Position(x, y), Side(train["side"]), Colour(train["colour"]))
    raise _nonsense("a train without a valid x, y, side and colour", train)


def _whole(value: object) -> int | None:
    if isinstance(value, float) and value.is_integer():
        return int(value)
    return value if isinstance(value, int) and not isinstance(value, bool) else None


def _nonsense(what: str, value: object) -> NoAnswerError:
    return NoAnswerError(CaseOutcome.NONSENSE, f"it sent {what}: {_short(repr(value))}")


def _short(text: str) -> str:
    return text if len(text) <= _SHOWN_CHARACTERS else text[:_SHOWN_CHARACTERS] + "…"

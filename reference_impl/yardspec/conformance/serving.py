"""Our own engines, behind the protocol."""

import json
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from yardspec.engines import reference
from yardspec.formats.codes import from_code
from yardspec.formats.json_format import level_from_json
from yardspec.model import Level, Rules
from yardspec.running import levels
from yardspec.running.engine import Engine
from yardspec.running.records import train_record
from yardspec.support.errors import InputError, Place


def answer(
    request: Mapping[str, Any], engine: Engine = Engine.REFERENCE, trace: bool = False
) -> dict[str, Any]:
    """The right answer to a request."""
    level, max_steps = _read_request(request)
    if engine == Engine.FAST:
        from yardspec.engines import fast

        outcome = fast.run(level.board, level.rules, max_steps)
    else:
        outcome = reference.run(level.board, level.rules, max_steps)
    reply: dict[str, Any] = {"verdict": outcome.verdict.value, "steps": outcome.steps}
    if trace:
        steps = levels.trace(level, engine=engine, max_steps=max_steps)
        reply["trace"] = [[train_record(train) for train in step.trains] for step in steps]
    return reply


def serve(lines: Iterable[bytes], engine: Engine, trace: bool) -> Iterator[dict[str, Any]]:
    for number, line in enumerate(lines, start=1):
        if not line.strip():
            continue
        place = Place("<stdin>", number)
        try:
            request = json.loads(line)
        except (ValueError, RecursionError) as error:
            raise InputError(f"a request must be one line of JSON: {error}", place) from None
        try:
            yield answer(request, engine, trace)
        except InputError as error:
            raise InputError(error.cause, place) from None


def _read_request(request: object) -> tuple[Level, int | None]:
    if not isinstance(request, Mapping) or request.get("rules") not in tuple(Rules):
        raise InputError('a request must be an object whose "rules" are "game" or "paper"')
    max_steps = request.get("max_steps")
    if max_steps is not None and (type(max_steps) is not int or max_steps < 0):
        raise InputError('"max_steps" must be a whole number, 0 or more')
    if "level" in request:
        board = level_from_json(request["level"]).board
    elif isinstance(request.get("code"), str):
        board = from_code(request["code"])
    else:
        raise InputError('a request must have a "level" or a "code"')
    return Level("request", board, Rules(request["rules"])), max_steps

"""The file of results from which a pack resumes: one JSON object a line, the last for a task valid.

A line is found by a digest of its task, so levels may be renamed, moved, added and removed.
"""

import hashlib
import json
import os
import sys
from dataclasses import dataclass, replace
from pathlib import Path

from yardspec.formats.decoding import read_text
from yardspec.formats.json_format import level_to_json
from yardspec.formats.json_format.values import Value
from yardspec.model import Cell, Level, Position, Rails, Segment
from yardspec.solving.replay import solution_from
from yardspec.solving.results import SolveResult
from yardspec.solving.tasks import MAX_STEPS, CutOff, Knowledge, Solution, Task
from yardspec.support.errors import InputError, Place
from yardspec.support.files import write_atomically

_OPENING = '{"task": "'
_ONLY = "all that are left"


@dataclass(frozen=True)
class Entry:
    knowledge: Knowledge
    searched: float
    """The time limit that the search had, or 0 if it was cut short or another may do better."""
    seconds: float


class Journal:
    def __init__(self, path: str | os.PathLike[str]) -> None:
        self._path, self._name = Path(path), os.fspath(path)
        if self._name == "-" or (os.path.exists(path) and not self._path.is_file()):  # noqa: PTH110
            raise InputError("results must be kept in an ordinary file", Place(self._name))
        self._lines: dict[str, tuple[int, Value]] = {}
        lines = read_text(path).split("\n") if os.path.exists(path) else []  # noqa: PTH110
        if lines and _is_torn(lines[-1]):
            lines.pop()
        for number, line in enumerate(lines, 1):
            if line.strip():
                self._read(line, number)
        # However it was saved since, it is now UTF-8 and ends a line, so it can be appended to.
        write_atomically(path, "".join(f"{line}\n" for line in lines))

    def entry(self, task: Task) -> Entry | None:
        """Its solutions are replayed. Its proofs are believed."""
        if (found := self._lines.get(_digest(task))) is None:
            return None
        number, line = found
        try:
            knowledge = Knowledge(task)
            cap = line.optional("max_steps", Value.number)
            then = replace(task, max_steps=MAX_STEPS if cap is None else cap)
            for rails in line["solutions"].elements():
                knowledge.add(_solution(then, rails))
            knowledge.horizon = line.optional("horizon", Value.number)
            knowledge.proof = line.optional("proof", Value.text)
            cut_off = line.optional("cut_off", Value.text)
            if cut_off and then == task:
                knowledge.add(CutOff(nothing_else=cut_off == _ONLY))
            is_repeat = line["seed"].data == task.seed and then == task
            searched = _seconds(line["searched"]) if is_repeat else 0.0
            return Entry(knowledge, searched, _seconds(line["seconds"]))
        except InputError as error:
            raise InputError(error.cause, Place(self._name, number)) from None

    def append(self, knowledge: Knowledge, result: SolveResult, searched: float) -> None:
        record = {
            "task": _digest(knowledge.task),
            "name": result.puzzle.name,
            "status": result.status,
            "seed": knowledge.task.seed,
            "max_steps": knowledge.task.max_steps,
            "searched": searched,
            "seconds": round(result.seconds, 3),
            "horizon": knowledge.horizon,
            "proof": knowledge.proof,
            "cut_off": knowledge.cut_off and (_ONLY if knowledge.cut_off.nothing_else else "some"),
            "solutions": [_rails(solution) for solution in result.solutions],
        }
        try:
            with self._path.open("a", encoding="utf-8", newline="\n") as file:
                file.write(json.dumps(record) + "\n")
                file.flush()
                os.fsync(file.fileno())
        except OSError as error:
            raise InputError(f"cannot write: {error.strerror}", Place(self._name)) from error

    def _read(self, text: str, number: int) -> None:
        try:
            line = Value(json.loads(text), self._name)
            self._lines[line["task"].text()] = number, line
        except (ValueError, RecursionError):
            raise InputError(
                "this is not a line that `solve --results` wrote; remove it, or name another file",
                Place(self._name, number),
            ) from None


def _is_torn(last_line: str) -> bool:
    """Whether what follows the last newline is nothing, or a line whose writing was cut off."""
    is_ours = last_line.startswith(_OPENING) or _OPENING.startswith(last_line)
    return is_ours and not last_line.rstrip().endswith("]}")


def _digest(task: Task) -> str:
    level = level_to_json(Level("task", task.board, task.rules, rules_stated=True))
    text = json.dumps([level, task.goal, task.limit], sort_keys=True)
    return hashlib.sha256(text.encode()).hexdigest()[:32]


def _rails(solution: Solution) -> list[list[object]]:
    return [[*p, *cell.segments] for p, cell in solution.board.items() if isinstance(cell, Rails)]


def _solution(task: Task, listed: Value) -> Solution:
    cells = {}
    for item in listed.elements():
        x, y, *names = item.elements(3, 4)
        position = Position(x.number(), y.number())
        rails = Rails(*(name.word("segment", Segment) for name in names))
        if position not in task.board or not _may_lay(task.board[position], rails):
            item.refuse(f"these rails cannot be laid at {position}")
        cells[position] = rails
    solution = solution_from(task, task.board.with_cells(cells))
    return solution or listed.refuse("these rails do not win; remove the line to solve it again")


def _may_lay(cell: Cell, rails: Rails) -> bool:
    if isinstance(cell, Rails):
        return rails == cell or (cell.other is None and cell.active in rails.segments)
    return cell is None


def _seconds(value: Value) -> float:
    if isinstance(value.data, bool) or not isinstance(value.data, (int, float)):
        value.refuse("expected a number of seconds")
    if not 0 <= value.data <= sys.float_info.max:
        value.refuse("expected a number of seconds, 0 or more")
    return float(value.data)

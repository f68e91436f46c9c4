"""Running a candidate on the reference: the only way in which rails become a solution."""

from collections import defaultdict
from dataclasses import dataclass

from yardspec.engines import reference
from yardspec.engines.circuit.layout import SEGMENTS
from yardspec.engines.reference.events import Routed
from yardspec.model import Board, Position, Rails, Segment, Verdict
from yardspec.solving.tasks import Solution, Task


@dataclass(frozen=True)
class Replay:
    """Any rails that agree with the candidate's on `visited` and `decisive` run as it did."""

    verdict: Verdict
    steps: int
    visited: frozenset[Position]
    """The cells that a train entered."""
    decisive: frozenset[Position]
    """The switches at which the active segment chose a train's way."""
    used: dict[Position, set[Segment]]


def replay(task: Task, candidate: Board) -> Replay:
    visited: set[Position] = set()
    decisive: set[Position] = set()
    used: dict[Position, set[Segment]] = defaultdict(set)
    for number, step in enumerate(reference.trace(candidate, task.rules, task.max_steps)):
        visited.update(train.position for train in step.before.trains)
        for event in step.events:
            if isinstance(event, Routed):
                used[event.train.position].add(Segment.joining(event.train.side, event.exit))
                if event.rule == "admit_switch":
                    decisive.add(event.train.position)
        if step.verdict is not None:
            return Replay(step.verdict, number, frozenset(visited), frozenset(decisive), used)
    raise AssertionError("a trace ends with a verdict")


def solution_from(task: Task, candidate: Board, run: Replay | None = None) -> Solution | None:
    """If the candidate wins: its rails without those that no train uses, replayed as they stand."""
    run = run or replay(task, candidate)
    if run.verdict is not Verdict.WON:
        return None
    board = candidate.with_cells(
        {
            position: _trimmed(task, position, cell, run)
            for position, cell in candidate.items()
            if isinstance(cell, Rails)
        }
    )
    if board != candidate and reference.run(board, task.rules) != (Verdict.WON, run.steps):
        raise AssertionError("removing unused rails changed a run")
    return Solution(board, run.steps)


def confirmed(task: Task, winner: Board) -> Solution:
    """The solution in rails that a kernel says win."""
    if (solution := solution_from(task, winner)) is None:
        raise AssertionError("rails that won on a kernel of the solver lost on the reference")
    return solution


def _trimmed(task: Task, position: Position, rails: Rails, run: Replay) -> Rails | None:
    kept = task.board[position]
    if isinstance(kept, Rails) and kept.other is not None:
        return kept
    needed = {*run.used.get(position, ()), *(kept.segments if isinstance(kept, Rails) else ())}
    segments = [segment for segment in rails.segments if segment in needed]
    if position not in run.decisive:
        # One order for what makes no difference, so that equal solutions compare equal.
        segments.sort(key=SEGMENTS.index)
    return Rails(*segments) if segments else None

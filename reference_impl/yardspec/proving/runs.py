"""Runs of a gadget, judged on the reference. No solver's word is taken for one."""

from bisect import bisect_right, insort
from collections.abc import Iterator
from copy import copy
from dataclasses import dataclass, replace

from yardspec.engines import reference
from yardspec.engines.reference.events import Crashed, Routed
from yardspec.engines.reference.ports import let_in, let_out
from yardspec.formats.yard.statements import condition_text
from yardspec.model import (
    Board,
    Colour,
    Condition,
    Count,
    Passage,
    Position,
    Rails,
    Segment,
    Verdict,
)
from yardspec.model.conditions import holds, longest_ago
from yardspec.proving.neighbours import impossible_neighbours
from yardspec.proving.questions import Footprint, Goal, Question


@dataclass(frozen=True)
class Run:
    """Steps 0 to `steps` of a gadget: its board with rails, and the trains that come in."""

    board: Board
    entries: tuple[Passage, ...]
    steps: int


class Replay:
    """What the reference makes of a run. It stops early at a crash."""

    def __init__(self, question: Question, run: Run, until_empty: bool = False) -> None:
        """With `until_empty`, the run is cut short once all its trains have come and gone."""
        self.question = question
        self.run = run
        self._coming: dict[int, list[Passage]] = {}
        for entry in run.entries:
            self._coming.setdefault(entry.step or 0, []).append(entry)
        self.steps: list[reference.Step] = []
        state = reference.State()
        for number in range(run.steps + 1):
            state = let_in(state, question.ports, self._coming.get(number, ()))
            taken = reference.step(run.board, question.rules, state)
            self.steps.append(let_out(taken, question.ports, number))
            if taken.verdict is Verdict.CRASHED:
                break
            if until_empty and taken.verdict and number >= max(self._coming, default=0):
                self.run = replace(run, steps=number)
                break
            state = self.steps[-1].after
        self.exits = tuple(passage for taken in self.steps for passage in taken.exits)
        self._crossings: dict[tuple[str, str, Colour | None], list[int]] = {}
        for way, passages in (("entered", run.entries), ("exited", self.exits)):
            for passage in passages:
                for key in {(way, passage.port, None), (way, passage.port, passage.colour)}:
                    insort(self._crossings.setdefault(key, []), passage.step or 0)

    def until(self, step: int) -> "Replay":
        """The same run, stopped at that step."""
        part = copy(self)
        entries = tuple(entry for entry in self.run.entries if (entry.step or 0) <= step)
        part.run, part.steps = Run(self.run.board, entries, step), self.steps[: step + 1]
        part.exits = tuple(passage for passage in self.exits if (passage.step or 0) <= step)
        return part

    def asked(self, question: Question) -> "Replay":
        """For another question with the same ports and rules, without running it again."""
        same = copy(self)
        same.question = question
        return same

    @property
    def footprint(self) -> Footprint:
        return frozenset(
            (event.train.position, Segment.joining(event.train.side, event.exit))
            for taken in self.steps
            for event in taken.events
            if isinstance(event, Routed)
        )

    def answers_question(self) -> bool:
        question, run = self.question, self.run
        if question.is_about_a_design:
            on_its_board = run.board == question.board
        else:
            on_its_board = run.board.without_rails() == question.board
        steps = range(run.steps + 1)
        return (
            on_its_board
            and len(self.steps) == len(steps)
            and all(entry.step in steps for entry in run.entries)
            and self._reaches_goal()
            and all(self.holds(assumed, step) for assumed in question.assumptions for step in steps)
            and self._is_novel()
            and (not question.needs_a_train or bool(run.entries or run.board.departures))
            and (not question.buildable or self.why_unbuildable() is None)
        )

    def broken_promise(self) -> str | None:
        """How the last step breaks the promise of a design, if it does."""
        question, now, last = self.question, self.run.steps, self.steps[-1]
        assert question.promise is not None
        if last.verdict is Verdict.CRASHED:
            return str(next(event for event in last.events if isinstance(event, Crashed)))
        if last.verdict is None:
            quiet = now - max((entry.step or 0 for entry in self.run.entries), default=0)
            return "the gadget is still not empty" if quiet >= question.promise.within else None
        if not self.holds(question.occasion, now):
            return None
        if last.verdict is Verdict.STALLED:
            return "the gadget is empty, but a station still wants a train"
        return None if self.holds(question.condition, now) else "the condition is false"

    def why_unbuildable(self) -> str | None:
        """Why no board around the gadget can bring this run about, if none can."""
        question, run = self.question, self.run
        reasons = [*impossible_neighbours(run.board, run.entries, self.exits)]
        for assumed in () if question.is_about_a_design else question.assumptions:
            later = range(run.steps + 1, run.steps + longest_ago([assumed]) + 1)
            reasons += [
                f"it ends at step {run.steps}, but unless more trains pass, its assumption "
                f"`{condition_text(assumed)}` fails at step {step}"
                for step in later
                if not self.holds(assumed, step)
            ]
        return next(iter(reasons), None)

    def holds(self, condition: Condition, step: int) -> bool:
        """At a step after the run's last, nothing more has happened."""
        comes = step in self._coming and step < len(self.steps)
        alone = not comes or len(self.steps[step].before.trains) == 1
        return holds(condition, lambda count: self.count(count, step), alone)

    def count(self, count: Count, step: int) -> int:
        crossings = self._crossings.get((count.way, count.port, count.colour), ())
        return bisect_right(crossings, min(step - count.ago, self.run.steps))

    def _reaches_goal(self) -> bool:
        condition, end, verdict = self.question.condition, self.run.steps, self.steps[-1].verdict
        match self.question.goal:
            case Goal.BROKEN_PROMISE:
                return self.broken_promise() is not None
            case Goal.OCCASION:
                return verdict in (Verdict.WON, Verdict.STALLED) and self.holds(condition, end)
            case Goal.AT_END:
                return verdict is Verdict.WON and self.holds(condition, end)
            case Goal.SOMETIME:
                met = (self.holds(condition, step) for step in range(end + 1))
                return verdict is Verdict.WON and any(met)

    def _is_novel(self) -> bool:
        novelty = self.question.novelty
        if novelty is None:
            return True
        return frozenset(r for r in self.footprint if r[0] in novelty.cells) not in novelty.known


def answers(question: Question, run: Run) -> bool:
    return Replay(question, run).answers_question()


def tidied(question: Question, run: Run) -> Run:
    """The run without the trains that it can do without, or the rails that no train uses."""
    while simpler := next((r for r in _with_one_train_less(run) if answers(question, r)), None):
        run = simpler
    if question.is_about_a_design:
        return run
    return replace(run, board=keep_only(run.board, Replay(question, run).footprint))


def keep_only(board: Board, footprint: Footprint) -> Board:
    cells: dict[Position, Rails | None] = {}
    for position, cell in board.items():
        if isinstance(cell, Rails):
            kept = [segment for segment in cell.segments if (position, segment) in footprint]
            cells[position] = Rails(*kept) if kept else None
    return board.with_cells(cells)


def _with_one_train_less(run: Run) -> Iterator[Run]:
    for dropped in run.entries:
        yield replace(run, entries=tuple(entry for entry in run.entries if entry != dropped))

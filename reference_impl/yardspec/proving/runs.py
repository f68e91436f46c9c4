"""Runs of a gadget, judged on the reference. No solver's word is taken for one."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from yardspec.engines import reference
from yardspec.engines.reference.events import Crashed, Routed
from yardspec.engines.reference.ports import let_in, let_out
from yardspec.model import (
    And,
    Board,
    Comparison,
    Condition,
    Count,
    Implies,
    Not,
    Or,
    Passage,
    Position,
    Rails,
    Segment,
    Verdict,
)
from yardspec.model.claims import OPERATORS
from yardspec.proving.questions import Footprint, Goal, Question


@dataclass(frozen=True)
class Run:
    """Steps 0 to `steps` of a gadget: its board with rails, and the trains that come in."""

    board: Board
    entries: tuple[Passage, ...]
    steps: int


class Replay:
    """What the reference makes of a run. It stops early at a crash."""

    def __init__(self, question: Question, run: Run) -> None:
        self._question = question
        self._run = run
        self.steps: list[reference.Step] = []
        state = reference.State()
        for number in range(run.steps + 1):
            state = let_in(state, question.ports, [e for e in run.entries if e.step == number])
            taken = reference.step(run.board, question.rules, state)
            self.steps.append(let_out(taken, question.ports, number))
            if taken.verdict is Verdict.CRASHED:
                break
            state = self.steps[-1].after
        self.exits = tuple(passage for taken in self.steps for passage in taken.exits)

    @property
    def footprint(self) -> Footprint:
        return frozenset(
            (event.train.position, Segment.joining(event.train.side, event.exit))
            for taken in self.steps
            for event in taken.events
            if isinstance(event, Routed)
        )

    def answers_question(self) -> bool:
        question, run = self._question, self._run
        if question.is_about_a_design:
            on_its_board = run.board == question.board
        else:
            on_its_board = run.board.without_rails() == question.board
        steps = range(run.steps + 1)
        return (
            on_its_board
            and len(self.steps) == len(steps)
            and all(self.holds(assumed, step) for assumed in question.assumptions for step in steps)
            and self._reaches_goal()
            and self._is_novel()
        )

    def broken_promise(self) -> str | None:
        """How the last step breaks the promise of a design, if it does."""
        question, now, last = self._question, self._run.steps, self.steps[-1]
        assert question.promise is not None
        if last.verdict is Verdict.CRASHED:
            return str(next(event for event in last.events if isinstance(event, Crashed)))
        if last.verdict is None:
            quiet = now - max((entry.step or 0 for entry in self._run.entries), default=0)
            return "the gadget is still not empty" if quiet >= question.promise.within else None
        if not self.holds(question.occasion, now):
            return None
        if last.verdict is Verdict.STALLED:
            return "the gadget is empty, but a station still wants a train"
        return None if self.holds(question.condition, now) else "the condition is false"

    def holds(self, condition: Condition, step: int) -> bool:
        match condition:
            case Comparison(left, operator, right):
                return bool(OPERATORS[operator](self._sum(left, step), self._sum(right, step)))
            case Not(operand):
                return not self.holds(operand, step)
            case And(operands):
                return all(self.holds(operand, step) for operand in operands)
            case Or(operands):
                return any(self.holds(operand, step) for operand in operands)
            case Implies(premise, conclusion):
                return not self.holds(premise, step) or self.holds(conclusion, step)

    def count(self, count: Count, step: int) -> int:
        return sum(
            passage.port == count.port
            and count.colour in (None, passage.colour)
            and (passage.step or 0) <= step - count.ago
            for passage in (self._run.entries if count.way == "entered" else self.exits)
        )

    def _sum(self, terms: Sequence[Count | int], step: int) -> int:
        return sum(self.count(term, step) if isinstance(term, Count) else term for term in terms)

    def _reaches_goal(self) -> bool:
        condition, end, verdict = self._question.condition, self._run.steps, self.steps[-1].verdict
        match self._question.goal:
            case Goal.BROKEN_PROMISE:
                return self.broken_promise() is not None
            case Goal.OCCASION:
                return verdict is not Verdict.CRASHED and self.holds(condition, end)
            case Goal.AT_END:
                return verdict is Verdict.WON and self.holds(condition, end)
            case Goal.SOMETIME:
                met = (self.holds(condition, step) for step in range(end + 1))
                return verdict is Verdict.WON and any(met)

    def _is_novel(self) -> bool:
        novelty = self._question.novelty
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

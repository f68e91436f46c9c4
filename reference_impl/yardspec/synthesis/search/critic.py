"""A quick look for what is wrong with a candidate, within the horizon.

It needs no trust. The prover finds what it misses, and any lesson is true of a right filling.
"""

from collections.abc import Collection, Iterator
from functools import partial

from yardspec.engines.circuit.formula import Formula
from yardspec.engines.circuit.gates import Bit
from yardspec.model import Board
from yardspec.proving.questions import Question
from yardspec.proving.runs import Run, tidied
from yardspec.synthesis import duties
from yardspec.synthesis.circuit.blueprint import Blueprint
from yardspec.synthesis.circuit.copying import Binding, agreeing, copied, reader
from yardspec.synthesis.search.lessons import Candidate, Flaw, Lesson, Need, Trial

_SPELLS_A_STEP = 2
_WAIT_GROWTH = 4
# Another filling may take longer over the same trains.
_SPARE_STEPS = 2
# How much longer a counterexample may be, if it keeps to the candidate's own rails.
_STEPS_FOR_OWN_RAILS = 4


class Critic:
    def __init__(self, blueprint: Blueprint, tries_own_rails: bool) -> None:
        self._blueprint, self._tries_own_rails = blueprint, tries_own_rails
        self._seen, self._next_turn = 0, 1

    def objections(self, candidate: Candidate, needs: Collection[int]) -> list[Lesson]:
        """`needs` are those that the candidate is not known to meet."""
        blueprint = self._blueprint
        checks = [
            partial(_against_tiles, tries_own_rails=self._tries_own_rails),
            *(partial(_against_design, design=name) for name in blueprint.problem.drawn_rails),
            partial(_unmet, needs=needs),
        ]
        # A flaw in the tiles is the cheapest to find and to learn, so the rest go first ever less.
        self._seen += 1
        if self._seen == self._next_turn:
            self._next_turn *= _WAIT_GROWTH
            checks.append(checks.pop(0))
        return next(filter(None, (check(blueprint, candidate) for check in checks)), [])


def _against_design(blueprint: Blueprint, candidate: Candidate, design: str) -> list[Lesson]:
    bans = _bans(blueprint, candidate, design)
    runs = _Runs(blueprint, candidate, design, bans)
    if not any(runs.has_one(bans) for _ in runs.steps()):
        return []
    question, run = runs.counterexample(bans)
    assert question.promise is not None
    late = max((entry.step or 0 for entry in run.entries), default=0) + question.promise.within
    return [Trial(design, run.entries, max(run.steps, min(late, blueprint.horizon)))]


def _unmet(blueprint: Blueprint, candidate: Candidate, needs: Collection[int]) -> list[Lesson]:
    designs = {need: blueprint.problem.needs[need].design for need in needs}
    for design in dict.fromkeys(designs.values()):
        unmet = {blueprint.met[need]: need for need in needs if designs[need] == design}
        runs = _Runs(blueprint, candidate, design, list(unmet))
        for _ in runs.steps():
            while unmet and runs.has_one(unmet):
                unmet = {goal: need for goal, need in unmet.items() if not runs.reaches(goal)}
            if not unmet:
                break
        else:
            return [Need(min(unmet.values()))]
    return []


def _against_tiles(
    blueprint: Blueprint, candidate: Candidate, tries_own_rails: bool
) -> list[Lesson]:
    """A counterexample on the candidate's own rails teaches the most, so it is worth a wait."""
    bans = _bans(blueprint, candidate, None)
    runs = _Runs(blueprint, candidate, None, bans)
    first: Flaw | None = None
    for step in runs.steps():
        if first is None and runs.has_one(bans):
            first = Flaw.of(*runs.counterexample(bans))
        if first is None:
            continue
        if not tries_own_rails:
            break
        for name, board in candidate.layouts.items():
            if runs.has_one(bans, in_holes=board):
                run = Flaw.of(*runs.counterexample(bans)).run
                steps = min(blueprint.horizon, step + _SPARE_STEPS)
                return [first, Trial(name, run.entries, steps, run.board)]
        if step >= first.run.steps + _STEPS_FOR_OWN_RAILS:
            break
    return [first] if first else []


def _bans(blueprint: Blueprint, candidate: Candidate, design: str | None) -> dict[Bit, Question]:
    bans = duties.bans(candidate.gadget)
    return {
        bit: blueprint.hurried(ban)
        for bit, ban in zip(blueprint.broken_in_haste, bans, strict=True)
        if ban.design == design
    }


class _Runs:
    """The runs of a candidate, on a design or on any rails. Goals are bits of the blueprint."""

    def __init__(
        self, blueprint: Blueprint, candidate: Candidate, design: str | None, goals: Collection[Bit]
    ) -> None:
        self._unknowns = unknowns = blueprint.unknowns
        self._stencil = blueprint.stencil(goals)
        self._board = board = candidate.gadget.board
        self._formula = Formula()
        gates = self._formula.gates
        self._choice = unknowns.tiles_of(board)
        for position in unknowns.layout:
            if design is None and board[position] is None:
                self._choice |= {bit: gates.variable() for bit in unknowns.rail_variables(position)}
            else:
                rails = None if design is None else candidate.layouts[design][position]
                self._choice |= unknowns.rails_of(position, rails)
        if design is None:
            sound = copied(blueprint.gates, [unknowns.rails_are_sound()], gates, self._choice)
            self._formula.require_any(*sound)
        self._entries = [unknowns.entries_of((), 0)] + [
            {bit: gates.variable() for bit in unknowns.entry_variables()}
            for _ in range(blueprint.horizon)
        ]
        self._frames: list[Binding] = []

    def steps(self) -> Iterator[int]:
        """Unrolls one more step at a time. The other methods speak of runs that end there."""
        frames = self._stencil.unroll(self._formula.gates, self._choice, self._entries)
        for step, frame in enumerate(frames):
            self._frames.append(frame)
            yield step

    def has_one(self, goals: Collection[Bit], in_holes: Board | None = None) -> bool:
        """`in_holes` has the rails that the holes must have."""
        assumed = [self._formula.gates.any(self._frames[-1][goal] for goal in goals)]
        if in_holes is not None:
            for hole in self._unknowns.holes:
                assumed += agreeing(self._choice, self._unknowns.rails_of(hole, in_holes[hole]))
        answers = (self._formula.solve(*assumed) for _ in range(_SPELLS_A_STEP))
        return next((answer for answer in answers if answer is not None), False)

    def reaches(self, goal: Bit) -> bool:
        """Of the run that was found last."""
        return self._formula.value(self._frames[-1][goal])

    def counterexample(self, bans: dict[Bit, Question]) -> tuple[Question, Run]:
        """The run that was found last, without the trains that it can do without."""
        unknowns, value, steps = self._unknowns, self._formula.value, len(self._frames) - 1
        question = next(question for goal, question in bans.items() if self.reaches(goal))
        entries = (
            entry
            for step in range(steps + 1)
            for entry in unknowns.read_entries(step, reader(value, self._entries[step]))
        )
        board = unknowns.read_rails(self._board, reader(value, self._choice))
        return question, tidied(question, Run(board, tuple(entries), steps))

"""A quick look for what is wrong with a candidate, within the horizon.

It needs no trust. The prover finds what it misses, and any lesson is true of a right filling.
"""

from collections.abc import Collection, Iterator

from yardspec.engines.circuit.formula import Formula
from yardspec.engines.circuit.gates import Bit
from yardspec.model import Board
from yardspec.proving.questions import Question
from yardspec.proving.runs import Run, tidied
from yardspec.synthesis import duties
from yardspec.synthesis.circuit.blueprint import Blueprint
from yardspec.synthesis.circuit.copying import Frame, agreeing, copied, reader
from yardspec.synthesis.search.lessons import Candidate, Flaw, Lesson, Need, Trial

_SPELLS_A_STEP = 2
# Another filling may take longer over the same trains.
_SPARE_STEPS = 2
# How much longer a counterexample may be, if it keeps to the candidate's own rails.
_STEPS_FOR_OWN_RAILS = 4


def objections(blueprint: Blueprint, candidate: Candidate, needs: Collection[int]) -> list[Lesson]:
    """`needs` are those that the candidate is not known to meet."""
    for design in blueprint.problem.drawn_rails:
        if lessons := _against_design(blueprint, candidate, design):
            return lessons
    return _unmet(blueprint, candidate, needs) or _against_tiles(blueprint, candidate)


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


def _against_tiles(blueprint: Blueprint, candidate: Candidate) -> list[Lesson]:
    """A counterexample on the candidate's own rails teaches the most, so it is worth a wait."""
    bans = _bans(blueprint, candidate, None)
    runs = _Runs(blueprint, candidate, None, bans)
    first: Flaw | None = None
    for step in runs.steps():
        if first is None and runs.has_one(bans):
            first = Flaw.of(*runs.counterexample(bans))
        if first is None:
            continue
        for name, board in candidate.layouts.items():
            if runs.has_one(bans, in_holes=board):
                flaw = Flaw.of(*runs.counterexample(bans))
                steps = min(blueprint.horizon, step + _SPARE_STEPS)
                return [flaw, Trial(name, flaw.run.entries, steps, flaw.run.board)]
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
        self._frames: list[Frame] = []

    def steps(self) -> Iterator[int]:
        """Unrolls one more step at a time. The other methods speak of runs that end there."""
        bindings = ({**self._choice, **entries} for entries in self._entries)
        for step, frame in enumerate(self._stencil.unroll(self._formula.gates, bindings)):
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

"""A sketch's step with every duty watching it. The search makes its formulas from copies of it."""

from collections.abc import Collection, Iterable
from dataclasses import replace

from yardspec.engines.circuit.gates import Bit, Gates, negate
from yardspec.proving.circuit.encoding import encode
from yardspec.proving.circuit.machine import Machine
from yardspec.proving.questions import Question
from yardspec.synthesis.circuit.copying import Stencil
from yardspec.synthesis.circuit.machine import open_machine, sketch_machine
from yardspec.synthesis.circuit.unknowns import Unknowns
from yardspec.synthesis.duties import Duty
from yardspec.synthesis.problem import Problem


class Blueprint:
    def __init__(self, problem: Problem, horizon: int, is_black_box: bool = False) -> None:
        """It is exact for runs of up to `horizon` steps, and loses no longer run.

        A black box has the sketch's ports and claims, but may send out any trains.
        """
        self.problem, self.horizon = problem, horizon
        self.gates = Gates()
        self.unknowns = Unknowns(self.gates, problem.sketch, problem.stock)
        self._machine: Machine = (
            open_machine(self.unknowns) if is_black_box else sketch_machine(self.unknowns)
        )
        self._stencils: dict[frozenset[Bit], Stencil] = {}
        self._answered: dict[Question, Bit] = {}
        self.broken = [self._answers(ban.question) for ban in problem.bans]
        """For each ban, whether the run that ends at this step breaks it."""
        self.broken_in_haste = [self._answers(self.hurried(ban)) for ban in problem.bans]
        """The same, with less time for a design to become empty."""
        self.met = [self._meets(need) for need in problem.needs]
        """For each need, whether the run has met it by this step."""

    def stencil(self, bits: Iterable[Bit]) -> Stencil:
        if (key := frozenset(bits)) not in self._stencils:
            self._stencils[key] = Stencil.of(self.gates, key, self._machine.latches.updates)
        return self._stencils[key]

    def applying(self, bits: Collection[Bit], design: str | None) -> list[Bit]:
        """Of a bit for each ban, those that apply to a run on that design, or on other rails."""
        bans = self.problem.bans
        return [bit for ban, bit in zip(bans, bits, strict=True) if ban.design in (None, design)]

    def hurried(self, ban: Duty) -> Question:
        """The question with a `within` so short that lateness shows before the horizon."""
        if (promise := ban.question.promise) is None:
            return ban.question
        within = min(promise.within, self.problem.time_for_designs(self.horizon))
        return replace(ban.question, promise=replace(promise, within=within))

    def _answers(self, question: Question) -> Bit:
        if question not in self._answered:
            system = encode(question, self.horizon + 1, self._machine).system
            failed = self._machine.latches.ever(negate(system.constraint))
            self._answered[question] = self.gates.both(negate(failed), system.goal)
        return self._answered[question]

    def _meets(self, need: Duty) -> Bit:
        """A witness is a run like any other, so it must not be a counterexample itself."""
        broken = self.gates.any(self.applying(self.broken, need.design))
        met = self.gates.both(self._answers(need.question), negate(broken))
        return self._machine.latches.ever(met)

"""Bounded search in z3: the shortest run that answers a question."""

import time
from collections.abc import Iterator, Sequence
from itertools import count

from yardspec.engines.circuit.gates import FALSE, Bit, negate
from yardspec.proving.circuit.encoding import encode
from yardspec.proving.circuit.smt import GateSolver, SolverGaveUpError
from yardspec.proving.circuit.system import Unrolling
from yardspec.proving.questions import Question
from yardspec.proving.runs import Run, tidied

_FIRST_REACH = 32
_POLISH_SECONDS = 1.0


def search(question: Question, horizon: int | None = None) -> Iterator[int | Run]:
    """Each number of steps that is ruled out, then ever simpler runs if there is one."""
    unrolled = _Unrolled(question, _FIRST_REACH)
    for steps in count() if horizon is None else range(horizon + 1):
        if steps >= unrolled.exact_below:
            unrolled = _Unrolled(question, 2 * steps)
        if unrolled.has_run(steps):
            yield tidied(question, unrolled.run())
            yield from (tidied(question, run) for run in unrolled.simpler_runs())
            return
        yield steps


class _Unrolled:
    def __init__(self, question: Question, reach: int) -> None:
        self._encoding = encode(question, reach)
        self.exact_below = float("inf") if self._encoding.monitor.is_exact else reach
        self._unrolling = Unrolling(self._encoding.system)
        self._solver = GateSolver(self._unrolling.gates)
        self._steps = -1

    def has_run(self, steps: int) -> bool:
        """Ask in rising order: a step's constraint stays in force."""
        system, machine = self._encoding.system, self._encoding.machine
        while self._steps < steps:
            self._steps += 1
            self._unrolling.extend()
            self._solver.require(self._now(system.constraint))
            self._solver.define(self._now(b) for s in machine.entering.values() for b in s)
        return self._solver.allows(self._now(system.goal))

    def run(self) -> Run:
        value = self._solver.example()
        return self._encoding.read_run(
            self._steps, lambda step, bit: value(self._unrolling.at(step, bit))
        )

    def simpler_runs(self) -> Iterator[Run]:
        """Runs of the same length with fewer trains, then with fewer rails, for a moment."""
        machine, at = self._encoding.machine, self._unrolling.at
        deadline = time.monotonic() + _POLISH_SECONDS
        signals = machine.entering.values()
        trains = [at(step, signal[0]) for step in range(self._steps + 1) for signal in signals]
        rails = [at(0, bit) for track in machine.choice.values() for bit in track.laid.values()]
        value = self._solver.example()
        self._solver.require(self._now(self._encoding.system.goal))
        for bits in (trains, rails):
            while size := sum(map(value, bits)):
                self._solver.limit_time(deadline - time.monotonic())
                try:
                    if not self._solver.allows(self._at_most(size - 1, bits)):
                        break
                except SolverGaveUpError:
                    return
                value = self._solver.example()
                yield self.run()
            self._solver.require(self._at_most(size, bits))

    def _at_most(self, limit: int, bits: Sequence[Bit]) -> Bit:
        tally = (FALSE,) * (limit + 1)
        for bit in bits:
            tally = self._unrolling.gates.count_up(tally, bit)
        return negate(tally[-1])

    def _now(self, bit: Bit) -> Bit:
        return self._unrolling.at(self._steps, bit)

"""The first steps of a run that may yet win, on the step circuit."""

from dataclasses import replace

from yardspec.engines.circuit.formula import Formula
from yardspec.engines.circuit.gates import FALSE, TRUE, Bit, negate
from yardspec.engines.circuit.layout import Layout
from yardspec.engines.circuit.palette import Pigments
from yardspec.engines.circuit.step import Circuit
from yardspec.model import Edge, Position, Rules, Segment
from yardspec.solving.routes import Routes


class Unrolling:
    """Requires only that the run has not lost so far, which is true of solutions of any length."""

    def __init__(
        self, formula: Formula, routes: Routes, rules: Rules, layout: Layout, used: dict[Edge, Bit]
    ) -> None:
        self._formula, self._routes, self._layout, self._used = formula, routes, layout, used
        self._circuit = Circuit(Pigments(formula.gates), routes.board, rules, layout)
        self._state = self._circuit.start()
        self._empty = FALSE
        self._ridden: dict[tuple[Position, Segment], list[Bit]] = {}
        self._earliest_wins: list[tuple[Bit, int]] = []
        """For each train that there may be, the first step at which a run that has it can end."""
        self.horizon = -1

    def extend(self) -> None:
        require = self._formula.require_any
        self.horizon += 1
        step = self._circuit.step(self._state)
        require(negate(step.crash))
        require(negate(step.empty), step.satisfied)
        trains = {}
        for wire, signal in step.after.trains.items():
            if (steps_home := self._routes.steps_home.get(wire)) is None:
                require(negate(signal[0]))
            else:
                require(negate(signal[0]), self._used[wire])
                trains[wire] = signal
                self._earliest_wins.append((signal[0], self.horizon + 1 + steps_home))
        for place, bit in step.used.items():
            self._ridden.setdefault(place, []).append(bit)
        self._state = replace(step.after, trains=trains)
        self._empty = step.empty

    def won(self) -> Bit:
        """The bit that the run is won by the horizon, with what follows from that."""
        require, unfinished = self._formula.require_any, negate(self._empty)
        for train, earliest_win in self._earliest_wins:
            if earliest_win > self.horizon:
                require(unfinished, negate(train))
        for position, track in self._layout.items():
            for segment, laid in track.laid.items():
                if laid != TRUE:
                    require(unfinished, negate(laid), *self._ridden.get((position, segment), ()))
        return self._empty

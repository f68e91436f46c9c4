"""A question as a system, and a solver's answer as a run."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from yardspec.engines.circuit.gates import FALSE, TRUE, Bit, negate
from yardspec.engines.circuit.layout import read_layout
from yardspec.model import Colour, Passage
from yardspec.proving.circuit.machine import Machine, machine_for
from yardspec.proving.circuit.monitor import Monitor
from yardspec.proving.circuit.system import Clause, System
from yardspec.proving.questions import Goal, Novelty, Question
from yardspec.proving.runs import Run


@dataclass(frozen=True)
class Encoding:
    question: Question
    system: System
    machine: Machine
    monitor: Monitor

    def guesses(self) -> Iterator[Clause]:
        """Likely invariants: a wire has no such pigment, or none before some port is used."""
        for present, *pigments in self.machine.inside.values():
            yield from ((present, negate(pigment)) for pigment in pigments)
            for bit in (present, *pigments):
                yield (negate(bit),)
                yield from ((negate(bit), used) for used in self.monitor.first_crossings)

    def read_run(self, steps: int, value: Callable[[int, Bit], bool]) -> Run:
        """`value` gives a bit's value at a step."""
        machine = self.machine
        colours = {machine.palette.train(colour): colour for colour in Colour}
        entries = [
            Passage(port, colours[bits], step)
            for step in range(steps + 1)
            for port, signal in machine.entering.items()
            if (bits := tuple(TRUE if value(step, bit) else FALSE for bit in signal)) in colours
        ]
        board = read_layout(self.question.board, machine.choice, lambda bit: value(0, bit))
        return Run(board, tuple(entries), steps)


def encode(question: Question, reach: int, machine: Machine | None = None) -> Encoding:
    """Exact for runs of fewer than `reach` steps. Longer ones may be false, but none is lost."""
    machine = machine or machine_for(question)
    latches, step = machine.latches, machine.step
    gates = latches.gates
    monitor = Monitor(machine, question.ports, question.conditions, reach)
    constraints = [monitor.holds(assumption) for assumption in question.assumptions]
    condition = monitor.holds(question.condition)

    if question.goal is Goal.BROKEN_PROMISE:
        assert question.promise is not None
        overdue = gates.both(negate(step.empty), _quiet_for(question.promise.within, machine))
        due = gates.both(step.empty, monitor.holds(question.occasion))
        unmet = gates.both(due, negate(gates.both(step.satisfied, condition)))
        goal = gates.any((step.crash, overdue, unmet))
    elif question.is_about_a_design:
        constraints.append(negate(step.crash))
        goal = gates.both(condition, step.empty)
    else:
        constraints += [machine.viable, negate(step.crash)]
        met = latches.ever(condition) if question.goal is Goal.SOMETIME else condition
        goal = gates.all((met, step.empty, step.satisfied))
    if question.novelty is not None:
        goal = gates.both(goal, _is_novel(question.novelty, machine))
    if question.needs_a_train:
        comes = [signal[0] for signal in machine.entering.values()]
        goal = gates.both(goal, latches.ever(gates.any([negate(step.empty), *comes])))
    if question.buildable:
        constraints += _suit_real_neighbours(question, machine)
        goal = gates.all([goal, *map(monitor.holds, question.aftermath)])
    system = System(gates, latches.updates, gates.all(constraints), goal)
    return Encoding(question, system, machine, monitor)


def _quiet_for(steps: int, machine: Machine) -> Bit:
    """Whether that many steps have passed since the last train came in, or since step 0."""
    latches = machine.latches
    gates = latches.gates
    nobody_enters = gates.all(negate(signal[0]) for signal in machine.entering.values())
    quiet = TRUE
    for _ in range(steps):
        quiet = gates.both(nobody_enters, latches.delayed(quiet))
    return quiet


def _suit_real_neighbours(question: Question, machine: Machine) -> Iterator[Bit]:
    """What `neighbours` asks of each port."""
    latches = machine.latches
    gates = latches.gates
    for port in question.ports:
        comes, *pigments = machine.entering[port.name]
        leaves, *leaving = machine.step.leaving.get(port.edge, machine.palette.nothing)
        # Mixing adds pigments, and can add any.
        for left, own in zip(map(latches.delayed, leaving), pigments, strict=True):
            yield gates.implies(gates.both(comes, left), own)
        if question.board.departures:
            early = negate(latches.delayed(latches.delayed(TRUE)))
            beside_a_station = latches.ever(gates.both(early, comes))
            after_a_gap = gates.all((comes, negate(early), negate(latches.delayed(comes))))
            yield negate(
                gates.both(beside_a_station, gates.either(latches.ever(leaves), after_a_gap))
            )


def _is_novel(novelty: Novelty, machine: Machine) -> Bit:
    gates = machine.latches.gates
    used = {
        rail: machine.latches.ever(bit)
        for rail, bit in machine.step.used.items()
        if rail[0] in novelty.cells
    }
    return gates.all(
        gates.any([negate(bit) if rail in footprint else bit for rail, bit in used.items()])
        for footprint in novelty.known
    )

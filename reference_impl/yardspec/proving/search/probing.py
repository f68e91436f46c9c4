"""A quick look for a long run with few trains. It may miss one, and proves nothing.

Trains may come in only at the first few steps, so the circuit is unrolled only where they can be.
"""

from collections.abc import Collection, Iterator
from dataclasses import replace
from functools import partial
from itertools import product
from typing import NamedTuple

from pysat.solvers import Solver

from yardspec.engines.circuit.cnf import defining_clauses, literal
from yardspec.engines.circuit.gates import FALSE, Bit
from yardspec.model import Position, Rock, Segment
from yardspec.model.conditions import longest_ago
from yardspec.proving.circuit.encoding import Encoding, encode
from yardspec.proving.circuit.system import Unrolling
from yardspec.proving.counting.network import LARGEST_SMALL_AREA, routes_of
from yardspec.proving.questions import Footprint, Question
from yardspec.proving.runs import Run, answers, tidied
from yardspec.proving.search.timetables import lags_in, plain_run

_QUICK_WINDOWS = (1, 3)
_WINDOWS = (*_QUICK_WINDOWS, 10, 30)
# For one attempt, or for the whole of the quick look.
_GATES, _QUICK_GATES = 400_000, 100_000
_GATES_FOR_A_CONFLICT = 20


class _Plan(NamedTuple):
    """On some cells, only some segments may be laid."""

    cells: frozenset[Position] = frozenset()
    segments: Footprint = frozenset()


def probe(question: Question, quick: bool) -> Iterator[Run]:
    """The quick look keeps to few rails and few trains."""
    if quick and question.is_about_a_design and (run := plain_run(question)):
        yield run
        return
    narrow = list(dict.fromkeys(_narrow_plans(question)))
    attempts = list(product(_QUICK_WINDOWS if quick else _WINDOWS, narrow))
    if not quick and _Plan() not in narrow:
        attempts += product(_WINDOWS, [_Plan()])
    lags = lags_in(question)
    budget = _QUICK_GATES if quick else _GATES
    for window, plan in attempts:
        steps = {step + lag for step in range(1, window + 1) for lag in lags}
        unused = plan.cells - {position for position, _ in plan.segments}
        board = question.board.with_cells(dict.fromkeys(unused, Rock()))
        encoding = encode(replace(question, board=board), len(steps) + 2)
        unrolling = Unrolling(encoding.system)
        if run := _first_run(encoding, unrolling, plan, steps, budget):
            run = replace(run, board=run.board.with_cells(dict.fromkeys(unused)))
            if answers(question, run):
                yield tidied(question, run)
                return
        if quick and (budget := budget - len(unrolling.gates.nodes)) <= 0:
            return


def _narrow_plans(question: Question) -> Iterator[_Plan]:
    """Open areas keep only the shortest ways across: all areas at first, then the large ones."""
    if question.is_about_a_design:
        yield _Plan()
        return
    routes = routes_of(question)
    areas = list(routes.connected(p for p in routes.cells if question.board[p] is None))
    across, back = set[tuple[Position, Segment]](), set[tuple[Position, Segment]]()
    for area in areas:
        for way_in in routes.border_of(area):
            for way_out, path in routes.paths(way_in, area).items():
                exits = [way_out.side, *(wire.side.opposite for wire in path)]
                (back if way_out == way_in else across).update(
                    (wire.position, Segment.joining(wire.side, side))
                    for wire, side in zip(path, exits, strict=False)
                )
    large = [area for area in areas if len(area) > LARGEST_SMALL_AREA]
    for chosen, kept in ((areas, across), (large, across), (large, across | back)):
        cells = frozenset[Position]().union(*chosen)
        yield _Plan(cells, frozenset(rail for rail in kept if rail[0] in cells))


def _first_run(
    encoding: Encoding, unrolling: Unrolling, plan: _Plan, open_steps: Collection[int], gates: int
) -> Run | None:
    """Trains may come in at the open steps."""
    question, system, machine = encoding.question, encoding.system, encoding.machine
    coming = [bit for signal in machine.entering.values() for bit in signal]
    inputs = frozenset(system.gates.cone(coming, set()))
    barred = {
        bit >> 1
        for position in plan.cells.intersection(machine.choice)
        for segment, bit in machine.choice[position].laid.items()
        if (position, segment) not in plan.segments
    }
    choices = set(range(len(system.gates.nodes))) - barred
    last_open, within = max(open_steps), question.promise.within if question.promise else 0
    patience = len(machine.inside) + longest_ago(question.conditions) + within + 2
    defined = set[int]()
    with Solver("glucose4") as solver:

        def defining(bit: Bit) -> int:
            solver.append_formula(defining_clauses(unrolling.gates, [bit], defined))
            return literal(bit)

        for step in range(last_open + patience):
            unrolling.extend(choices if step == 0 else inputs if step in open_steps else ())
            solver.add_clause([defining(unrolling.at(step, system.constraint))])
            conflicts = gates // _GATES_FOR_A_CONFLICT - solver.accum_stats()["conflicts"]
            if conflicts <= 0 or len(unrolling.gates.nodes) > gates:
                break
            if (goal := unrolling.at(step, system.goal)) != FALSE:
                solver.conf_budget(conflicts)
                if solver.solve_limited([defining(goal)]):
                    value = partial(_value, unrolling, set(solver.get_model()))
                    return encoding.read_run(step, value)
            if step > last_open and unrolling.is_at_rest:
                break
    return None


def _value(unrolling: Unrolling, true: set[int], step: int, bit: Bit) -> bool:
    """The solver has not seen every gate, so gates are worked out from their operands."""

    def of(each: Bit) -> bool:
        operands = unrolling.gates.nodes[each >> 1]
        return (all(map(of, operands)) if operands else literal(each & ~1) in true) != each & 1

    return of(unrolling.at(step, bit))

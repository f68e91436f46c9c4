"""A quick look for a long run with few trains. It may miss one, and proves nothing.

Trains may come in only at the first few steps, so the circuit is unrolled only where they can be.
"""

from collections.abc import Iterator
from dataclasses import replace

from pysat.solvers import Solver

from yardspec.engines.circuit.gates import FALSE, Bit
from yardspec.model import Board, Rock
from yardspec.model.conditions import longest_ago
from yardspec.proving.circuit.cnf import defining_clauses, literal
from yardspec.proving.circuit.encoding import Encoding, encode
from yardspec.proving.circuit.system import Unrolling
from yardspec.proving.counting.network import LARGEST_SMALL_AREA, Routes
from yardspec.proving.questions import Question
from yardspec.proving.runs import Run, answers, tidied

_WINDOWS = (1, 3, 10, 30)
_MOST_CONFLICTS = 20_000
_MOST_GATES = 400_000


def probe(question: Question) -> Iterator[Run]:
    boards = dict.fromkeys((_with_paths_alone(question), question.board))
    paved = {position: None for position, cell in question.board.items() if cell is None}
    for window in _WINDOWS:
        window += longest_ago(question.assumptions)
        for board in boards:
            run = _first_run(encode(replace(question, board=board), window + 2), window)
            if run is None:
                continue
            lost = {position: None for position in paved if board[position] is not None}
            run = replace(run, board=run.board.with_cells(lost))
            if answers(question, run):
                yield tidied(question, run)
                return


def _with_paths_alone(question: Question) -> Board:
    """Each large open area is rock, but for the shortest ways from one of its edges to another."""
    if question.is_about_a_design:
        return question.board
    network = Routes(question)
    _, areas, _ = network.cut(network.cells)
    filled = set()
    for area in (area for area in areas if len(area) > LARGEST_SMALL_AREA):
        paths = [
            path for edge in network.border_of(area) for path in network.paths(edge, area).values()
        ]
        filled |= area.difference(*paths)
    return question.board.with_cells(dict.fromkeys(filled, Rock()))


def _first_run(encoding: Encoding, window: int) -> Run | None:
    question, system, machine = encoding.question, encoding.system, encoding.machine
    coming = [bit for signal in machine.entering.values() for bit in signal]
    inputs = frozenset(system.gates.cone(coming, set()))
    patience = longest_ago(question.conditions) + (
        question.promise.within if question.promise else 0
    )
    unrolling, defined = Unrolling(system), set[int]()
    with Solver("glucose4") as solver:

        def defining(bit: Bit) -> int:
            solver.append_formula(defining_clauses(unrolling.gates, [bit], defined))
            return literal(bit)

        for step in range(window + len(machine.inside) + patience + 2):
            unrolling.extend(None if step == 0 else inputs if step <= window else ())
            solver.add_clause([defining(unrolling.at(step, system.constraint))])
            if (goal := unrolling.at(step, system.goal)) != FALSE:
                solver.conf_budget(_MOST_CONFLICTS - solver.accum_stats()["conflicts"])
                if solver.solve_limited([defining(goal)]):
                    true = set(solver.get_model())
                    return encoding.read_run(step, lambda s, bit: _value(unrolling, true, s, bit))  # noqa: B023
            is_spent = solver.accum_stats()["conflicts"] >= _MOST_CONFLICTS
            if is_spent or len(unrolling.gates.nodes) > _MOST_GATES or unrolling.is_at_rest:
                break
    return None


def _value(unrolling: Unrolling, true: set[int], step: int, bit: Bit) -> bool:
    """The solver has not seen every gate, so gates are worked out from their operands."""

    def of(each: Bit) -> bool:
        operands = unrolling.gates.nodes[each >> 1]
        return (all(map(of, operands)) if operands else literal(each & ~1) in true) != each & 1

    return of(unrolling.at(step, bit))

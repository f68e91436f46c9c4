"""Proofs by counting: from the laws of single cells, and the claims of a gadget's parts."""

from collections.abc import Sequence

from yardspec.model import Board, Comparison, Part, Rock, Rules
from yardspec.proving.circuit.smt import SolverGaveUpError
from yardspec.proving.counting.facts import Fact, entered
from yardspec.proving.counting.ledger import Ledger, Moment
from yardspec.proving.counting.lemmas import conservation_holds
from yardspec.proving.counting.network import Network, part_piece
from yardspec.proving.questions import Goal, Proof, Question


def prove(
    question: Question, parts: Sequence[tuple[Part, Sequence[Fact]]], seconds: float
) -> Proof | None:
    """`parts` come with their proved facts. One that is not sealed is taken cell by cell."""
    ports = {port.name: port.edge for port in question.ports}
    network = Network(question.board, ports.values())
    sealed = [
        (part, facts)
        for part, facts in parts
        if network.difference_from(part) is None and network.leak_in(part) is None
    ]
    covered = {cell for part, _ in sealed for cell in part.mark().cells()}
    pieces = [*(part_piece(*item) for item in sealed), *network.pieces_outside(covered)]
    ledger = Ledger(network, pieces)
    ledger.limit_time(seconds)
    for assumption in question.assumptions:
        ledger.add(Fact(assumption), ports)
    if question.needs_a_train and not question.board.departures:
        ledger.add(Fact(Comparison(entered(ports), ">", (0,)), only_at_end=True), ports)
    if question.goal is Goal.SOMETIME:
        goal = ledger.first_holds_now(question.condition, ports)
    else:
        goal = ledger.says(question.condition, ports, Moment.END)
    try:
        ledger.discharge()
        if ledger.allows(goal) or not cells_keep_their_laws(question.board, question.rules):
            return None
    except SolverGaveUpError:
        return None
    return Proof("parts" if sealed else "conservation")


def cells_keep_their_laws(board: Board, rules: Rules) -> bool:
    return all(conservation_holds(c, rules) for c in set(board.cells) if not isinstance(c, Rock))

"""Proofs by counting: from the laws of single cells, and the claims of a gadget's parts."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from yardspec.model import (
    And,
    Comparison,
    Condition,
    Count,
    OneAtATime,
    Part,
    Rock,
)
from yardspec.model.conditions import TRIVIAL, conjuncts, longest_ago, said_to_be_zero, weighted
from yardspec.proving.circuit.smt import SolverGaveUpError
from yardspec.proving.counting.causes import Causes
from yardspec.proving.counting.facts import Fact, Placed, entered, exited
from yardspec.proving.counting.ledger import Ledger
from yardspec.proving.counting.lemmas import conservation_holds, flow_holds
from yardspec.proving.counting.network import Routes, part_piece, routes_of
from yardspec.proving.counting.tallies import END, Ending
from yardspec.proving.questions import Goal, NoProof, Proof, Question


class Argument:
    """A ledger for a question. Some parts stand for their cells, or come on top of them."""

    def __init__(
        self,
        question: Question,
        routes: Routes,
        parts: Sequence[Part],
        with_cells: bool,
        seconds: float,
        ending: Ending = Ending.LAST_STEP,
        until_before: bool = False,
    ) -> None:
        self._question = question
        self._routes = routes
        zones = [set(part.mark().cells()) for part in parts]
        rest = routes.cells.difference(*zones)
        self.causes = Causes(
            routes, [rest, *zones] if with_cells else [rest], question.is_one_at_a_time
        )
        self.ledger = Ledger(routes, self.causes.pieces, ending=ending, until_before=until_before)
        self.ledger.limit_time(seconds)
        self.ports = {port.name: port.edge for port in question.ports}
        self._by_parts_alone = not with_cells
        for assumption in conjuncts(*question.assumptions):
            self.ledger.assume(assumption, self.ports)
        if question.is_one_at_a_time and not routes.makes_trains and not routes.board.stations:
            # A train that is alone cannot merge, so all but the latest have left.
            inside = Comparison(entered(self.ports), "<=", (*exited(self.ports), 1))
            self.ledger.add(Fact(inside), self.ports, is_claim=False)

    def countable(self, part: Part, assumptions: Sequence[Condition]) -> tuple[Condition, ...]:
        """The assumptions, with `one_at_a_time` replaced by something that implies it."""
        ways_in = entered(port.name for port in part.gadget.ports)
        alone: Condition = Comparison(ways_in, "<=", (1,))
        if part.gadget.board.departures:
            alone = Comparison(ways_in, "<=", (0,))
        elif self._question.is_one_at_a_time and not self._routes.makes_trains:
            alone = TRIVIAL
        return tuple(alone if each == OneAtATime() else each for each in conjuncts(*assumptions))

    def efforts(self) -> Iterator[None]:
        """Each lets the ledger know more."""
        yield
        if self._by_parts_alone and longest_ago(self._question.conditions):
            self.ledger.trace(self.causes, slow_ways=True)
            yield
        self.ledger.trace(self.causes)
        yield
        if self.ledger.trace_demands(self.causes.wants()):
            yield

    def laws_hold(self) -> bool:
        """Whether z3 finds each law that was used in the circuit."""
        rules, cells = self._question.rules, {None, *self._question.board.cells} - {Rock()}
        kept = all(conservation_holds(cell, rules) for cell in cells)
        return kept and all(flow_holds(colour, rules) for colour in self.causes.colours)


def prove(question: Question, parts: Sequence[Placed], seconds: float) -> Proof | NoProof | None:
    """A part that is not sealed is taken cell by cell. A proof names the guesses it needs."""
    routes = routes_of(question)
    sealed = [
        placed
        for placed in parts
        if routes.difference_from(placed.part) is None and routes.leak_in(placed.part) is None
    ]
    try:
        for with_cells in (False, True) if sealed else (True,):
            argument = Argument(question, routes, [p.part for p in sealed], with_cells, seconds)
            guessed = _add_parts(argument, sealed)
            goal = _goal(argument, question)
            for _ in argument.efforts():
                argument.ledger.discharge()
                if not argument.ledger.allows(goal):
                    needed = argument.ledger.needed() if guessed else ()
                    guesses = frozenset(g for g, name in guessed.items() if name in needed)
                    method = "parts" if sealed else "conservation"
                    return Proof(method, guesses) if argument.laws_hold() else None
    except SolverGaveUpError as error:
        return NoProof(str(error))
    return None


def _add_parts(argument: Argument, parts: Sequence[Placed]) -> dict[int, str]:
    """Gives the Boolean that switches each guess on."""
    ledger = argument.ledger
    switches = {number: ledger.unknown() for number in {n for p in parts for n in p.guesses}}
    ledger.suppose(switches.values())
    for part, facts, guesses in parts:
        piece = part_piece(part, ())
        switched = [(fact, "true") for fact in facts]
        for fact, switch in switched + [(fact, switches[n]) for n, fact in guesses.items()]:
            assumptions = argument.countable(part, fact.assumptions)
            if all(map(_is_a_cap, assumptions)):
                # Counts only grow, so a cap that holds at the end has held at every step.
                capped = ledger.says(And(assumptions), piece.ports, END)
                ledger.add(fact, piece.ports, f"(and {switch} {capped})")
            elif switch == "true":
                ledger.waiting.append((piece, replace(fact, assumptions=assumptions)))
    return switches


def _is_a_cap(condition: Condition) -> bool:
    if longest_ago([condition]):
        return False
    if condition == TRIVIAL or said_to_be_zero(condition):
        return True
    if not isinstance(condition, Comparison) or condition.operator not in ("<", "<="):
        return False
    weights, _ = weighted(condition.left, condition.right)
    return all(isinstance(term, Count) and weight > 0 for term, weight in weights.items())


def _goal(argument: Argument, question: Question) -> str:
    ledger, ports = argument.ledger, argument.ports
    at_end = [*question.aftermath]
    if question.needs_a_train and not question.board.departures:
        at_end.append(Comparison(entered(ports), ">", (0,)))
    if question.goal is Goal.SOMETIME:
        sometime = ledger.first_holds_now(question.condition, ports)
        return f"(and {sometime} {ledger.says(And(tuple(at_end)), ports, END)})"
    return ledger.holds_at_end(And((question.condition, *at_end)), ports)

"""Reasoning in z3 about the counts on a network's edges, from the facts of its pieces alone.

It looks at three moments of a surviving run: any step, the one before it, and the last. Whatever
is impossible for these is impossible at every step of every such run, however long.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from enum import StrEnum

import z3

from yardspec.model import (
    And,
    Comparison,
    Condition,
    Count,
    Edge,
    Implies,
    Multiple,
    Not,
    OneAtATime,
    Or,
    Remainder,
)
from yardspec.model.claims import Term
from yardspec.proving.circuit.smt import is_satisfiable
from yardspec.proving.counting.facts import Fact, Piece
from yardspec.proving.counting.network import Network


class Moment(StrEnum):
    BEFORE = "before"
    NOW = "now"
    END = "end"


_SMT_OPERATORS = {"==": "=", "!=": "distinct"}


class Ledger:
    """Statements are SMT-LIB terms. `started` is false when now is step 0, and so has no before."""

    def __init__(self, network: Network, pieces: Iterable[Piece]) -> None:
        self._network = network
        self._solver = z3.Solver()
        self._commands = ["(declare-const started Bool)"]
        self._variables: dict[tuple[Edge, Count], int] = {}
        self._questions = 0
        self.waiting: list[tuple[Piece, Fact]] = []
        """The facts whose assumptions have not been discharged."""
        for piece in pieces:
            for fact in piece.facts:
                if fact.assumptions:
                    self.waiting.append((piece, fact))
                else:
                    self.add(fact, piece.ports)

    def add(self, fact: Fact, ports: Mapping[str, Edge]) -> None:
        self.require(self.says(fact.condition, ports, Moment.END))
        if not fact.only_at_end:
            self.require(self.says(fact.condition, ports, Moment.NOW))
            self.require(f"(=> started {self.says(fact.condition, ports, Moment.BEFORE)})")

    def discharge(self) -> None:
        """Add each waiting fact whose assumptions follow from the facts that are in already.

        A fact never helps to discharge its own assumptions, so the argument cannot be circular.
        """
        while ready := self._discharged(self.waiting):
            for index in ready:
                piece, fact = self.waiting[index]
                self.add(fact, piece.ports)
            self.waiting = [item for index, item in enumerate(self.waiting) if index not in ready]

    def first_holds_now(self, condition: Condition, ports: Mapping[str, Edge]) -> str:
        before = self.says(condition, ports, Moment.BEFORE)
        return f"(and {self.says(condition, ports, Moment.NOW)} (=> started (not {before})))"

    def says(self, condition: Condition, ports: Mapping[str, Edge], moment: Moment) -> str:
        def each(operands: Iterable[Condition]) -> str:
            return " ".join(self.says(operand, ports, moment) for operand in operands)

        match condition:
            case Comparison(left, operator, right):
                sums = " ".join(self._sum(terms, ports, moment) for terms in (left, right))
                return f"({_SMT_OPERATORS.get(operator, operator)} {sums})"
            case OneAtATime():
                self._questions += 1
                self._commands.append(f"(declare-const alone{self._questions} Bool)")
                return f"alone{self._questions}"
            case Not(operand):
                return f"(not {each([operand])})"
            case And(operands):
                return f"(and true {each(operands)})"
            case Or(operands):
                return f"(or false {each(operands)})"
            case Implies(premise, conclusion):
                return f"(=> {each([premise, conclusion])})"

    def require(self, statement: str) -> None:
        self._commands.append(f"(assert {statement})")

    def allows(self, statement: str) -> bool:
        question = self._named(statement)
        self._solver.from_string("".join(self._commands))
        self._commands.clear()
        return is_satisfiable(self._solver, question)

    def limit_time(self, seconds: float) -> None:
        self._solver.set(timeout=max(1, round(seconds * 1000)))

    def _named(self, statement: str) -> z3.BoolRef:
        self._questions += 1
        name = f"q{self._questions}"
        self._commands.append(f"(declare-const {name} Bool)(assert (= {name} {statement}))")
        return z3.Bool(name)

    def _discharged(self, facts: Sequence[tuple[Piece, Fact]]) -> set[int]:
        hopeful = {
            index: self._named(self.says(And(fact.assumptions), piece.ports, Moment.NOW))
            for index, (piece, fact) in enumerate(facts)
        }
        while hopeful and self.allows(f"(not (and true {' '.join(map(str, hopeful.values()))}))"):
            model = self._solver.model()
            hopeful = {
                index: holds
                for index, holds in hopeful.items()
                if z3.is_true(model.eval(holds, model_completion=True))
            }
        return set(hopeful)

    def _sum(self, terms: Sequence[Term], ports: Mapping[str, Edge], moment: Moment) -> str:
        def of(term: Term) -> str:
            match term:
                case Count():
                    return self._count(ports[term.port], term, moment)
                case Multiple(factor, inner):
                    return f"(* {of(factor)} {of(inner)})"
                case Remainder(inner_terms, modulus):
                    return f"(mod {self._sum(inner_terms, ports, moment)} {modulus})"
            return str(term) if term >= 0 else f"(- {-term})"

        values = list(map(of, terms))
        return values[0] if len(values) == 1 else f"(+ 0 {' '.join(values)})"

    def _count(self, edge: Edge, count: Count, moment: Moment) -> str:
        key = (edge, replace(count, port=""))
        if key not in self._variables:
            if not self._network.is_open(edge):
                return "0"
            self._variables[key] = len(self._variables)
            self._declare(*key)
        return f"{moment}{self._variables[key]}"

    def _declare(self, edge: Edge, count: Count) -> None:
        """What is true of any count, and how it is tied to the count across its edge."""
        before, now, end = (self._count(edge, count, moment) for moment in Moment)
        self._commands += [f"(declare-const {name} Int)" for name in (before, now, end)]
        self.require(f"(and (<= 0 {before} {now} {end}) (<= {now} (+ {before} 1)))")
        self.require(f"(or started (= {now if count.way == 'entered' else before} 0))")
        if count.colour is not None or count.ago:
            plain = Count(count.way, "")
            for moment, name in zip(Moment, (before, now, end), strict=True):
                self.require(f"(<= {name} {self._count(edge, plain, moment)})")
        elif count.way == "entered" and edge not in self._network.ports:
            sent_before, _, sent_at_end = (
                self._count(edge.facing, Count("exited", ""), moment) for moment in Moment
            )
            self.require(f"(and (= {now} {sent_before}) (= {end} {sent_at_end}))")

"""Reasoning in z3 about the counts on a network's edges, from the facts of its pieces alone.

It looks at a few moments of a run: any step, some steps before it, and the last. Whatever is
impossible for these is impossible at every step of every such run, however long.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import count

import z3

from yardspec.model import And, Condition, Count, Edge
from yardspec.model.claims import Way, counts_in
from yardspec.model.conditions import after_idle, allow_idling, longest_ago
from yardspec.proving.circuit.smt import is_satisfiable
from yardspec.proving.counting.agenda import Agenda
from yardspec.proving.counting.causes import Causes
from yardspec.proving.counting.facts import Fact, Piece
from yardspec.proving.counting.network import Network
from yardspec.proving.counting.tallies import (
    BEFORE,
    END,
    NOW,
    Anchor,
    Ending,
    Tallies,
    Tally,
    When,
    smt_condition,
)


@dataclass(frozen=True, eq=False)
class _Entry:
    fact: Fact
    ports: Mapping[str, Edge]
    provided: str = "true"
    holds_now: bool = False
    """Even if facts are known only until the step before."""


class Ledger:
    """Statements are SMT-LIB terms.

    With `until_before`, the pieces' facts are known only up to the step before now, which is what
    an induction over the steps may use.
    """

    def __init__(
        self,
        network: Network,
        pieces: Iterable[Piece],
        *,
        ending: Ending = Ending.LAST_STEP,
        until_before: bool = False,
    ) -> None:
        self._solver = z3.SimpleSolver()
        self._commands: list[str] = []
        self._tallies = Tallies(network, self._commands, ending)
        self._ending = ending
        self._latest = int(until_before)
        self._numbers = count()
        self._said: set[str] = set()
        self._causes: Causes | None = None
        self._keeps_time = True
        self._agenda = Agenda()
        self._traced: dict[tuple[Edge, Way], list[tuple[Tally, When]]] = defaultdict(list)
        self._about: dict[tuple[Edge, Way], list[tuple[_Entry, Count]]] = defaultdict(list)
        self._demands: list[_Entry] = []
        self._supposed: list[z3.BoolRef] = []
        self._needed: set[str] = set()
        self.waiting: list[tuple[Piece, Fact]] = []
        """The facts whose assumptions have not been discharged."""
        for piece in pieces:
            for fact in piece.facts:
                if fact.assumptions:
                    self.waiting.append((piece, fact))
                else:
                    self.add(fact, piece.ports, is_claim=bool(fact.name))

    def add(
        self, fact: Fact, ports: Mapping[str, Edge], provided: str = "true", is_claim: bool = True
    ) -> None:
        """Take it that the fact's assumptions hold, if `provided` does."""
        self._enter(_Entry(fact, ports, provided), "exited" if is_claim else None)

    def assume(self, condition: Condition, ports: Mapping[str, Edge]) -> None:
        """Of the outside, at every step."""
        self._enter(_Entry(Fact(condition, False, (condition,)), ports, holds_now=True), "entered")

    def trace(self, causes: Causes, slow_ways: bool = False) -> None:
        """From here on, bring in the laws of time and colour behind each count that is asked of."""
        self._causes = causes
        self._agenda.restart(slow_ways)
        self._trace_what_is_due()

    def trace_demands(self, pieces: Iterable[Piece]) -> bool:
        """Trace also what must enter these pieces, and the parts. False if there is nothing.

        That touches most colours on most edges, so it looks at now and at the end alone.
        """
        self._keeps_time = False
        demands = self._demands + [_Entry(f, piece.ports) for piece in pieces for f in piece.facts]
        for entry in demands:
            self._state(entry, END, traced=True)
            for each in counts_in(entry.fact.condition):
                self._count(entry.ports, each, NOW, traced=True)
        return bool(demands)

    def discharge(self) -> None:
        """Add each waiting fact whose assumptions follow from the facts that are in already.

        A fact never helps to discharge its own assumptions, so the argument cannot be circular.
        """
        traced = self._causes is not None
        while ready := self.certain(
            [self.says(And(f.assumptions), piece.ports, NOW, traced) for piece, f in self.waiting]
        ):
            for index in ready:
                piece, fact = self.waiting[index]
                self.add(fact, piece.ports)
            self.waiting = [item for index, item in enumerate(self.waiting) if index not in ready]

    def certain(self, statements: Sequence[str]) -> set[int]:
        """The places in the list of those that must be true."""
        hopeful = dict(enumerate(map(self.named, statements)))
        while hopeful and self.allows(f"(not (and true {' '.join(hopeful.values())}))"):
            model = self._solver.model()
            hopeful = {
                index: name
                for index, name in hopeful.items()
                if z3.is_true(model.eval(z3.Bool(name), model_completion=True))
            }
        return set(hopeful)

    def first_holds_now(self, condition: Condition, ports: Mapping[str, Edge]) -> str:
        before = self.says(condition, ports, BEFORE)
        return f"(and {self.says(condition, ports, NOW)} (=> started (not {before})))"

    def holds_at_end(self, condition: Condition, ports: Mapping[str, Edge]) -> str:
        """Only the steps before now are traced, so to look back from the end, now is it."""
        at_end = self.says(condition, ports, END)
        if not longest_ago([condition]):
            return at_end
        return f"(and over {at_end} {self.says(condition, ports, NOW)})"

    def says(
        self, condition: Condition, ports: Mapping[str, Edge], when: When, traced: bool = True
    ) -> str:
        return smt_condition(condition, lambda c: self._count(ports, c, when, traced), self.unknown)

    def total(self, counts: Iterable[Count], ports: Mapping[str, Edge], when: When) -> str:
        return f"(+ 0 0 {' '.join(self._count(ports, each, when, True) for each in counts)})"

    def unknown(self) -> str:
        name = f"q{next(self._numbers)}"
        self._commands.append(f"(declare-const {name} Bool)")
        return name

    def named(self, statement: str) -> str:
        name = self.unknown()
        self.require(f"(= {name} {statement})")
        return name

    def require(self, statement: str) -> None:
        if statement not in self._said:
            self._said.add(statement)
            self._commands.append(f"(assert {statement})")

    def allows(self, statement: str) -> bool:
        question = z3.Bool(self.named(statement))
        self._trace_what_is_due()
        self._solver.from_string("".join(self._commands))
        self._commands.clear()
        if is_satisfiable(self._solver, question, *self._supposed):
            return True
        if self._supposed:
            self._needed.update(map(str, self._solver.unsat_core()))
        return False

    def is_true(self, name: str) -> bool:
        """In the example that `allows` last found."""
        return bool(z3.is_true(self._solver.model().eval(z3.Bool(name), model_completion=True)))

    def suppose(self, names: Iterable[str]) -> None:
        """Take these Booleans to be true."""
        self._supposed += map(z3.Bool, names)

    def needed(self) -> set[str]:
        """Those of the supposed Booleans on which some answer has rested."""
        return self._needed

    def limit_time(self, seconds: float) -> None:
        self._solver.set(timeout=max(1, round(seconds * 1000)))

    def _enter(self, entry: _Entry, explains: Way | None) -> None:
        """State the fact at the usual moments, and wherever a count that it explains is traced."""
        latest = 0 if entry.holds_now else self._latest
        for when in (When(Anchor.NOW, latest), When(Anchor.NOW, latest + 1), END):
            self._state(entry, when, traced=False)
        if explains is None:
            return
        counts = [
            each for each in dict.fromkeys(counts_in(entry.fact.condition)) if each.way == explains
        ]
        if not counts and explains == "exited":
            self._demands.append(entry)
        for each in counts:
            key = (entry.ports[each.port], each.way)
            self._about[key].append((entry, each))
            for tally, when in self._traced[key]:
                self._explain(entry, each, tally, when)

    def _trace_what_is_due(self) -> None:
        if self._causes is not None:
            for tally, when in self._agenda.due():
                self._trace(self._causes, tally, when)

    def _trace(self, causes: Causes, tally: Tally, when: When) -> None:
        edge, way, _ = tally
        self._traced[edge, way].append((tally, when))
        for entry, each in self._about[edge, way]:
            self._explain(entry, each, tally, when)
        for piece in causes.of(tally):
            for fact in piece.facts:
                # Trains meet on an edge before they can crash, so its laws hold now in any case.
                entry = _Entry(fact, piece.ports, holds_now=way == "entered")
                self._state(entry, when, traced=True)

    def _explain(self, entry: _Entry, explained: Count, tally: Tally, when: When) -> None:
        if tally.colour is not None or explained.colour is None:
            if when == END:
                self._state(entry, END, traced=True)
            elif when.back >= explained.ago:
                self._state(entry, When(Anchor.NOW, when.back - explained.ago), traced=True)

    def _state(self, entry: _Entry, when: When, traced: bool) -> None:
        """Whatever the fact says of that moment."""
        fact, condition, provided = entry.fact, entry.fact.condition, entry.provided
        looks_back = fact.looks_back
        if fact.only_at_end or when == END:
            if self._ending is Ending.NONE or fact.at_rest:
                return
            if when == END and looks_back and allow_idling(fact.assumptions):
                # The run may go on with no train, and so it holds of the final counts too.
                condition = after_idle(condition, looks_back)
            elif when != END and looks_back and when.back == 0:
                provided = f"(and over {provided})"
            elif when != END:
                return
        elif when.back < self._latest and not entry.holds_now:
            return
        elif when.back and not fact.holds_with_no_train:
            if when.back > 1:
                return
            provided = f"(and started {provided})"
        if fact.only_if is not None:
            provided = f"(and {self.says(fact.only_if, entry.ports, when, False)} {provided})"
        moment = When(Anchor.REST, when.back) if fact.at_rest else when
        statement = self.says(condition, entry.ports, moment, traced)
        self.require(statement if provided == "true" else f"(=> {provided} {statement})")

    def _count(self, ports: Mapping[str, Edge], each: Count, when: When, traced: bool) -> str:
        tally = Tally(ports[each.port], each.way, each.colour)
        if when.anchor is Anchor.REST and each.way == "entered":
            when = When(Anchor.NOW, when.back)
        if each.ago:
            when = When(when.anchor, when.back + each.ago)
        if traced and (when.anchor is Anchor.NOW or when == END):
            origin = self._tallies.origin(tally, when)
            if origin is not None:
                self._agenda.want(origin[0], origin[1] if self._keeps_time else When(when.anchor))
        return self._tallies.name(tally, when)

"""Proving a `works` claim from the `works` claims of the parts, and the rails between them.

By induction over the steps, every part's assumptions hold and no train crashes between the parts.
The longest way through the parts bounds the time. Then the ledger judges the empty gadget.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from graphlib import CycleError, TopologicalSorter

from yardspec.formats.yard.statements import condition_text
from yardspec.model import (
    And,
    Arrival,
    Claim,
    Comparison,
    Count,
    Edge,
    Implies,
    Not,
    OneAtATime,
    Or,
    Part,
    Position,
)
from yardspec.model.claims import counts_in
from yardspec.model.conditions import (
    TRIVIAL,
    after_idle,
    allow_idling,
    conjuncts,
    longest_ago,
    never_counted,
)
from yardspec.proving.circuit.smt import SolverGaveUpError
from yardspec.proving.counting.facts import Fact, entered
from yardspec.proving.counting.laws import station_has_room, station_is_done, station_traffic
from yardspec.proving.counting.network import Routes, part_piece, routes_of, sides_of
from yardspec.proving.counting.proof import Argument
from yardspec.proving.counting.tallies import END, NOW, Ending
from yardspec.proving.questions import Hint, Proof, Question

Promised = Sequence[tuple[Part, Sequence[Claim]]]
"""Parts, each with proved `works` claims of `part.facing`."""


def prove(question: Question, parts: Promised, seconds: float) -> Proof | Hint:
    routes = routes_of(question)
    parts = [
        (part, fitting)
        for part, claims in parts
        if (fitting := [claim for claim in claims if routes.has_rails_of(part, claim)])
        and routes.leak_in(part) is None
    ]
    gap = ""
    for with_cells in (False, True) if parts else (True,):
        try:
            _Attempt(question, routes, parts, with_cells, seconds).carry_out()
            return Proof("parts" if parts else "conservation")
        except (_GapError, SolverGaveUpError) as error:
            gap = str(error)
    return Hint(gap)


class _GapError(Exception):
    """What does not follow."""


class _Attempt:
    def __init__(
        self, question: Question, routes: Routes, parts: Promised, with_cells: bool, seconds: float
    ) -> None:
        self._question = question
        self._routes = routes
        self._parts = parts
        placed = [part for part, _ in parts]
        self._argument = partial(Argument, question, routes, placed, with_cells, seconds)
        self._covered = {cell for part in placed for cell in part.mark().cells()}
        self._stations = {
            position: station
            for position, station in routes.board.stations
            if isinstance(station, Arrival) and position not in self._covered
        }

    def carry_out(self) -> None:
        self._check_time()
        while not self._stays_safe():
            self._check_time()
        self._check_ending()

    def _check_time(self) -> None:
        assert self._question.promise is not None
        steps = _longest_stay(self._routes, self._parts, self._dead_ends())
        if steps is None:
            raise _GapError("a train can come back to a part or a cell, so no time follows")
        if steps > self._question.promise.within:
            raise _GapError(f"the parts' claims add up to `within {steps}`, and to no less")

    def _stays_safe(self) -> bool:
        """False if claims were dropped since their assumptions are not shown, and others remain."""
        has_lulls = self._question.is_one_at_a_time and not self._routes.board.departures
        argument = self._argument(Ending.LULL if has_lulls else Ending.NONE, until_before=True)
        ledger, duties = argument.ledger, {}
        if has_lulls:
            ledger.require(_one_since_lull(argument, argument.ports))
        assumed = [
            [_lend(argument, part, claim, has_lulls) for claim in claims]
            for part, claims in self._parts
        ]
        for (part, claims), statements in zip(self._parts, assumed, strict=True):
            for claim, statement in zip(claims, statements, strict=True):
                duties[f"part `{part.name}` gets what its claim `{claim.name}` assumes"] = statement
        try:
            _require(argument, duties | dict(self._no_crash(argument)))
        except _GapError:
            if all(len(claims) == 1 for _, claims in self._parts):
                raise
            kept = [
                (part, [claims[index] for index in sorted(ledger.certain(statements))])
                for (part, claims), statements in zip(self._parts, assumed, strict=True)
            ]
            if kept == self._parts or not all(claims for _, claims in kept):
                raise
            self._parts = kept
            return False
        return True

    def _no_crash(self, argument: Argument) -> Iterator[tuple[str, str]]:
        """That no train crashes now between the parts: each duty in words and as a statement."""
        says = partial(argument.ledger.says, when=NOW)
        for position, side in sorted(self._dead_ends()):
            unused = says(Comparison(entered([side]), "==", ()), sides_of(position))
            yield f"no train comes into {position} from the {side}", unused
        for position, station in self._stations.items():
            colours = sorted(set(station.colours))
            wanted = tuple(count for each in colours for count in station_traffic(station, each))
            room = [station_has_room(station, each) for each in colours]
            welcome = And((Comparison(station_traffic(station, None), "==", wanted), *room))
            yield f"the station at {position} wants all it gets", says(welcome, sides_of(position))

    def _dead_ends(self) -> set[Edge]:
        """Where a train is bound to crash, or to enter a port that its part needs shut."""
        dead, sources = set[Edge](), defaultdict(list)
        for part, claims in self._parts:
            shut = never_counted(each for c in claims for each in part.facing.assumed_by(c))
            ports = part_piece(part, ()).ports
            dead.update(edge for name, edge in ports.items() if Count("entered", name) in shut)
        for wire, onward in self._routes.onward.items():
            if wire.position not in self._covered:
                station = self._stations.get(wire.position)
                if not onward and not (station and wire.side in station.sides):
                    dead.add(wire)
                for ahead in onward:
                    sources[ahead].append(wire)
        pending = list(dead)
        while pending:
            for wire in sources[pending.pop()]:
                if wire not in dead and dead.issuperset(self._routes.onward[wire]):
                    dead.add(wire)
                    pending.append(wire)
        return set(filter(self._routes.takes, dead))

    def _check_ending(self) -> None:
        argument, condition = self._argument(), self._question.condition
        ledger, duties = argument.ledger, {}
        ledger.require(ledger.holds_at_end(self._question.occasion, argument.ports))
        for part, claims in self._parts:
            ports = part_piece(part, ()).ports
            for claim in claims:
                ledger.add(Fact(_outcome(claim), True, part.facing.assumed_by(claim)), ports)
            if any(isinstance(station, Arrival) for _, station in part.gadget.board.stations):
                due = Or(tuple(_outcome(claim).premise for claim in claims))
                duties[f"part `{part.name}` gets to its `when`"] = ledger.says(due, ports, END)
        for position, station in self._stations.items():
            done = ledger.says(station_is_done(station), sides_of(position), END)
            duties[f"the station at {position} is done"] = done
        broken = ledger.holds_at_end(Not(condition), argument.ports)
        duties[f"`{condition_text(condition)}` holds"] = f"(not {broken})"
        _require(argument, duties)


def _lend(argument: Argument, part: Part, claim: Claim, has_lulls: bool) -> str:
    """Add what the claim says up to the step before. Gives what it assumes now."""
    ledger, ports = argument.ledger, part_piece(part, ()).ports
    assumptions = list(conjuncts(*part.facing.assumed_by(claim)))
    if allow_idling(assumptions):
        outcome = after_idle(_outcome(claim), longest_ago([_outcome(claim)]))
        # Trains still leave while the part comes to rest, which may break what it assumes of them.
        if all(count.way == "entered" for count in counts_in(And(tuple(assumptions)))):
            ledger.add(Fact(outcome, at_rest=True), ports)
        # At step 0 no assumption has been shown yet, so the claim may be vacuous.
        ledger.add(Fact(outcome, only_at_end=True), ports, provided="started")
    alone = "true"
    if has_lulls and OneAtATime() in assumptions:
        assumptions.remove(OneAtATime())
        alone = _one_since_lull(argument, ports)
    return f"(and {alone} {ledger.says(And(argument.countable(part, assumptions)), ports, NOW)})"


def _one_since_lull(argument: Argument, ports: Mapping[str, Edge]) -> str:
    now, then = (argument.ledger.total(entered(ports), ports, when) for when in (NOW, END))
    return f"(<= (- {now} {then}) 1)"


def _outcome(claim: Claim) -> Implies:
    assert claim.promise is not None
    return Implies(claim.promise.when or TRIVIAL, claim.condition)


def _require(argument: Argument, duties: Mapping[str, str]) -> None:
    ledger = argument.ledger
    named = {words: ledger.named(statement) for words, statement in duties.items()}
    for _ in argument.efforts():
        if not ledger.allows(f"(not (and true {' '.join(named.values())}))"):
            if not argument.laws_hold():
                raise _GapError("a cell does not keep its laws")
            return
    unmet = next(words for words, name in named.items() if not ledger.is_true(name))
    raise _GapError(f"the parts' claims do not show that {unmet}")


def _longest_stay(routes: Routes, parts: Promised, unused: set[Edge]) -> int | None:
    """So many steps after the last train came in, the board is empty. None if there is a cycle."""
    owner = {cell: index for index, (part, _) in enumerate(parts) for cell in part.mark().cells()}
    lengths: dict[Edge | Position | int, int] = {}
    before: dict[Edge | Position | int, set[Edge | Position | int]] = {}
    for index, (_, claims) in enumerate(parts):
        lengths[index] = min(claim.promise.within for claim in claims if claim.promise)

    def stage(wire: Edge) -> Edge | int:
        return owner.get(wire.position, wire)

    def leads(start: Edge | Position | int, wires: Sequence[Edge]) -> None:
        before.setdefault(start, set())
        for wire in wires:
            if routes.takes(wire) and wire not in unused and stage(wire) != start:
                before.setdefault(stage(wire), set()).add(start)

    for wire, onward in routes.onward.items():
        if wire not in unused or wire.position in owner:
            lengths.setdefault(stage(wire), 1 if onward else 0)
            leads(stage(wire), onward)
    for position, station in routes.board.departures:
        start = owner.get(position, position)
        lengths.setdefault(start, len(station.colours))
        leads(start, [Edge(position, station.side).facing])
    done: dict[Edge | Position | int, int] = {}
    try:
        for node in TopologicalSorter(dict.fromkeys(lengths, ()) | before).static_order():
            done[node] = lengths[node] + max((done[n] for n in before.get(node, ())), default=0)
    except CycleError:
        return None
    return max(done.values(), default=0)

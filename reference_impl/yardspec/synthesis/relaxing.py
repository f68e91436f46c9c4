"""Where no hole can make or take a train, the sketch with free holes has every filling's runs.

So the prover's counting can show at once what the search would have to show filling by filling.
"""

from dataclasses import replace

from yardspec.model import And, Arrival, Claim, ClaimKind, Comparison, Condition, Count, Gadget
from yardspec.model.claims import counts_in
from yardspec.model.conditions import TRIVIAL, conjuncts
from yardspec.synthesis.problem import Problem
from yardspec.synthesis.stock import TileKind


def relaxed(problem: Problem) -> Gadget | None:
    """A gadget of which every claim is `possible`, and is true if any filling is right."""
    gadget = problem.sketch.gadget
    kinds = problem.stock.kinds if problem.sketch.holes else frozenset()
    minds_colours = any(isinstance(station, Arrival) for _, station in gadget.board.stations)
    if kinds - {TileKind.PAINTER} or (kinds and minds_colours):
        return None

    def weakened(condition: Condition) -> Condition:
        """A painter routes trains as a rail does, but they may leave in other colours."""
        return And(tuple(c for c in conjuncts(condition) if not (kinds and _sees_paint(c))))

    return replace(
        gadget,
        assumptions=tuple(replace(a, condition=weakened(a.condition)) for a in gadget.assumptions),
        claims=tuple(
            Claim(claim.name, ClaimKind.POSSIBLE, weakened(_ending(gadget, claim)), claim.given)
            for claim in gadget.claims
            if claim.kind is not ClaimKind.ALWAYS
        ),
        scenarios=(),
    )


def _ending(gadget: Gadget, claim: Claim) -> Condition:
    """What is true at the end of the run which shows that the claim is not vacuous."""
    if claim.promise is None:
        return claim.condition
    entered = tuple(Count("entered", port.name) for port in gadget.ports)
    has_a_train = TRIVIAL if gadget.board.departures else Comparison((0, *entered), ">", (0,))
    return And((claim.condition, claim.promise.when or TRIVIAL, has_a_train))


def _sees_paint(condition: Condition) -> bool:
    return any(count.way == "exited" and count.colour for count in counts_in(condition))

"""What is known of the counts at the edges of a piece of board, in every surviving run."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from yardspec.model import (
    Arrival,
    Cell,
    Claim,
    Comparison,
    Condition,
    Count,
    Departure,
    Edge,
    Gadget,
    Implies,
    Painter,
    Side,
    Splitter,
)
from yardspec.model.claims import ClaimKind


@dataclass(frozen=True)
class Fact:
    condition: Condition
    only_at_end: bool = False
    assumptions: tuple[Condition, ...] = ()
    """They must be shown to hold at every step before the fact may be used."""
    name: str = ""


@dataclass(frozen=True)
class Piece:
    """A cell, a lane, an open area or a placed gadget."""

    name: str
    ports: Mapping[str, Edge]
    facts: tuple[Fact, ...]


def safety_claims(gadget: Gadget) -> list[Claim]:
    """The claims that speak of all surviving runs."""
    return [c for c in gadget.claims if c.kind in (ClaimKind.ALWAYS, ClaimKind.FINALLY)]


def claim_as_fact(gadget: Gadget, claim: Claim) -> Fact:
    only_at_end = claim.kind is ClaimKind.FINALLY
    return Fact(claim.condition, only_at_end, gadget.assumed_by(claim), claim.name)


def entered(ports: Iterable[str]) -> tuple[Count, ...]:
    return tuple(Count("entered", port) for port in ports)


def exited(ports: Iterable[str]) -> tuple[Count, ...]:
    return tuple(Count("exited", port) for port in ports)


def step_laws(cell: Cell) -> list[Comparison]:
    """What holds of the trains that cross a cell's sides in each single step, and so of the counts.

    `lemmas.py` checks these against the circuit.
    """
    match cell:
        case Painter():
            first, second = cell.segment.sides
            return _routes({first: second, second: first})
        case Splitter():
            return _routes({cell.side.turned(1): cell.side, cell.side.turned(-1): cell.side})
        case Arrival():
            return [_none(exited(Side)), _none(entered(s for s in Side if s not in cell.sides))]
        case Departure():
            return [_none(entered(Side)), _none(exited(s for s in Side if s is not cell.side))]
        case _:
            laws = [Comparison(exited(Side), "<=", entered(Side))]
            for side in Side:
                others = [other for other in Side if other is not side]
                laws.append(Comparison(exited([side]), "<=", entered(others)))
                laws.append(Comparison(entered([side]), "<=", exited(others)))
            return laws


def station_traffic(station: Arrival | Departure) -> tuple[Count, ...]:
    return entered(Side) if isinstance(station, Arrival) else exited(Side)


def cell_facts(cell: Cell) -> tuple[Fact, ...]:
    """Its ports are named after its sides."""
    facts = [Fact(law) for law in step_laws(cell)]
    if isinstance(cell, Arrival | Departure):
        capacity = Comparison(station_traffic(cell), "==", (len(cell.colours),))
        facts.append(Fact(capacity, only_at_end=True))
    return tuple(facts)


def lane_facts(first: str, second: str) -> tuple[Fact, ...]:
    """A free cell with two open sides passes each train across, and so does a row of them."""
    ways = [(exited([a]), entered([b])) for a, b in ((first, second), (second, first))]
    return (
        *(Fact(Comparison(out, "<=", into)) for out, into in ways),
        *(Fact(Comparison(out, "==", into), only_at_end=True) for out, into in ways),
    )


def area_facts(ports: Iterable[str]) -> tuple[Fact, ...]:
    """The free cell's laws, summed over an area: no train is made, and the last one must leave."""
    ports = list(ports)
    into, out = entered(ports), exited(ports)
    last_leaves = Implies(Comparison(into, ">", (0,)), Comparison(out, ">", (0,)))
    return Fact(Comparison(out, "<=", into)), Fact(last_leaves, only_at_end=True)


def _routes(sources: Mapping[Side, Side]) -> list[Comparison]:
    """Each of these sides sends out what its source takes in, and nothing else gets through."""
    return [
        *(Comparison(exited([side]), "==", entered([source])) for side, source in sources.items()),
        _none(exited(side for side in Side if side not in sources)),
        _none(entered(side for side in Side if side not in sources.values())),
    ]


def _none(counts: tuple[Count, ...]) -> Comparison:
    return Comparison(counts, "==", ())

"""What is known of the counts at the edges of a piece of board, in every surviving run."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from yardspec.model import Claim, ClaimKind, Colour, Condition, Count, Edge, Gadget, Part
from yardspec.model.conditions import holds, longest_ago


@dataclass(frozen=True)
class Fact:
    condition: Condition
    only_at_end: bool = False
    assumptions: tuple[Condition, ...] = ()
    """They must be shown to hold at every step before the fact may be used."""
    name: str = ""
    only_if: Condition | None = None
    """A premise. Unlike the counts of the condition, its counts are not traced to their causes."""
    at_rest: bool = False
    """It holds of what will have left the piece in the end, if nothing more comes in."""

    @cached_property
    def looks_back(self) -> int:
        return longest_ago([self.condition])

    @cached_property
    def holds_with_no_train(self) -> bool:
        return holds(self.condition, lambda _: 0)


@dataclass(frozen=True)
class Piece:
    """A cell, a lane, an open area or a placed gadget."""

    name: str
    ports: Mapping[str, Edge]
    facts: tuple[Fact, ...]


class Placed(NamedTuple):
    part: Part
    facts: Sequence[Fact]
    """Proved of `part.facing`."""
    guesses: Mapping[int, Fact] = {}
    """Not proved. Each has a number, which parts of one kind share."""


def safety_claims(gadget: Gadget) -> list[Claim]:
    """The claims that speak of all surviving runs."""
    return [c for c in gadget.claims if c.kind in (ClaimKind.ALWAYS, ClaimKind.FINALLY)]


def claim_as_fact(gadget: Gadget, claim: Claim) -> Fact:
    only_at_end = claim.kind is ClaimKind.FINALLY
    return Fact(claim.condition, only_at_end, gadget.assumed_by(claim), claim.name)


def entered(ports: Iterable[str], colour: Colour | None = None) -> tuple[Count, ...]:
    return tuple(Count("entered", port, colour) for port in ports)


def exited(ports: Iterable[str], colour: Colour | None = None) -> tuple[Count, ...]:
    return tuple(Count("exited", port, colour) for port in ports)

"""What the prover says of a claim."""

from dataclasses import dataclass
from enum import StrEnum

from yardspec.model import Gadget


class ClaimStatus(StrEnum):
    PROVED = "proved"
    BOUNDED = "bounded"
    REFUTED = "refuted"
    VACUOUS = "vacuous"
    UNKNOWN = "unknown"


@dataclass(frozen=True)
class ClaimResult:
    gadget: str
    claim: str
    status: ClaimStatus
    method: str | None = None
    seconds: float = 0.0
    horizon: int | None = None
    """Of a `bounded` claim: no counterexample has this many steps or fewer."""
    reason: str | None = None
    example: Gadget | None = None
    """A counterexample, or the witness of a `possible` claim, as a gadget with one scenario."""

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


class WarningKind(StrEnum):
    NO_TRAIN = "no-train"
    PREMISE_NEVER_TRUE = "premise-never-true"
    DEAD_END = "dead-end"
    UNBUILDABLE = "unbuildable"


@dataclass(frozen=True)
class ClaimWarning:
    """The status is right by its definition, but may not mean what it seems to."""

    kind: WarningKind
    message: str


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
    warnings: tuple[ClaimWarning, ...] = ()

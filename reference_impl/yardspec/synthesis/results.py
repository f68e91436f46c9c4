"""What synthesis says of a sketch."""

from dataclasses import dataclass
from enum import StrEnum

from yardspec.model import Gadget
from yardspec.proving.results import ClaimWarning


class SynthesisStatus(StrEnum):
    FOUND = "found"
    IMPOSSIBLE = "impossible"
    UNKNOWN = "unknown"


@dataclass(frozen=True)
class SynthesisResult:
    name: str
    status: SynthesisStatus
    gadget: Gadget | None = None
    """The prover has proved each of its claims."""
    tiles: int | None = None
    """How many holes got a tile. Rocks do not count."""
    minimal: bool | None = None
    """If the fewest tiles were asked for, whether it is proved that no filling has fewer."""
    reason: str | None = None
    warnings: tuple[ClaimWarning, ...] = ()
    """The prover's, about claims that hold without saying anything."""
    remarks: tuple[str, ...] = ()
    seconds: float = 0.0

"""What a job reports besides its findings."""

from dataclasses import dataclass
from typing import TypeAlias

from yardspec.solving.tasks import Finding


@dataclass(frozen=True)
class Started:
    pass


@dataclass(frozen=True)
class Paused:
    """The job's clock stands still while the kernels are loaded."""

    notice: str | None = None
    """Set if the wait will be long."""


@dataclass(frozen=True)
class Resumed:
    after: float
    """The seconds for which it stood still."""


@dataclass(frozen=True)
class Ended:
    seconds: float
    trouble: str | None = None
    """Set if the worker failed."""


News: TypeAlias = Started | Paused | Resumed | Finding | Ended

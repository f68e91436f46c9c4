"""What `check` reports."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from yardspec.formats.document import Detail
from yardspec.support.errors import Place
from yardspec.support.text import printable


@dataclass(frozen=True)
class Finding:
    severity: Literal["error", "warning"]
    kind: str
    """`mistake` for an error; for a warning, its name in docs/language.md."""
    message: str
    place: Place

    def __str__(self) -> str:
        tag = f" [{self.kind}]" if self.severity == "warning" else ""
        heading = printable(f"{self.place}: {self.severity}: {self.message}{tag}")
        return f"{heading}\n{self.place.excerpt()}".rstrip("\n")


class Doubt(NamedTuple):
    """A warning that is not yet tied to a place in a file."""

    kind: str
    message: str
    thing: object
    detail: Detail = None

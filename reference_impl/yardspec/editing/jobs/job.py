"""What a job is asked, and how it answers: by events, each a line of JSON."""

import json
from collections.abc import Iterable
from dataclasses import dataclass

from yardspec.editing.views import version_of
from yardspec.formats.yard.rewriting import rewritten
from yardspec.model import Gadget, Level
from yardspec.support.text import printable


@dataclass(frozen=True)
class Job:
    name: str
    text: str
    number: int
    """Among the items that the reader gives."""
    seconds: int
    minimise: bool
    keep: bool

    def writing(self, item: Level | Gadget) -> dict[str, str]:
        """The part of an event that puts what was found into the text."""
        text = rewritten(self.text, self.name, {self.number: item})
        return {"text": text, "newVersion": version_of(item)}


def tell(**event: object) -> None:
    print(json.dumps(event), flush=True)


def sentences(texts: Iterable[str | None]) -> list[str]:
    return [printable(text) for text in texts if text]

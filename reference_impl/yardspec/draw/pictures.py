"""Still pictures for programs and notebooks."""

import os
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

from yardspec.draw.scene.choosing import Choice, choose
from yardspec.draw.scene.recording import Window, frozen_at
from yardspec.draw.scene.scenes import Scene
from yardspec.draw.svg.figure import to_svg
from yardspec.model import Board, Gadget, Level, Rules
from yardspec.support.files import write_atomically


@dataclass(frozen=True)
class Picture:
    """It shows itself in a notebook."""

    _scenes: tuple[Scene, ...] = field(repr=False)
    _bare: bool = field(repr=False)

    @property
    def svg(self) -> str:
        return to_svg(self._scenes, self._bare)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write it as `.svg`, `.pdf`, `.png` or TikZ (`.tex`)."""
        write_atomically(path, self.svg)

    def _repr_svg_(self) -> str:
        return self.svg.partition("\n")[2]


def picture(
    subject: Board | Level | Gadget | Sequence[Level | Gadget],
    *,
    step: int | Literal["end"] | None = None,
    design: str | None = None,
    scenario: str | None = None,
    rules: Rules | None = None,
    rails: bool = True,
    bare: bool = False,
) -> Picture:
    """Draw a board, a level, a gadget or a list of them, as `yardspec show` does.

    With `step`, the picture is of the run at that step. `bare` leaves out headings and the key.
    """
    if isinstance(subject, Board):
        subject, bare = Level("board", subject), True
    items = [subject] if isinstance(subject, Level | Gadget) else subject
    choice = Choice(design=design, scenario=scenario, rails=rails, rules=rules and Rules(rules))
    scenes = choose(items, choice, running=step is not None)
    if step is not None:
        scenes = [frozen_at(scene, Window(step)) for scene in scenes]
    return Picture(tuple(scenes), bare)

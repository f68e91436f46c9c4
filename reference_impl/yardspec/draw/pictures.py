"""Still pictures for programs and notebooks."""

import os
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

from yardspec.draw.art.figure import figure_of
from yardspec.draw.art.nodes import Figure
from yardspec.draw.saving import PICTURE_FORMS, check_destination, form_of, rendered
from yardspec.draw.scene.choosing import Choice, choose
from yardspec.draw.scene.recording import Window, at_its_finding, frozen_at
from yardspec.draw.svg.writer import to_svg
from yardspec.model import Board, Gadget, Level, Rules
from yardspec.model.arguments import as_items
from yardspec.support.errors import InputError, Place
from yardspec.support.files import write_atomically


@dataclass(frozen=True)
class Picture:
    """It shows itself in a notebook."""

    _figure: Figure = field(repr=False)

    @property
    def svg(self) -> str:
        return to_svg(self._figure)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write it as `.svg`, `.pdf`, `.png` or TikZ (`.tex`)."""
        check_destination(path)
        if form_of(path) not in PICTURE_FORMS:
            raise InputError("a picture is written as .svg, .pdf, .png or .tex", Place(str(path)))
        write_atomically(path, rendered(self._figure, form_of(path)))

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
    if step is not None and step != "end" and (type(step) is not int or step < 0):
        raise InputError(f"step is a number from 0, or 'end', not {step!r}")
    choice = Choice(design=design, scenario=scenario, rails=rails, rules=rules and Rules(rules))
    scenes = choose(as_items(subject), choice, running=step is not None)
    scenes = [at_its_finding(s) if step is None else frozen_at(s, Window(step)) for s in scenes]
    return Picture(figure_of(scenes, bare or isinstance(subject, Board)))

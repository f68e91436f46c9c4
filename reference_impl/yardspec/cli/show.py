"""`yardspec show`: draw in the terminal, or write a picture or a replay."""

import os
import re
import shutil
import sys
from pathlib import Path
from typing import Annotated, Literal

import typer

from yardspec.cli.destinations import check_destinations
from yardspec.cli.options import File, RulesOverride, rectangle
from yardspec.cli.output import note, progress
from yardspec.support.errors import InputError, Place


def _text(flag: str, metavar: str, explanation: str) -> object:
    return typer.Option(flag, metavar=metavar, help=explanation, show_default=False)


def show(
    file: File,
    output: Annotated[
        str | None,
        typer.Option(
            "--output",
            "-o",
            metavar="OUT",
            help="Write a picture (.svg, .pdf, .png, or .tex for TikZ) or a replay (.html).",
        ),
    ] = None,
    name: Annotated[str | None, _text("--name", "NAME", "Only this level or gadget.")] = None,
    design: Annotated[str | None, _text("--design", "NAME", "Only this design.")] = None,
    scenario: Annotated[str | None, _text("--scenario", "NAME", "Only this scenario.")] = None,
    part: Annotated[str | None, _text("--part", "NAME", "Close in on this sub-gadget.")] = None,
    region: Annotated[
        str | None, _text("--region", "X,Y,W,H", "Close in on W×H cells from (X, Y).")
    ] = None,
    no_rails: Annotated[bool, typer.Option("--no-rails", help="Leave the rails out.")] = False,
    step: Annotated[
        str | None, _text("--step", "N|end", "The step to picture, or at which a replay starts.")
    ] = None,
    window: Annotated[
        int | None, typer.Option(min=1, metavar="N", help="The most steps that a replay holds.")
    ] = None,
    max_steps: Annotated[
        int | None, typer.Option(min=0, metavar="N", help="Stop a run after this many steps.")
    ] = None,
    rules: RulesOverride = None,
    bare: Annotated[
        bool, typer.Option("--bare", help="In a picture, leave out headings, numbers and the key.")
    ] = False,
    colour: Annotated[
        bool | None,
        typer.Option(
            "--colour/--no-colour",
            "--color/--no-color",
            help="By default, colour is for terminals, unless NO_COLOR is set.",
            show_default=False,
        ),
    ] = None,
) -> None:
    """Draw levels and gadgets in the terminal, as a picture, or as an .html replay."""
    from yardspec.draw.art.figure import figure_of
    from yardspec.draw.pages.replay import to_html
    from yardspec.draw.saving import PICTURE_FORMS, rendered
    from yardspec.draw.scene.choosing import Choice, choose
    from yardspec.draw.scene.grid import Region
    from yardspec.draw.scene.recording import (
        DEFAULT_MAX_STEPS,
        Window,
        at_its_finding,
        frozen_at,
        replayed,
    )
    from yardspec.draw.terminal.lines import scene_lines
    from yardspec.formats.loading import load
    from yardspec.support.files import write_atomically

    check_destinations(output, reading=[file])
    form = _form(output)
    _refuse_if(window is not None and form != "html", "--window is for a replay: add -o FILE.html")
    _refuse_if(bare and form not in PICTURE_FORMS, "--bare is for a picture: add -o FILE.svg")
    _refuse_if(part is not None and region is not None, "give --part or --region, not both")
    _refuse_if(no_rails and bool(design or scenario), "--no-rails leaves no design or scenario")
    crop = None if region is None else Region(*rectangle(region))
    steps = Window(_step(step), window, DEFAULT_MAX_STEPS if max_steps is None else max_steps)
    choice = Choice(name, design, scenario, part, crop, not no_rails, rules)
    scenes = choose(load(file), choice, running=form == "html" or step is not None)

    with progress() as report:
        if form == "html":
            runs = [replayed(scene, steps, report, step is not None) for scene in scenes]
        elif step is not None:
            scenes = [frozen_at(scene, steps, report) for scene in scenes]
        else:
            scenes = list(map(at_its_finding, scenes))

    if output is None:
        width = shutil.get_terminal_size().columns if sys.stdout.isatty() else None
        coloured = _wants_colour() if colour is None else colour
        print("\n\n".join("\n".join(scene_lines(scene, coloured, width)) for scene in scenes))
    elif form in PICTURE_FORMS:
        write_atomically(output, rendered(figure_of(scenes, bare), form))
    else:
        write_atomically(output, to_html(runs))
        for scene, recording in runs:
            if recording is not None and recording.notice is not None:
                note(f"{scene.name}: {recording.notice}")


def _form(output: str | None) -> str:
    from yardspec.draw.saving import PICTURE_FORMS, form_of

    if output is None:
        return "terminal"
    if form_of(output) not in (*PICTURE_FORMS, "html"):
        ending = Path(output).suffix or "no suffix"
        cause = (
            f"show writes .svg, .pdf, .png, .tex or .html, not {ending}; "
            "for other formats use yardspec convert"
        )
        raise InputError(cause, Place(output))
    return form_of(output)


def _refuse_if(mistaken: bool, cause: str) -> None:
    if mistaken:
        raise InputError(cause)


def _step(text: str | None) -> int | Literal["end"]:
    if text is not None and text.strip().lower() == "end":
        return "end"
    if text is not None and not re.fullmatch(r"\s*\d{1,18}\s*", text):
        raise InputError(f"--step takes a number from 0, or 'end', not '{text}'")
    return int(text or 0)


def _wants_colour() -> bool:
    plain = bool(os.environ.get("NO_COLOR")) or os.environ.get("TERM") == "dumb"
    return sys.stdout.isatty() and not plain

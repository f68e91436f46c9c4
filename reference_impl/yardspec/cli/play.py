"""`yardspec play`: write a page on which levels can be played."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from yardspec.cli.destinations import check_destinations
from yardspec.cli.options import Files, RulesOverride
from yardspec.cli.output import note, progress
from yardspec.model import Board, Level, Verdict
from yardspec.support.errors import InputError, Place
from yardspec.support.text import plural

_LONGEST_SOLUTION = 1_000_000


def play(
    files: Files,
    output: Annotated[
        str, typer.Option("--output", "-o", metavar="OUT", help="The page to write: an .html file.")
    ],
    with_solutions: Annotated[
        bool, typer.Option("--with-solutions", help="Let the player ask for the files' own rails.")
    ] = False,
    rules: RulesOverride = None,
) -> None:
    """Write one offline page on which a level, or a pack of them, is played by dragging."""
    from yardspec.draw.pages.play import play_page
    from yardspec.draw.saving import form_of
    from yardspec.support.files import write_atomically

    check_destinations(output, reading=files)
    if form_of(output) != "html":
        ending = Path(output).suffix or "no suffix"
        raise InputError(f"play writes .html, not {ending}", Place(output))
    levels = [level for file in files for level in _levels_in(file)]
    if rules is not None:
        levels = [replace(level, rules=rules, rules_stated=True) for level in levels]
    write_atomically(output, play_page(levels, _solutions(levels) if with_solutions else None))
    note(f"open {output} in a browser to play {plural(len(levels), 'level')}")


def _levels_in(file: str) -> list[Level]:
    from yardspec.formats.loading import load

    levels = [item for item in load(file) if isinstance(item, Level)]
    if not levels:
        raise InputError("there is no level here; gadgets go to `edit` or `show`", Place(file))
    return levels


def _solutions(levels: Sequence[Level]) -> dict[int, Board]:
    """Only rails that win are offered as a solution."""
    from yardspec.running.levels import run

    solutions = {}
    with progress() as show:
        for index, level in enumerate(levels):
            show(f"running {level.name}")
            verdict = run(level, level.rules, max_steps=_LONGEST_SOLUTION).verdict
            show("")
            if verdict is Verdict.WON:
                solutions[index] = level.board
            elif level.board.track_count()[0]:
                note(f"{level.name} gets no solution: its rails end {verdict}")
            else:
                note(f"{level.name} gets no solution: it has no rails")
    return solutions

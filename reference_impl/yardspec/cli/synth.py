"""`yardspec synth`."""

import time
from contextlib import closing
from dataclasses import replace
from fnmatch import fnmatchcase
from typing import TYPE_CHECKING, Annotated

import typer

from yardspec.cli.destinations import check_destinations
from yardspec.cli.options import AsJson, RulesOverride, positive_seconds
from yardspec.cli.output import ExitCode, finish, note, print_json, progress
from yardspec.support.errors import InputError, Place
from yardspec.support.text import plural, printable

if TYPE_CHECKING:
    from yardspec.synthesis.problem import Problem
    from yardspec.synthesis.results import SynthesisResult

_EXIT_CODES = {"found": ExitCode.YES, "impossible": ExitCode.NO, "unknown": ExitCode.MISSING}


def synth(
    file: Annotated[
        str,
        typer.Argument(
            metavar="FILE", help="Gadgets with holes, written `?`; - for standard input."
        ),
    ],
    timeout: Annotated[
        float, typer.Option(callback=positive_seconds, help="Seconds for each gadget.")
    ] = 600.0,
    output: Annotated[
        str | None, typer.Option("--output", "-o", metavar="OUT", help="Save the gadgets found.")
    ] = None,
    tiles: Annotated[
        list[str] | None,
        typer.Option(
            metavar="KINDS",
            help="Use only these, of splitter, painter, arrival and departure; or none.",
        ),
    ] = None,
    station_trains: Annotated[
        int | None,
        typer.Option(
            min=1, metavar="N", help="The most trains of a station; 4 or more by default."
        ),
    ] = None,
    minimize: Annotated[
        bool, typer.Option("--minimize", help="Seek the fewest tiles, and say if that is proved.")
    ] = False,
    only: Annotated[
        list[str] | None, typer.Option(metavar="PATTERN", help="A gadget's name; * is a wildcard.")
    ] = None,
    strict: Annotated[bool, typer.Option("--strict", help="Exit with 1 for a warning.")] = False,
    rules: RulesOverride = None,
    as_json: AsJson = False,
) -> None:
    """Fill the holes of gadgets and lay their designs, so that every claim is proved."""
    from yardspec.formats.decoding import name_of
    from yardspec.formats.sketches import load_sketches
    from yardspec.synthesis.synthesizing import problem_for

    sketches = [
        sketch
        for sketch in load_sketches(file)
        if any(fnmatchcase(sketch.gadget.name, pattern) for pattern in only or ["*"])
    ]
    if not sketches:
        raise InputError(f"no gadget matches {', '.join(only or ())}", Place(name_of(file)))
    kinds = None if tiles is None else " ".join(tiles).replace(",", " ").split()
    problems = [problem_for(sketch, kinds, station_trains, rules) for sketch in sketches]
    check_destinations(output, reading=[file])

    results = []
    is_interrupted = False
    for problem in problems:
        result, is_interrupted = _settle(problem, timeout, minimize, is_interrupted)
        results.append(result)
        if as_json:
            print_json(_as_json(result))
        else:
            print(_as_text(result), flush=True)
    if output is not None:
        _save(results, output)
    answers = [_EXIT_CODES[result.status] for result in results]
    if is_interrupted:
        answers.append(ExitCode.MISSING)
    if strict and any(result.warnings for result in results):
        answers.append(ExitCode.NO)
    finish(answers)


def _settle(
    problem: "Problem", timeout: float, minimize: bool, is_interrupted: bool
) -> tuple["SynthesisResult", bool]:
    """The result, or the best so far after Ctrl-C, and whether there has been one."""
    from yardspec.synthesis.results import SynthesisResult, SynthesisStatus
    from yardspec.synthesis.synthesizing import results_so_far

    start, name = time.monotonic(), problem.sketch.gadget.name
    best = SynthesisResult(name, SynthesisStatus.UNKNOWN)
    if not is_interrupted:
        try:
            with progress() as show:

                def show_stage(stage: str) -> None:
                    so_far = f"found with {plural(best.tiles, 'tile')}; " if best.tiles else ""
                    show(f"{name}: {so_far}{stage}, {time.monotonic() - start:.0f} s")

                with closing(results_so_far(problem, timeout, minimize, show_stage)) as results:
                    for result in results:
                        best = result
            return best, False
        except KeyboardInterrupt:
            pass
    reason = "; ".join(filter(None, [best.reason, "interrupted"]))
    return replace(best, reason=reason, seconds=time.monotonic() - start), True


def _as_json(result: "SynthesisResult") -> dict[str, object]:
    from yardspec.formats.yard.printer import to_yard

    return {
        "name": result.name,
        "status": result.status,
        "yard": None if result.gadget is None else to_yard([result.gadget]),
        "tiles": result.tiles,
        "minimal": result.minimal,
        "reason": result.reason,
        "warnings": [{"kind": each.kind, "message": each.message} for each in result.warnings],
        "remarks": list(result.remarks),
        "seconds": round(result.seconds, 3),
    }


def _as_text(result: "SynthesisResult") -> str:
    from yardspec.formats.yard.printer import to_yard

    heading = f"{result.name}: {result.status}"
    if result.tiles is not None:
        heading += f" with {plural(result.tiles, 'tile')}"
    if result.minimal is not None:
        heading += ", proved minimal" if result.minimal else ", not proved minimal"
    if result.warnings:
        heading += f", with {plural(len(result.warnings), 'warning')}"
    warnings = (f"warning: {each.kind}: {each.message}" for each in result.warnings)
    details = [*filter(None, [result.reason]), *warnings, *result.remarks]
    lines = [f"{heading} ({result.seconds:.1f} s)", *(f"    {detail}" for detail in details)]
    text = "" if result.gadget is None else f"\n{to_yard([result.gadget])}"
    return "\n".join(map(printable, lines)) + text


def _save(results: list["SynthesisResult"], output: str) -> None:
    from yardspec.draw.saving import save

    if gadgets := [result.gadget for result in results if result.gadget is not None]:
        save(gadgets, output)
    else:
        note(f"no gadget was found, so {output} was not written")

"""`yardspec fuzz`"""

import os
import tempfile
from itertools import count
from typing import TYPE_CHECKING, Annotated

import typer

from yardspec.cli.destinations import check_destinations
from yardspec.cli.engine_options import (
    BoardSize,
    Command,
    EngineRules,
    GameLimits,
    StepOffset,
    Strict,
    Timeout,
    Unspecified,
    width_and_height,
)
from yardspec.cli.options import AsJson, positive_seconds
from yardspec.cli.output import ExitCode, note, print_json, progress
from yardspec.support.errors import InputError
from yardspec.support.text import plural, printable

if TYPE_CHECKING:
    from yardspec.conformance.fuzzing import FuzzResult


def fuzz(
    command: Command = None,
    seed: Annotated[
        int | None, typer.Option(metavar="N", help="Repeat the search that printed this seed.")
    ] = None,
    seconds: Annotated[
        float, typer.Option(metavar="S", callback=positive_seconds, help="How long to search.")
    ] = 60,
    boards: Annotated[
        int | None, typer.Option(min=1, metavar="N", help="Stop after this many boards.")
    ] = None,
    patience: Annotated[
        int,
        typer.Option(min=0, metavar="N", help="After a bug, stop when N boards show no new one."),
    ] = 2000,
    output: Annotated[
        str | None,
        typer.Option("-o", "--output", metavar="OUT", help="Save here, not as fuzz_SEED.yard."),
    ] = None,
    rules: EngineRules = None,
    strict: Strict = False,
    unspecified: Unspecified = False,
    step_offset: StepOffset = 0,
    size: BoardSize = None,
    game_limits: GameLimits = False,
    timeout: Timeout = None,
    as_json: AsJson = False,
) -> None:
    """Search for small boards on which an engine is wrong; with no COMMAND, the fast engine."""
    from hypothesis.configuration import set_hypothesis_home_dir

    from yardspec.conformance import fuzzing

    check_destinations(output, reading=command or ())
    with progress() as status, tempfile.TemporaryDirectory() as scratch:
        # Hypothesis would leave its caches in the user's folder.
        set_hypothesis_home_dir(scratch)
        result = fuzzing.fuzz(
            command or None,
            rules,
            seed=seed,
            seconds=seconds,
            boards=boards,
            patience=patience,
            step_offset=step_offset,
            size=width_and_height(size),
            game_limits=game_limits,
            strict=strict,
            unspecified=unspecified,
            timeout=timeout,
            progress=lambda so_far: status(_status(so_far)),
        )
    saved = _save(result, output)
    if as_json:
        print_json(_record(result, saved))
    else:
        flags = ["--strict"] * strict + [f"--step-offset {step_offset}"] * bool(step_offset)
        _print(result, saved, flags)
    if result.failure is not None:
        raise typer.Exit(ExitCode.NO)
    raise typer.Exit(ExitCode.MISSING if result.interrupted or not result.boards else ExitCode.YES)


def _save(result: "FuzzResult", output: str | None) -> str | None:
    if result.failure is None:
        return None
    from yardspec.conformance.diagnosis.bugs import Bug
    from yardspec.conformance.report_page import save_bugs

    bugs = result.bugs or [Bug(None, result.failure, (result.failure,), 1)]
    destination = output or _free_name(result.failure.case.name)
    try:
        save_bugs(bugs, destination, plural(len(bugs), "bug"), [_summary(result)])
    except InputError as error:
        note(str(error))
        return None
    return destination


def _free_name(stem: str) -> str:
    names = (f"{stem}.yard" if number == 1 else f"{stem}_{number}.yard" for number in count(1))
    return next(name for name in names if not os.path.lexists(name))


def _status(result: "FuzzResult") -> str:
    found = f", {plural(len(result.bugs), 'bug')}" if result.bugs else ""
    if result.failure is not None and not result.bugs:
        found = ", looking into a failure"
    return f"seed {result.seed}: {plural(result.boards, 'board')}{found}"


def _record(result: "FuzzResult", saved: str | None) -> dict[str, object]:
    from yardspec.conformance.reports import bug_record, result_record

    failure = result.failure and result_record(result.failure)
    bugs = [bug_record(bug) for bug in result.bugs]
    return vars(result) | {"failure": failure, "bugs": bugs, "file": saved}


def _summary(result: "FuzzResult") -> str:
    tried = f"{plural(result.boards, 'board')}, {result.wins:,} of them wins"
    if result.unsupported:
        tried += f", and {result.unsupported:,} more unsupported"
    if result.interrupted:
        tried += ", until interrupted"
    if result.avoided:
        tried += f"; {result.avoided:,} more were not sent, as a known bug would strike on them"
    found = "no disagreement on" if result.failure is None else "found among"
    return f"seed {result.seed}: {found} {tried}"


def _print(result: "FuzzResult", saved: str | None, flags: list[str]) -> None:
    import shlex

    from yardspec.conformance.explaining import explain, overview
    from yardspec.draw.saving import form_of

    if result.bugs:
        print(overview(result.bugs), *map(explain, result.bugs), "", sep="\n\n", end="")
    elif result.failure is not None:
        print(f"{explain(result.failure)}\n")
    print(_summary(result))
    if saved is None or result.failure is None:
        return
    if form_of(saved) not in ("yard", "json"):
        print(printable(f"drawn in {saved}"))
        return
    failures = [result.failure, *(bug.smallest for bug in result.bugs)]
    flags = flags + ["--unspecified"] * any(failure.case.unspecified for failure in failures)
    again = " ".join(
        ["yardspec test --no-shipped --cases", shlex.quote(saved), *flags, "-- COMMAND"]
    )
    print(printable(f"saved as {saved}; to run it again: {again}"))

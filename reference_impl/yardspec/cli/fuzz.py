"""`yardspec fuzz`"""

import os
import tempfile
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from yardspec.cli.destinations import check_destinations
from yardspec.cli.engine_options import (
    Command,
    EngineRules,
    Strict,
    Timeout,
    Unspecified,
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
    output: Annotated[
        str | None,
        typer.Option("-o", "--output", metavar="OUT", help="Save here, not as fuzz_SEED.yard."),
    ] = None,
    rules: EngineRules = None,
    strict: Strict = False,
    unspecified: Unspecified = False,
    timeout: Timeout = None,
    as_json: AsJson = False,
) -> None:
    """Search for a small board on which an engine is wrong; with no COMMAND, the fast engine."""
    from hypothesis.configuration import set_hypothesis_home_dir

    from yardspec.conformance import fuzzing
    from yardspec.draw.saving import save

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
            strict=strict,
            unspecified=unspecified,
            timeout=timeout,
            progress=lambda so_far: status(_status(so_far)),
        )
    saved = None
    if result.failure is not None:
        level = result.failure.case.level
        try:
            destination = output or _free_name(level.name)
            save([level], destination)
            saved = destination
        except InputError as error:
            note(str(error))
    if as_json:
        print_json(_record(result, saved))
    else:
        _print(result, saved, strict)
    if result.failure is not None:
        raise typer.Exit(ExitCode.NO)
    raise typer.Exit(ExitCode.MISSING if result.interrupted or not result.boards else ExitCode.YES)


def _free_name(stem: str) -> str:
    names = (f"{stem}.yard" if number == 1 else f"{stem}_{number}.yard" for number in count(1))
    return next(name for name in names if not os.path.lexists(name))


def _status(result: "FuzzResult") -> str:
    from yardspec.conformance.shrinking import cells_in_use

    if result.failure is None:
        return f"seed {result.seed}: {plural(result.boards, 'board')}"
    cells = plural(cells_in_use(result.failure.case.board), "cell")
    return f"seed {result.seed}: shrinking a failure of {cells}"


def _record(result: "FuzzResult", saved: str | None) -> dict[str, object]:
    from yardspec.conformance.reports import result_record

    failure = result.failure and result_record(result.failure)
    return vars(result) | {"failure": failure, "file": saved}


def _print(result: "FuzzResult", saved: str | None, strict: bool) -> None:
    import shlex

    from yardspec.conformance.explaining import explain

    tried = f"{plural(result.boards, 'board')}, {result.wins:,} of them wins"
    if result.unsupported:
        tried += f", and {result.unsupported:,} more unsupported"
    if result.interrupted:
        tried += ", until interrupted"
    if result.failure is None:
        print(f"seed {result.seed}: no disagreement on {tried}")
        return
    print(explain(result.failure))
    print(f"\nseed {result.seed}: found among {tried}")
    if saved is not None and Path(saved).suffix.lower() in (".svg", ".html"):
        print(printable(f"drawn in {saved}"))
    elif saved is not None:
        flags = " --strict" * strict + " --unspecified" * result.failure.case.unspecified
        again = f"yardspec test --no-shipped --cases {shlex.quote(saved)}{flags} -- COMMAND"
        print(printable(f"saved as {saved}; to run it again: {again}"))

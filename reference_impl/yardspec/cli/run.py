"""`yardspec run`"""

from typing import Annotated

import typer

from yardspec.cli.options import AsJson, Files, RulesOverride, Watch
from yardspec.cli.output import ExitCode, finish, note, progress
from yardspec.cli.watching import keep_watching
from yardspec.model import Gadget, Level, Scenario
from yardspec.running.engine import Engine
from yardspec.support.errors import InputError, Place

# With this many levels, loading the fast engine pays even if each is short.
_MANY_LEVELS = 500


def run(
    files: Files,
    engine: Annotated[
        Engine | None,
        typer.Option(help="By default the reference begins, and the fast engine takes long runs."),
    ] = None,
    max_steps: Annotated[
        int | None, typer.Option(min=0, metavar="N", help="Leave a run undecided after N steps.")
    ] = None,
    trace: Annotated[bool, typer.Option("--trace", help="Show every step.")] = False,
    rules: RulesOverride = None,
    as_json: AsJson = False,
    watch: Watch = False,
) -> None:
    """Run levels and gadgets' scenarios, and hold them to what they expect."""
    if watch:
        keep_watching(files, lambda: run(files, engine, max_steps, trace, rules, as_json))
    from yardspec.cli.run_printer import RunPrinter

    items = [item for file in files for item in _runnable(file)]
    if engine is None and not trace and len(items) >= _MANY_LEVELS:
        engine = Engine.FAST
    answers = []
    with progress() as status:
        runner = RunPrinter(rules, engine, max_steps, trace, as_json, status)
        try:
            for item in items:
                answers.append(runner.report(item))
        except KeyboardInterrupt:
            status("")
            note(f"interrupted; {len(items) - len(answers) - 1:,} more not run")
            finish([*answers, ExitCode.MISSING])
    if len(items) > 1 and not as_json:
        print(f"{answers.count(ExitCode.YES):,} of {len(items):,} as expected")
    finish(answers)


def _runnable(file: str) -> list[Level | tuple[Gadget, Scenario]]:
    from yardspec.formats.loading import load

    found: list[Level | tuple[Gadget, Scenario]] = []
    for item in load(file):
        found += [item] if isinstance(item, Level) else [(item, s) for s in item.scenarios]
    if not found:
        raise InputError(
            "nothing to run: there is no level here, and no gadget with a scenario "
            "(`yardspec prove` checks a gadget's claims)",
            Place(file),
        )
    return found

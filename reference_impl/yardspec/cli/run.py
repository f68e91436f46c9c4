"""`yardspec run`"""

from collections import Counter
from collections.abc import Callable
from contextlib import ExitStack
from typing import TYPE_CHECKING, Annotated, TypeAlias

import typer

from yardspec.cli.options import AsJson, Files, RulesOverride, Watch
from yardspec.cli.output import ExitCode, finish, note, progress
from yardspec.cli.watching import keep_watching
from yardspec.formats.document import Document
from yardspec.model import Gadget, Level, Scenario
from yardspec.running.engine import Engine
from yardspec.support.errors import InputError, Place

if TYPE_CHECKING:
    from yardspec.cli.run_printer import RunPrinter
    from yardspec.formats.codes.streams import CodeStream

_Items: TypeAlias = list[Level | tuple[Gadget, Scenario]]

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

    with ExitStack() as stack:
        status = stack.enter_context(progress())
        may_stream = not trace and engine is not Engine.REFERENCE
        sources = [_runnable(file, may_stream, stack, status) for file in files]
        total = sum(map(len, sources))
        if engine is None and not trace and total >= _MANY_LEVELS:
            engine = Engine.FAST
        printer = RunPrinter(rules, engine, max_steps, trace, as_json, status)
        answers: Counter[ExitCode] = Counter()
        try:
            for source in sources:
                _run_each(source, printer, answers)
        except KeyboardInterrupt:
            status("")
            note(f"interrupted; {total - answers.total():,} more not run")
            finish([*answers, ExitCode.MISSING])
    if total > 1 and not as_json:
        print(f"{answers[ExitCode.YES]:,} of {total:,} as expected")
    finish(answers)


def _runnable(
    file: str, may_stream: bool, stack: ExitStack, status: Callable[[str], None]
) -> "_Items | CodeStream":
    from yardspec.formats.loading import load_document, load_unless_long

    read = load_unless_long(file, _MANY_LEVELS, stack) if may_stream else load_document(file)
    if not isinstance(read, Document):
        from yardspec.engines.fast.compiler import announcing
        from yardspec.formats.codes.streams import CodeStream

        stack.enter_context(announcing("the fast engine", status))
        return CodeStream(read, lambda count: status(f"{file}: {count:,} codes checked"))
    found: _Items = []
    for item in read.items:
        found += [item] if isinstance(item, Level) else [(item, s) for s in item.scenarios]
    if not found:
        raise InputError(
            "nothing to run: there is no level here, and no gadget with a scenario "
            "(`yardspec prove` checks a gadget's claims)",
            Place(file),
        )
    return found


def _run_each(
    source: "_Items | CodeStream", printer: "RunPrinter", answers: Counter[ExitCode]
) -> None:
    if isinstance(source, list):
        for item in source:
            printer.report(item, answers)
    else:
        from yardspec.cli.run_in_bulk import run_stream

        run_stream(source, printer, answers)

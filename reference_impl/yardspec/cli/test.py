"""`yardspec test`"""

from typing import Annotated, Any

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
from yardspec.cli.options import AsJson
from yardspec.cli.output import note, print_json, progress
from yardspec.support.errors import InputError
from yardspec.support.files import write_atomically
from yardspec.support.text import plural, printable


def _option(flag: str, metavar: str, help: str) -> Any:
    return typer.Option(flag, metavar=metavar, help=help, show_default=False)


def run_suite(
    command: Command = None,
    rules: EngineRules = None,
    strict: Strict = False,
    unspecified: Unspecified = False,
    step_offset: StepOffset = 0,
    size: BoardSize = None,
    game_limits: GameLimits = False,
    only: Annotated[
        list[str] | None, _option("--only", "PATTERN", "Run only cases whose name has this.")
    ] = None,
    skip: Annotated[
        list[str] | None, _option("--skip", "PATTERN", "Leave out cases whose name has this.")
    ] = None,
    files: Annotated[
        list[str] | None, _option("--cases", "FILE", "Also run the levels of this file.")
    ] = None,
    shipped: Annotated[bool, typer.Option(help="Run the shipped cases.")] = True,
    known_failures: Annotated[
        str | None, _option("--known-failures", "FILE", "Cases that may fail, one a line.")
    ] = None,
    save_failures: Annotated[
        str | None, _option("--save-failures", "FILE", "Write or update such a list.")
    ] = None,
    junit: Annotated[str | None, _option("--junit", "FILE", "Write a JUnit XML report.")] = None,
    output: Annotated[
        str | None,
        typer.Option(
            "-o",
            "--output",
            metavar="OUT",
            help="Write a report (.html), or save each bug's board.",
        ),
    ] = None,
    diagnosis: Annotated[bool, typer.Option(help="Look for the bugs behind the failures.")] = True,
    export: Annotated[
        str | None, _option("--export", "FILE", "Write the cases as JSON (- prints them).")
    ] = None,
    list_cases: Annotated[bool, typer.Option("--list", help="Print the cases' names.")] = False,
    verbose: Annotated[
        bool, typer.Option("--verbose", "-v", help="Explain every failure.")
    ] = False,
    timeout: Timeout = None,
    as_json: AsJson = False,
) -> None:
    """Run the conformance suite on an engine."""
    from yardspec.cli.suite_printer import SuitePrinter
    from yardspec.conformance import reports
    from yardspec.conformance.examination import Examination
    from yardspec.conformance.frames import Frame
    from yardspec.conformance.judging import Standard
    from yardspec.conformance.known_failures import KnownFailures, save_known_failures
    from yardspec.conformance.selection import select

    if bool(command) == (list_cases or export is not None):
        raise InputError("give an engine, as in `yardspec test -- COMMAND`, or --list or --export")
    if output is not None and not (command and diagnosis):
        raise InputError("-o writes the bugs of an engine, so it needs an engine and the diagnosis")
    inputs = [*(files or ()), *(command or ())]
    reports_to = (junit, output, None if export == "-" else export)
    check_destinations(*reports_to, reading=[*inputs, known_failures])
    check_destinations(*reports_to, save_failures, reading=inputs)
    known = KnownFailures() if known_failures is None else KnownFailures.read(known_failures)
    frame = Frame.asked_for(width_and_height(size), game_limits)
    selection = select(
        rules,
        frame,
        strict=strict,
        unspecified=unspecified,
        files=files or (),
        shipped=shipped,
        only=only or (),
        skip=skip or (),
    )
    cases = selection.cases
    for line in selection.left_out_lines():
        note(line)
    if selection.unfit and not (command and cases):
        case, reason = selection.unfit[0]
        note(f"{plural(len(selection.unfit), 'case')} unsupported, such as {case.name}: {reason}")
    if not cases:
        raise InputError("no case is left to run")
    if export == "-":
        print(reports.export_text(cases), end="")
    elif export is not None:
        write_atomically(export, reports.export_text(cases))
        note(f"wrote {plural(len(cases), 'case')} to {export}")
    for case in cases if list_cases else ():
        if as_json:
            print_json({"case": case.name, "rule": case.rule})
        else:
            print(printable(case.name))
    if not command:
        return

    examination = Examination(cases, Standard(strict, step_offset), frame, skip or ())
    with progress() as status:
        printer = SuitePrinter(examination, selection, known, as_json, verbose, status)
        try:
            examination.run(command, timeout, diagnose=diagnosis, progress=printer.follow)
        except KeyboardInterrupt:
            status("")
            note(f"interrupted; {plural(len(cases) - len(examination.results), 'case')} not run")
    results, bugs = printer.results, examination.bugs
    if junit is not None:
        write_atomically(junit, reports.junit_report(results, bugs, selection, known))
    if save_failures is not None:
        save_known_failures(save_failures, results)
    if output is not None:
        from yardspec.conformance.report_page import save_bugs

        summary = [printer.summary(), *selection.left_out_lines()]
        if not save_bugs(bugs, output, printer.title, summary):
            note(f"there is no bug's board to save in {output}")
    raise typer.Exit(printer.conclude())

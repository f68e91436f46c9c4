"""`yardspec prove`."""

from collections.abc import Sequence
from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from yardspec.cli.destinations import check_destinations
from yardspec.cli.options import AsJson, RulesOverride, Watch, positive_seconds
from yardspec.cli.output import finish, note, print_json, progress
from yardspec.cli.watching import keep_watching
from yardspec.model import Claim, Gadget, Rules
from yardspec.support.errors import InputError, Place
from yardspec.support.files import write_atomically

if TYPE_CHECKING:
    from yardspec.proving.results import ClaimResult

_EXPORT_HORIZON = 20


def prove(
    files: Annotated[
        list[str] | None,
        typer.Argument(metavar="[FILE]...", help="With none, the shipped gadgets and lemmas."),
    ] = None,
    horizon: Annotated[
        int | None, typer.Option(min=0, help="Check only runs of up to this many steps.")
    ] = None,
    timeout: Annotated[
        float, typer.Option(callback=positive_seconds, help="Seconds for each claim.")
    ] = 60.0,
    only: Annotated[
        list[str] | None,
        typer.Option(metavar="PATTERN", help="A gadget, a claim or gadget.claim; * is a wildcard."),
    ] = None,
    output: Annotated[
        str | None,
        typer.Option(
            "--output",
            "-o",
            metavar="OUT",
            help="Save the runs found: .yard, .json, .svg or .html.",
        ),
    ] = None,
    junit: Annotated[str | None, typer.Option(metavar="OUT", help="Write a JUnit report.")] = None,
    export: Annotated[
        str | None,
        typer.Option(metavar="DIR", help="Write each claim as SMT-LIB and AIGER, and stop."),
    ] = None,
    strict: Annotated[bool, typer.Option("--strict", help="Exit with 1 for a warning.")] = False,
    rules: RulesOverride = None,
    as_json: AsJson = False,
    watch: Watch = False,
) -> None:
    """Check the claims of gadgets, for all rails and all timings."""
    if watch:
        options = (horizon, timeout, only, output, junit, export, strict, rules, as_json)
        keep_watching(files or [], lambda: prove(files, *options))
    from yardspec.cli import claim_report
    from yardspec.proving import checking

    claims = checking.select_claims(load_gadgets(files or []), only or [])
    lemmas = [] if files or horizon is not None else list(checking.LEMMAS)
    lemmas = [name for name in lemmas if checking.matches("lemma", name, only or [])]
    if not claims and not lemmas:
        raise InputError(
            f"no claim matches {', '.join(only)}" if only else "there is no claim to check"
        )
    if export is not None:
        _export(claims, Path(export), rules, _EXPORT_HORIZON if horizon is None else horizon)
        return
    check_destinations(output, junit, reading=files or ())

    pending = checking.check_claims(claims, horizon, timeout, rules, lemmas)
    names = [(gadget.name, claim.name) for gadget, claim in claims]
    names += [("lemma", name) for name in lemmas]
    table = claim_report.Table(names)
    results: list[ClaimResult] = []

    def report(result: "ClaimResult") -> None:
        results.append(result)
        if as_json:
            print_json(claim_report.as_json(result))
        else:
            print(table.row(result), flush=True)

    try:
        with progress() as show, closing(pending):
            for number, (gadget_name, claim_name) in enumerate(names, start=1):
                show(f"{number}/{len(names)} {gadget_name}.{claim_name}")
                result = next(pending)
                show("")
                report(result)
    except KeyboardInterrupt:
        for gadget_name, claim_name in names[len(results) :]:
            report(claim_report.interrupted(gadget_name, claim_name))
    if not as_json:
        print(claim_report.summary(results))
    if junit is not None:
        write_atomically(junit, claim_report.as_junit(results, horizon is not None, strict))
    if output is not None:
        _save_examples(results, output)
    finish(claim_report.exit_code(result, horizon is not None, strict) for result in results)


def load_gadgets(files: Sequence[str]) -> list[Gadget]:
    """The gadgets in the files, or the shipped ones if there is no file."""
    from yardspec.formats.library import shipped_gadgets
    from yardspec.formats.loading import load

    gadgets = [] if files else list(shipped_gadgets())
    for file in files:
        found = [item for item in load(file) if isinstance(item, Gadget)]
        if not found:
            raise InputError("there is no gadget here; levels go to `run` or `solve`", Place(file))
        gadgets += found
    return gadgets


def _save_examples(results: Sequence["ClaimResult"], output: str) -> None:
    from yardspec.draw.saving import save

    refuted_first = sorted(results, key=lambda result: result.status != "refuted")
    examples = {r.example.name: r.example for r in refuted_first if r.example is not None}
    if examples:
        save(list(examples.values()), output)
    else:
        note(f"there is no counterexample or witness, so {output} was not written")


def _export(
    claims: Sequence[tuple[Gadget, Claim]], folder: Path, rules: Rules | None, horizon: int
) -> None:
    from urllib.parse import quote

    from yardspec.proving.export import export_aiger, export_smtlib

    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot make the folder: {error.strerror}", Place(str(folder))) from error
    for gadget, claim in claims:
        stem = quote(f"{gadget.name}.{claim.name}", safe="")
        problem = (gadget, claim, rules or gadget.rules, horizon)
        write_atomically(folder / f"{stem}.smt2", export_smtlib(*problem))
        write_atomically(folder / f"{stem}.aig", export_aiger(*problem))
        note(f"wrote {folder / stem}.smt2 and .aig")

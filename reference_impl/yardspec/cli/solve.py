"""`yardspec solve`"""

from contextlib import closing
from typing import TYPE_CHECKING, Annotated

import typer

from yardspec.cli.destinations import check_destinations
from yardspec.cli.options import AsJson, Files, RulesOverride, positive_seconds
from yardspec.cli.output import ExitCode, finish, note, print_json, progress
from yardspec.support.errors import InputError, Place
from yardspec.support.text import printable

if TYPE_CHECKING:
    from yardspec.solving.packs import Pack, SolveOptions
    from yardspec.solving.results import SolveResult
    from yardspec.solving.saving import Original

_USUAL_LIMIT = 10
_ANSWERS = {"impossible": ExitCode.NO, "unknown": ExitCode.MISSING}


def solve(
    files: Files,
    timeout: Annotated[
        float, typer.Option(metavar="S", callback=positive_seconds, help="Seconds for each level.")
    ] = 60,
    minimize: Annotated[
        bool, typer.Option("--minimize", help="Seek the fewest cells, then the fewest doubles.")
    ] = False,
    list_all: Annotated[bool, typer.Option("--all", help="List the smallest solutions.")] = False,
    limit: Annotated[
        int | None,
        typer.Option(min=1, metavar="N", help=f"With --all: at most N ({_USUAL_LIMIT})."),
    ] = None,
    keep_rails: Annotated[
        bool, typer.Option("--keep-rails", help="Keep the rails that are drawn, and add to them.")
    ] = False,
    max_steps: Annotated[
        int | None,
        typer.Option(min=0, metavar="N", help="Follow a run for at most N steps (100,000)."),
    ] = None,
    jobs: Annotated[
        int | None, typer.Option(min=1, metavar="N", help="Solve N levels at a time (1).")
    ] = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Run the jobs on this Dask cluster.")
    ] = None,
    results: Annotated[
        str | None,
        typer.Option(metavar="FILE", help="Add results to FILE as they come, and resume from it."),
    ] = None,
    output: Annotated[
        str | None,
        typer.Option(
            "--output", "-o", metavar="OUT", help="Save the solutions: .yard, .json, .svg or .html."
        ),
    ] = None,
    seed: Annotated[int, typer.Option(metavar="N", help="Another N, another search.")] = 0,
    rules: RulesOverride = None,
    as_json: AsJson = False,
) -> None:
    """Find rails that win, the fewest that do, or a proof that none do."""
    from yardspec.draw.saving import form_of
    from yardspec.solving.packs import Pack, SolveOptions
    from yardspec.solving.saving import check_joinable
    from yardspec.solving.tasks import MAX_STEPS

    if limit is not None and not list_all:
        raise InputError("--limit is for --all")
    if jobs is not None and scheduler is not None:
        raise InputError("--jobs is for this machine; a cluster runs a job on each of its threads")
    options = SolveOptions(
        timeout=timeout,
        minimize=minimize,
        limit=(limit or _USUAL_LIMIT) if list_all else None,
        keep_rails=keep_rails,
        rules=rules,
        seed=seed,
        max_steps=MAX_STEPS if max_steps is None else max_steps,
    )
    check_destinations(output, results, reading=files)
    originals = [_read(file) for file in files]
    levels = [level for original in originals for level in original.levels.values()]
    if output is not None and form_of(output) == "yard":
        check_joinable(originals, output)
    printer = _Printer(options, as_json, with_boards=output is None)
    interrupted = _run(Pack(levels, options, results), len(levels), jobs or 1, scheduler, printer)
    if output is not None:
        _save(originals, printer.printed, output)
    answers = [_ANSWERS.get(result.status, ExitCode.YES) for result in printer.printed]
    if interrupted:
        note("interrupted" + ("; the same command resumes" if results else ""))
    finish(answers)


def _read(file: str) -> "Original":
    from yardspec.solving.saving import Original

    if (original := Original.read(file)).levels:
        return original
    raise InputError("nothing to solve: there is no level here", Place(original.document.name))


class _Printer:
    def __init__(self, options: "SolveOptions", as_json: bool, with_boards: bool) -> None:
        self._options, self._as_json, self._with_boards = options, as_json, with_boards
        self.printed: list[SolveResult] = []

    def print(self, result: "SolveResult") -> None:
        from yardspec.formats.yard.printer import to_yard
        from yardspec.solving import reports

        goal, gap = self._options.goal, "\n" if self.printed and self._with_boards else ""
        self.printed.append(result)
        if self._as_json:
            print_json(reports.record(result, goal))
            return
        heading, *remarks = map(printable, reports.summary(result, goal, self._options.keep_rails))
        lines = [heading, *(f"  {remark}" for remark in remarks)]
        # Beside boards the words are comments, so that the whole can be read back.
        text = "".join(f"{'// ' if self._with_boards else ''}{line}\n" for line in lines)
        print(
            gap + text + (to_yard(result.levels) if self._with_boards else ""), end="", flush=True
        )


def _run(pack: "Pack", total: int, jobs: int, scheduler: str | None, printer: _Printer) -> bool:
    """Print every result, and say whether Ctrl-C cut the work short."""
    with progress() as status:
        try:
            running = pack.run(jobs, scheduler, lambda: status(_status_line(pack, total)))
            with closing(running):
                for result in running:
                    status("")
                    printer.print(result)
        except KeyboardInterrupt:
            status("")
            for result in pack.cut_short():
                printer.print(result)
            return True
    return False


def _status_line(pack: "Pack", total: int) -> str:
    finished, in_hand = pack.progress()
    parts = [f"{finished:,} of {total:,} done"] if total > 1 else []
    for result in in_hand:
        best = f", best {result.solutions[0].size}" if result.solutions else ""
        parts.append(f"{result.puzzle.name}: {result.seconds:.0f} s{best}")
    return "; ".join(parts)


def _save(originals: "list[Original]", results: "list[SolveResult]", output: str) -> None:
    from yardspec.draw.saving import form_of, save
    from yardspec.solving.saving import save_yard

    if not any(result.solutions for result in results):
        note(f"there is no solution to save in {output}")
    elif form_of(output) == "yard":
        save_yard(originals, results, output)
    else:
        # A level with no solution is saved as it came, so that the saved pack is whole.
        save([level for result in results for level in result.levels or [result.puzzle]], output)

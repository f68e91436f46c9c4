"""`yardspec reduce`, `read-back` and `counter`: the paper's theorem and its closing remark."""

import re
from dataclasses import replace
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from yardspec.cli.destinations import check_destinations
from yardspec.cli.options import AsJson, File, RulesOverride, positive_seconds
from yardspec.cli.output import ExitCode, finish, note, print_json, progress
from yardspec.model import Level, Rules
from yardspec.support.errors import InputError, Place
from yardspec.support.text import plural, printable

if TYPE_CHECKING:
    from yardspec.reduction.formula import Formula

_FORMULA_HELP = (
    'Such as "a|b b|c", or a file: a formula, DIMACS CNF, a DIMACS graph or an edge list.'
)
ReadAs = Annotated[
    Literal["formula", "graph"] | None,
    typer.Option("--as", help="How to read text that could be either."),
]


def reduce(
    source: Annotated[str, typer.Argument(metavar="FORMULA", help=_FORMULA_HELP)],
    k: Annotated[int, typer.Option("-k", min=0, help="At most this many variables may be true.")],
    assign: Annotated[
        str | None, typer.Option(metavar="A,B", help="Lay the rails for these true variables.")
    ] = None,
    solve: Annotated[
        bool, typer.Option("--solve", help="Find an assignment and lay its rails.")
    ] = False,
    certify: Annotated[
        bool, typer.Option("--certify", help="Prove that any win gives an assignment.")
    ] = False,
    timeout: Annotated[
        float, typer.Option(callback=positive_seconds, help="Seconds for each of those two.")
    ] = 600.0,
    output: Annotated[
        str | None,
        typer.Option("--output", "-o", metavar="OUT", help="Save it: .yard, .json, .svg or .html."),
    ] = None,
    rules: Annotated[Rules, typer.Option(help="The level's rule set.")] = Rules.PAPER,
    kind: ReadAs = None,
) -> None:
    """Print the paper's level for a formula or a graph."""
    from yardspec.reduction import building

    if solve and assign is not None:
        raise InputError("give --assign or --solve, not both")
    check_destinations(output, reading=[source])
    formula = _load(source, kind)
    building.plan_for(formula, k)
    codes = []
    try:
        true = None
        if solve or assign is not None:
            true, code = (
                _solve(formula, k, timeout) if assign is None else _assign(formula, k, assign)
            )
            codes.append(code)
        with progress() as show:
            level = building.reduce(
                formula, k, assignment=true, rules=rules, progress=lambda n: show(f"step {n:,}")
            )
        if true is not None or not codes:
            _emit(level, output)
        if certify:
            codes.append(
                _certify(level, formula, k, timeout, ask_formula=not solve and true is None)
            )
    except KeyboardInterrupt:
        note("interrupted")
        codes.append(ExitCode.MISSING)
    finish(codes)


def read_back(
    file: File,
    source: Annotated[
        str | None,
        typer.Option("--formula", help="With -k, for a level without marks, such as a game code."),
    ] = None,
    k: Annotated[int | None, typer.Option("-k", min=0, help="As it was given to `reduce`.")] = None,
    kind: ReadAs = None,
    rules: RulesOverride = None,
    as_json: AsJson = False,
) -> None:
    """Read the assignment, or the dominating set, off winning rails on a reduced level."""
    from yardspec.formats.loading import load
    from yardspec.reduction import building
    from yardspec.reduction.reading_back import read_assignment

    if (source is None) != (k is None):
        raise InputError("--formula and -k go together")
    levels = [item for item in load(file) if isinstance(item, Level)]
    if not levels:
        raise InputError("there is no level in it", Place(file))
    puzzle = None if source is None or k is None else building.reduce(_load(source, kind), k)
    codes = []
    try:
        for level in levels:
            if puzzle is None and not level.marks:
                raise InputError(
                    f"{level.name} has no marks: if `reduce` made it, give its --formula and -k",
                    Place(file),
                )
            if puzzle is not None and level.board.without_rails() != puzzle.board:
                raise InputError(f"{level.name} is not that formula's level", Place(file))
            marked = replace(level, marks=(puzzle or level).marks, rules=rules or level.rules)
            with progress() as show:
                true = read_assignment(marked, progress=lambda n: show(f"step {n:,}"))
            codes.append(ExitCode.NO if true is None else ExitCode.YES)
            if as_json:
                print_json({"name": level.name, "assignment": true})
            elif true is None:
                note(f"the rails of {level.name} do not win; `yardspec run` says why")
            else:
                print(printable(",".join(true)))
    except KeyboardInterrupt:
        note("interrupted")
        codes.append(ExitCode.MISSING)
    finish(codes)


def counter(bits: Annotated[int, typer.Argument(help="Each one doubles the run.")]) -> None:
    """Print a solved level whose run is exponentially long in its width."""
    from yardspec.reduction.counter import counter_level

    _emit(counter_level(bits), None)


def _load(source: str, kind: Literal["formula", "graph"] | None) -> "Formula":
    from yardspec.reduction.reading import load_formula

    formula = load_formula(source, kind)
    if formula.is_graph:
        note(f"read as a graph of order {len(formula.variables)}, for Dominating Set")
    return formula


def _emit(level: Level, output: str | None) -> None:
    from yardspec.draw.saving import save
    from yardspec.formats.yard.printer import to_yard

    if output is None:
        print(to_yard([level]), end="", flush=True)
    else:
        save([level], output)


def _assign(formula: "Formula", k: int, typed: str) -> tuple[tuple[str, ...] | None, ExitCode]:
    pieces = [piece.strip() for piece in re.split("[,;]", typed)]
    words = [w for p in pieces for w in ([p] if p in formula.variables else p.split())]
    true = formula.named(words)
    if fault := next(formula.faults_of(true, k), None):
        note(f"no rails win for that assignment: {fault}")
        return None, ExitCode.NO
    return tuple(true), ExitCode.YES


def _solve(formula: "Formula", k: int, timeout: float) -> tuple[tuple[str, ...] | None, ExitCode]:
    from yardspec.reduction.assignments import find_assignment
    from yardspec.support.workers import WorkerError

    try:
        with progress() as show:
            show("looking for an assignment")
            true = find_assignment(formula, k, timeout=timeout)
    except (TimeoutError, WorkerError) as error:
        note(f"it is unknown whether there is an assignment: {str(error) or 'the time ran out'}")
        return None, ExitCode.MISSING
    if true is None and formula.is_graph:
        note(f"the graph has no dominating set of size at most {k}")
    elif true is None:
        note(f"no assignment with at most {plural(k, 'true variable')} satisfies the formula")
    else:
        note(f"{'dominating set' if formula.is_graph else 'true'}: {', '.join(true) or 'none'}")
    return true, ExitCode.NO if true is None else ExitCode.YES


def _certify(
    level: Level, formula: "Formula", k: int, timeout: float, ask_formula: bool
) -> ExitCode:
    from yardspec.reduction.certificate import certify

    with progress() as show:
        certificate = certify(level, formula, k, timeout=timeout, progress=show)
    for step in certificate.steps:
        note(f"ok: {step}")
    if not certificate.holds:
        verdict = "fails" if certificate.holds is False else "is unfinished"
        note(f"the certificate {verdict}: {certificate.reason}")
        return ExitCode.NO if certificate.holds is False else ExitCode.MISSING
    note("the certificate holds")
    if ask_formula and _solve(formula, k, timeout)[1] is ExitCode.NO:
        free = plural(level.board.cells.count(None), "free cell")
        note(f"certified unsolvable: no rails on its {free} win this level")
    return ExitCode.YES

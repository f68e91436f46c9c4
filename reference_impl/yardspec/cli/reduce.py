"""`yardspec reduce`, `read-back` and `counter`: the paper's theorem and its closing remark."""

import re
from dataclasses import replace
from typing import TYPE_CHECKING, Annotated, NamedTuple

import typer

from yardspec.cli.destinations import check_destinations
from yardspec.cli.options import AsJson, File, RulesOverride, positive_seconds
from yardspec.cli.output import ExitCode, finish, note, print_json, progress
from yardspec.formats.instances.kinds import Kind
from yardspec.model import Level, Rules
from yardspec.support.errors import InputError, Place
from yardspec.support.text import plural, printable

if TYPE_CHECKING:
    from yardspec.formats.instances.formula import Formula

_FORMULA_HELP = 'Such as "a|b b|c", or a file with a formula or a graph in any common format.'
ReadAs = Annotated[
    Kind | None,
    typer.Option(
        "--as",
        metavar="KIND",
        help="formula, graph, or the kind that a refusal names, for text that could be either.",
    ),
]
Columns = Annotated[
    str | None,
    typer.Option(metavar="A,B", help="The columns with the ends of the edges, by title or number."),
]
Output = Annotated[
    str | None,
    typer.Option("--output", "-o", metavar="OUT", help="Save it, as text, a picture or a page."),
]
_DEFAULT_TIMEOUT = 600.0


class _Answer(NamedTuple):
    """The true variables to lay rails for, if there are any, and what they say of the formula."""

    true: tuple[str, ...] | None
    code: ExitCode


def reduce(
    source: Annotated[str, typer.Argument(metavar="FORMULA", help=_FORMULA_HELP)],
    k: Annotated[
        int | None,
        typer.Option("-k", min=0, help="At most this many may be true; the optimum if left out."),
    ] = None,
    assign: Annotated[
        str | None, typer.Option(metavar="A,B", help="Lay the rails for these true variables.")
    ] = None,
    allow_losing: Annotated[
        bool, typer.Option("--allow-losing", help="With --assign: lay them even if they lose.")
    ] = False,
    solve: Annotated[
        bool, typer.Option("--solve", help="Find an assignment and lay its rails.")
    ] = False,
    certify: Annotated[
        bool, typer.Option("--certify", help="Prove that any win gives an assignment.")
    ] = False,
    timeout: Annotated[
        float, typer.Option(callback=positive_seconds, help="Seconds for each of those two.")
    ] = _DEFAULT_TIMEOUT,
    output: Output = None,
    rules: Annotated[Rules, typer.Option(help="The level's rule set.")] = Rules.PAPER,
    kind: ReadAs = None,
    columns: Columns = None,
) -> None:
    """Print the paper's level for a formula or a graph."""
    from yardspec.reduction import building

    if solve and assign is not None:
        raise InputError("give --assign or --solve, not both")
    if allow_losing and assign is None:
        raise InputError("--allow-losing goes with --assign")
    check_destinations(output, reading=[source])
    formula = _load(source, kind, columns)
    chosen = None if assign is None else _named(formula, assign)
    optimum = None
    if k is None:
        optimum = _optimum(formula, timeout)
        k = len(optimum)
    building.plan_for(formula, k)

    answer = None
    if chosen is not None:
        answer = _judge(formula, k, chosen, allow_losing)
    elif solve:
        answer = _solve(formula, k, timeout, optimum)
    true, code = answer or (None, ExitCode.YES)
    with progress() as show:
        level = building.reduce(
            formula,
            k,
            assignment=true,
            rules=rules,
            progress=lambda n: show(f"step {n:,}"),
            allow_losing=allow_losing,
        )
    if level.expect is not None and code is ExitCode.NO:
        note(f"its run ends {level.expect.verdict} at step {level.expect.steps:,}")
    if true is not None or answer is None:
        _emit(level, output)
    certified = _certify(level, formula, k, timeout) if certify else None
    if certified is ExitCode.YES:
        if answer is None or (not solve and code is ExitCode.NO):
            answer = _solve(formula, k, timeout, optimum)
        if answer.code is ExitCode.NO:
            free = plural(level.board.without_rails().cells.count(None), "free cell")
            note(f"certified unsolvable: no rails on its {free} win this level")
    finish([code, certified or ExitCode.YES])


def read_back(
    file: File,
    source: Annotated[
        str | None,
        typer.Option("--formula", help="For a level without marks, such as a game code."),
    ] = None,
    k: Annotated[int | None, typer.Option("-k", min=0, help="As it was given to `reduce`.")] = None,
    kind: ReadAs = None,
    columns: Columns = None,
    rules: RulesOverride = None,
    as_json: AsJson = False,
) -> None:
    """Read the assignment, or the dominating set, off winning rails on a reduced level."""
    from yardspec.formats.loading import load
    from yardspec.reduction import building
    from yardspec.reduction.reading_back import read_assignment

    if source is None and k is not None:
        raise InputError("-k goes with --formula")
    levels = [item for item in load(file) if isinstance(item, Level)]
    if not levels:
        raise InputError("there is no level in it", Place(file))
    puzzle = None
    if source is not None:
        formula = _load(source, kind, columns)
        k = len(_optimum(formula, _DEFAULT_TIMEOUT)) if k is None else k
        puzzle = building.reduce(formula, k)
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


def counter(
    bits: Annotated[int, typer.Argument(help="Each one doubles the run.")], output: Output = None
) -> None:
    """Print a solved level whose run is exponentially long in its width."""
    from yardspec.reduction.counter import counter_level

    check_destinations(output)
    _emit(counter_level(bits), output)


def _load(source: str, kind: Kind | None, columns: str | None) -> "Formula":
    from yardspec.formats.instances.loading import load_instance

    reading = load_instance(source, kind, None if columns is None else columns.split(","))
    problem = "Dominating Set" if reading.formula.is_graph else "Min-Mon-SAT"
    note(f"read {reading.form}, for {problem}: {reading.summary}")
    for remark in reading.notes:
        note(f"  {remark}")
    return reading.formula


def _emit(level: Level, output: str | None) -> None:
    if output is None:
        from yardspec.formats.yard.printer import to_yard

        print(to_yard([level]), end="", flush=True)
    else:
        from yardspec.draw.saving import save

        save([level], output)


def _named(formula: "Formula", typed: str) -> tuple[str, ...]:
    """Names apart by commas, semicolons or spaces. A name may hold those too."""
    words, rest = [], typed.strip()
    by_length = sorted(formula.variables, key=len, reverse=True)
    while rest := rest.lstrip(",; \t\n"):
        whole = (v for v in by_length if rest.startswith(v) and rest[len(v) :][:1] in ",; \t\n")
        words.append(next(whole, None) or re.split("[,; \t\n]", rest)[0])
        rest = rest[len(words[-1]) :]
    return tuple(formula.named(words))


def _judge(formula: "Formula", k: int, true: tuple[str, ...], allow_losing: bool) -> _Answer:
    fault = next(formula.faults_of(true, k), None)
    if fault is None:
        return _Answer(true, ExitCode.YES)
    note(f"no rails win for that assignment: {fault}")
    if len(true) <= k and allow_losing:
        return _Answer(true, ExitCode.NO)
    if len(true) <= k:
        note("to watch it lose, add --allow-losing -o lost.html")
    elif allow_losing:
        note(f"nor do any stand for it, with {plural(k, 'station')}: give -k {len(true)}")
    return _Answer(None, ExitCode.NO)


def _optimum(formula: "Formula", timeout: float) -> tuple[str, ...]:
    """A smallest answer. With none there is no k, and the command ends."""
    from yardspec.reduction.building import check_size

    check_size(formula)
    true, code = _search(formula, None, timeout)
    if true is None:
        note("give -k to build a level without the optimum")
        finish([code])
    note(f"k = {len(true)}, the optimum")
    return true


def _solve(formula: "Formula", k: int, timeout: float, known: tuple[str, ...] | None) -> _Answer:
    answer = _search(formula, k, timeout) if known is None else _Answer(known, ExitCode.YES)
    if answer.true is not None:
        listed = ", ".join(answer.true) or "none"
        note(f"{'dominating set' if formula.is_graph else 'true'}: {listed}")
    return answer


def _search(formula: "Formula", k: int | None, timeout: float) -> _Answer:
    from yardspec.reduction.assignments import find_assignment
    from yardspec.support.workers import WorkerError

    sought = "the optimum" if k is None else "an assignment"
    try:
        with progress() as show:
            show(f"looking for {sought}")
            true = find_assignment(formula, k, timeout=timeout)
    except (TimeoutError, WorkerError) as error:
        question = "what the optimum is" if k is None else "whether there is an assignment"
        note(f"it is unknown {question}: {str(error) or 'the time ran out'}")
        return _Answer(None, ExitCode.MISSING)
    if true is not None:
        return _Answer(true, ExitCode.YES)
    if k is None:
        note("no assignment satisfies the formula, which has an empty clause")
    elif formula.is_graph:
        note(f"the graph has no dominating set of size at most {k}")
    else:
        note(f"no assignment with at most {plural(k, 'true variable')} satisfies the formula")
    return _Answer(None, ExitCode.NO)


def _certify(level: Level, formula: "Formula", k: int, timeout: float) -> ExitCode:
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
    return ExitCode.YES

"""Text that does not say what it is goes to every reader. One reading is taken, or none."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import get_args

from yardspec.formats.formulas.clause_lists import read_bare_dimacs, read_clause_lines
from yardspec.formats.formulas.notation import read_notation
from yardspec.formats.graphs.adjacency import read_adjacency
from yardspec.formats.graphs.arrows import read_arrows
from yardspec.formats.graphs.edge_lists import read_edge_list
from yardspec.formats.graphs.graph6 import read_graph6
from yardspec.formats.graphs.matrices import read_matrix
from yardspec.formats.graphs.metis import read_lines_of_neighbours, read_metis
from yardspec.formats.graphs.tgf import read_tgf
from yardspec.formats.instances.kinds import FormulaKind, GraphKind, Kind
from yardspec.formats.instances.nested import read_nested
from yardspec.formats.instances.reading import Fit, Reading, Source
from yardspec.formats.instances.rows import Table, read_table
from yardspec.support.errors import InputError
from yardspec.support.text import printable

_Reader = Callable[[Table], Iterator[Reading]]

_EDGE_KINDS = ("edges", "heading", "counts")
_READERS: dict[tuple[str, ...], _Reader] = {
    ("notation",): lambda table: read_notation(table.source),
    ("pairs", "clauses", "matrix", "adjacency"): lambda table: read_nested(table.source),
    _EDGE_KINDS: read_edge_list,
    ("adjacency",): read_adjacency,
    ("links",): read_arrows,
    ("matrix",): read_matrix,
    ("metis",): read_metis,
    ("neighbours",): read_lines_of_neighbours,
    ("graph6",): lambda table: read_graph6(table.source),
    ("tgf",): read_tgf,
    ("dimacs",): read_bare_dimacs,
    ("clauses",): read_clause_lines,
}
_ALL_KINDS = (*get_args(FormulaKind), *get_args(GraphKind))
_TYPED_KINDS = (*get_args(FormulaKind), "pairs", "links", "matrix", "adjacency")
_OPERATOR = re.compile(r"[|&∨∧()!~¬\\^+]|\s(?:and|or|v)[^\S\n]+\w", re.IGNORECASE)


class AmbiguousError(InputError):
    """Text that can be read in several ways. Each has a line of its own, with its flag."""

    def __str__(self) -> str:
        heading, *lines = self.cause.split("\n")
        return "\n".join([str(InputError(heading, self.place)), *map(printable, lines)])


def choose(source: Source, kind: Kind | None) -> Reading:
    kinds = _kinds_for(source, kind)
    table = read_table(source)
    if not table.rows and source.family != "formula" and not source.is_typed:
        raise source.mistake("there is no edge, vertex or clause in it")
    readings: list[Reading] = []
    mistakes: dict[str, InputError] = {}
    for own, reader in _READERS.items():
        if set(own).isdisjoint(kinds) or not (table.rows or "notation" in own):
            continue
        try:
            readings.extend(reading for reading in reader(table) if reading.kind in kinds)
        except InputError as mistake:
            mistakes[own[0]] = mistake
    if source.is_typed and kind is None and not re.search(r"[\[{]", source.text):
        readings = [r for r in readings if r.kind not in ("adjacency", "matrix")]
    best = max((reading.fit for reading in readings), default=Fit.STRAINED)
    is_forced = len(kinds) == 1
    floor = best if best is Fit.CERTAIN or (is_forced and not best) else Fit.POSSIBLE
    rivals = _distinct([reading for reading in readings if reading.fit >= floor])
    if len(rivals) > 1:
        raise _in_several_ways(source, rivals)
    if rivals and (best >= Fit.PLAIN or kind or source.columns):
        if rivals[0].is_broken and rivals[0].doubt:
            raise rivals[0].doubt
        return rivals[0]
    raise _refusal(source, kinds, readings, mistakes)


def _kinds_for(source: Source, kind: Kind | None) -> Sequence[str]:
    if kind in _ALL_KINDS:
        return (str(kind),)
    if source.columns:
        return _EDGE_KINDS
    if kind is not None:
        return get_args(FormulaKind if kind == "formula" else GraphKind)
    return _TYPED_KINDS if source.is_typed else _ALL_KINDS


def _distinct(readings: Sequence[Reading]) -> list[Reading]:
    """The best first, and without those that come to the same."""
    kept: list[Reading] = []
    for reading in sorted(readings, key=lambda reading: -reading.fit):
        if reading.is_broken or all(reading.formula != other.formula for other in kept):
            kept.append(reading)
    return kept


def _refusal(
    source: Source,
    kinds: Sequence[str],
    readings: Sequence[Reading],
    mistakes: dict[str, InputError],
) -> InputError:
    """The mistake of the reader that the text seems meant for, or else what it might be."""
    if len(kinds) == 1:
        return next(iter(mistakes.values()), source.mistake(f"this cannot be read --as {kinds[0]}"))
    as_edges = next((r for r in readings if r.kind in _EDGE_KINDS and not r.is_broken), None)
    others = [r for r in readings if r.kind in ("adjacency", "links", "clauses") and not r.doubt]
    if possible := [reading for reading in readings if reading.fit]:
        return _in_several_ways(source, _distinct([*possible, *filter(None, [as_edges]), *others]))
    meant = _meant_for(source)
    if meant in mistakes:
        return mistakes[meant]
    own = _EDGE_KINDS[:2] if meant == "edges" else (meant,)
    doubted = next((r for r in readings if r.kind in own and r.doubt), as_edges)
    if doubted is None or doubted.doubt is None:
        likeliest = mistakes.get("edges") or mistakes.get("notation")
        return likeliest or source.mistake("this is in no form that is read")
    lines = [f"{doubted.doubt.cause}. Or say what this is:", *map(_offer, [doubted, *others])]
    return AmbiguousError("\n".join(lines), doubted.doubt.place)


def _meant_for(source: Source) -> str:
    text = re.sub(r'"[^"\n]*"|(?://|#|%).*', "", source.text[:10_000]).strip()
    if re.fullmatch(r"[-0-9\s]+0", text) and re.search(r"-[0-9]", text):
        return "dimacs"
    if text.startswith(("[", "{")) and not re.search(r"[|&∨∧]", text):
        return "pairs"
    if source.is_typed or source.family == "formula":
        return "notation"
    if re.match(r"(?:[0-9 ]+\n)?[^\n]*:", text):
        return "adjacency"
    is_logic = _OPERATOR.search(text) and not re.match(r"[^(\[{|&∨\n]*[,;\t]", text)
    return "notation" if source.family is None and is_logic else "edges"


def _in_several_ways(source: Source, readings: Sequence[Reading]) -> InputError:
    ways = {1: "one way, but that would be a guess", 2: "two ways"}.get(
        len(readings), "several ways"
    )
    lines = [f"this can be read in {ways}; say which:", *map(_offer, readings)]
    if any(reading.kind == "clauses" for reading in readings):
        lines.append("  or write the clauses with `|`, as in `(a | b) & (b | c)`")
    return AmbiguousError("\n".join(lines), source.place())


def _offer(reading: Reading) -> str:
    flag = f"--as {reading.kind}" + (f" --columns {reading.columns}" if reading.columns else "")
    form = "an edge list under a heading" if reading.kind == "heading" else reading.form
    outcome = reading.doubt.cause if reading.is_broken and reading.doubt else reading.summary
    return f"  {flag} for {form}: {outcome}"

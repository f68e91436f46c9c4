"""What a reader is given, and what it gives: one way to read the text, and how well that fits."""

from bisect import bisect_right
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from enum import IntEnum
from functools import cached_property
from itertools import accumulate, islice
from typing import Literal, Self, TypeAlias

from yardspec.formats.instances.formula import Formula, clause_text
from yardspec.support import limits
from yardspec.support.errors import InputError, Place
from yardspec.support.text import plural

Link: TypeAlias = tuple[str, str]
"""An edge of a graph."""

DIRECTED = "the edges have directions, which are ignored: each end dominates the other"
FURTHER = "skipped what follows the two ends of each edge"
_SHOWN = 4
_LONGEST_SAMPLE = 80


@dataclass(frozen=True)
class Source:
    text: str
    name: str
    is_typed: bool = False
    """It was typed in the place of a file's name."""
    family: Literal["formula", "graph"] | None = None
    """What the user says that it is."""
    columns: Sequence[str] | None = None

    @cached_property
    def lines(self) -> list[str]:
        return self.text.split("\n")

    def place(self, line: int | None = None, column: int = 1) -> Place:
        if line is None:
            return Place(self.name)
        return Place(self.name, line, column, self.lines[line - 1])

    def mistake(self, cause: str, line: int | None = None, column: int = 1) -> InputError:
        return InputError(cause, self.place(line, column))

    def mistake_at(self, cause: str, offset: int) -> InputError:
        return self.mistake(cause, self.line_at(offset), offset - self.text.rfind("\n", 0, offset))

    def line_at(self, offset: int) -> int:
        return bisect_right(self._line_starts, offset)

    @cached_property
    def _line_starts(self) -> list[int]:
        return list(accumulate((len(line) + 1 for line in self.lines[:-1]), initial=0))


class Fit(IntEnum):
    STRAINED = 0
    """Taken only if it is asked for."""
    POSSIBLE = 1
    """Not enough to go by, but enough to make another reading a guess."""
    PLAIN = 2
    """Taken, unless another reading is possible."""
    CERTAIN = 3
    """So regular that it cannot be chance."""


@dataclass(frozen=True, kw_only=True)
class Reading:
    form: str
    """Such as "an edge list"."""
    notes: Sequence[str] = ()
    """What was skipped or assumed."""
    fit: Fit = Fit.PLAIN
    kind: str = ""
    """The value of `--as` that asks for it."""
    columns: str = ""
    """The value of `--columns` that asks for it, if that is in doubt."""
    doubt: InputError | None = None
    """What strains it."""
    is_broken: bool = False
    """The text has this form, but the doubt is a mistake that no flag mends."""

    @property
    def formula(self) -> Formula:
        raise NotImplementedError

    @property
    def summary(self) -> str:
        """The counts, and the first few edges or clauses."""
        raise NotImplementedError

    def at_most(self, fit: Fit, doubt: InputError | None = None) -> Self:
        return replace(self, fit=min(self.fit, fit), doubt=self.doubt or doubt)


@dataclass(frozen=True, kw_only=True)
class GraphReading(Reading):
    edges: Sequence[Link]
    vertices: Iterable[str] = ()
    """Those that have no edge, or all."""

    @cached_property
    def formula(self) -> Formula:
        return Formula.from_graph(self.edges, self.vertices)

    @property
    def summary(self) -> str:
        order = len(self.formula.variables)
        size = (sum(map(len, self.formula.clauses)) - order) // 2
        first = {frozenset(edge): edge for edge in reversed(self.edges[:1000])}
        samples = (
            " – ".join(e) for e in self.edges if e[0] != e[1] and first.get(frozenset(e)) is e
        )
        vertices = "1 vertex" if order == 1 else f"{order:,} vertices"
        return f"{vertices}, {plural(size, 'edge')}{_sampled(samples, size, ', ')}"


@dataclass(frozen=True, kw_only=True)
class FormulaReading(Reading):
    clauses: Sequence[Collection[str]]
    variables: Sequence[str] | None = None
    """In their order, if the text declares them."""

    @cached_property
    def formula(self) -> Formula:
        if self.variables is None:
            return Formula.from_clauses(self.clauses)
        return Formula(tuple(self.variables), tuple(map(frozenset, self.clauses)))

    @property
    def summary(self) -> str:
        variables, clauses = self.formula.variables, self.formula.clauses
        counts = f"{plural(len(variables), 'variable')}, {plural(len(clauses), 'clause')}"
        return counts + _sampled(map(clause_text, clauses), len(clauses), " & ")


def numbered(count: int, place: Place, first: int = 1) -> list[str]:
    """The names of vertices that a file only counts."""
    limits.VARIABLES.check(count, place)
    return [str(number) for number in range(first, first + count)]


def skipped_lines(numbers: Sequence[int], what: str) -> list[str]:
    if not numbers:
        return []
    listed = ", ".join(map(str, numbers[:_SHOWN]))
    more = f" and {len(numbers) - _SHOWN:,} more" if len(numbers) > _SHOWN else ""
    return [f"skipped {'line' if len(numbers) == 1 else 'lines'} {listed}{more}: {what}"]


def skipped_comments(numbers: Sequence[int]) -> list[str]:
    return skipped_lines(numbers, "comment" + "s" * (len(numbers) > 1))


def _sampled(samples: Iterable[str], total: int, joint: str) -> str:
    shown = [
        sample if len(sample) <= _LONGEST_SAMPLE else f"{sample[:_LONGEST_SAMPLE]}…"
        for sample in islice(samples, _SHOWN)
    ]
    return ": " + joint.join(shown + ["…"] * (total > len(shown))) if shown else ""

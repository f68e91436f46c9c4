"""Min-Mon-SAT instances, and Dominating Set as a case of them."""

import re
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass

from yardspec.formats.mistakes import unknown
from yardspec.support.arguments import several
from yardspec.support.errors import InputError
from yardspec.support.text import plural


@dataclass(frozen=True)
class Formula:
    """A conjunction of clauses of positive literals. Rows go up in the order of `variables`."""

    variables: tuple[str, ...]
    clauses: tuple[frozenset[str], ...]
    is_graph: bool = False
    """The variables are vertices, and clause i is the closed neighbourhood of vertex i."""

    def __post_init__(self) -> None:
        declared = set(self.variables)
        if len(declared) != len(self.variables):
            raise InputError("a variable is listed twice")
        if strangers := frozenset().union(*self.clauses) - declared:
            raise InputError(unknown("variable", min(strangers), self.variables))

    @staticmethod
    def from_clauses(clauses: Iterable[Iterable[str | int]]) -> "Formula":
        sets = tuple(frozenset(map(_name, several(clause))) for clause in clauses)
        return Formula(_in_natural_order(frozenset().union(*sets)), sets)

    @staticmethod
    def from_graph(
        edges: Iterable[tuple[str | int, str | int]], vertices: Iterable[str | int] = ()
    ) -> "Formula":
        """True variables are a dominating set. `vertices` adds those that have no edge."""
        near = {vertex: {vertex} for vertex in map(str, several(vertices))}
        for edge in edges:
            first, second = map(str, edge)
            near.setdefault(first, {first}).add(second)
            near.setdefault(second, {second}).add(first)
        ordered = _in_natural_order(near)
        return Formula(ordered, tuple(frozenset(near[v]) for v in ordered), is_graph=True)

    def __str__(self) -> str:
        return " & ".join(map(clause_text, self.clauses)) or "no clause"

    def describe_clause(self, index: int) -> str:
        if self.is_graph:
            return f"vertex {self.variables[index]}"
        return f"clause {index + 1} {clause_text(self.clauses[index])}"

    def named(self, words: Iterable[str]) -> frozenset[str]:
        """The variables that a user means. `3` will do for `x3`."""
        known = set(self.variables)
        names = [
            f"x{word}" if word not in known and f"x{word}" in known else word
            for word in several(words)
        ]
        if stranger := next((name for name in names if name not in known), None):
            raise InputError(
                unknown("vertex" if self.is_graph else "variable", stranger, self.variables)
            )
        return frozenset(names)

    def faults_of(self, true: Collection[str], k: int) -> Iterator[str]:
        """Why these variables are no answer. Nothing if they are one."""
        if len(true) > k:
            yield f"it has {plural(len(true), 'member')}, and k is {k}"
        for index, clause in enumerate(self.clauses):
            if clause.isdisjoint(true):
                state = "dominated" if self.is_graph else "satisfied"
                yield f"{self.describe_clause(index)} is not {state}"


def as_formula(given: object) -> Formula:
    if not isinstance(given, Formula):
        raise InputError(
            f"expected a Formula, not {type(given).__name__}; make one with `load_formula(text)`, "
            "`Formula.from_clauses(clauses)` or `Formula.from_graph(edges)`"
        )
    return given


def check_k(k: int) -> None:
    if k < 0:
        raise InputError("k cannot be negative")


def clause_text(clause: Iterable[str]) -> str:
    return f"({' | '.join(_in_natural_order(clause))})"


def _name(literal: str | int) -> str:
    """Numbers are named as in DIMACS."""
    if isinstance(literal, int) and literal < 0:
        raise InputError(f"{literal} is a negated literal, and the formula must be monotone")
    return f"x{literal}" if isinstance(literal, int) else literal


def _in_natural_order(names: Iterable[str]) -> tuple[str, ...]:
    """x2 comes before x10."""

    def key(name: str) -> tuple[list[tuple[int, str]], str]:
        pieces = re.split("([0-9]+)", name)
        return [(len(p) if i % 2 else 0, p) for i, p in enumerate(pieces)], name

    return tuple(sorted(names, key=key))

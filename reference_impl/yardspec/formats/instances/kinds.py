"""The values of `--as`. This module is light, since every command imports it."""

from typing import Literal, TypeAlias

FormulaKind: TypeAlias = Literal["notation", "clauses", "dimacs"]
GraphKind: TypeAlias = Literal[
    "edges",
    "heading",
    "counts",
    "adjacency",
    "matrix",
    "metis",
    "neighbours",
    "pairs",
    "links",
    "graph6",
    "tgf",
]
Kind: TypeAlias = Literal["formula", "graph", FormulaKind, GraphKind]

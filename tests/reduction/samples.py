"""Seeds for fuzzing the readers of formulas and graphs."""

FORMULA_SAMPLES = [
    "a|b|c b|d",
    "((x1 | x2) & (x2 ∨ x3)) // note",
    "c note\np cnf 3 2\n1 2 0\n2 3 0\n%",
]
GRAPH_SAMPLES = [
    'source,target\n"a b",c\nc;d # note\ne,\n',
    "a -- b\nb c {}\nd\n",
    "c note\np edge 3 2\ne 1 2\ne 2 3\n",
]

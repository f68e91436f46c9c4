import pytest

from tests.formats.instances.expecting import formula, graph, offered, read, refusal
from yardspec.formats.instances.loading import read_instance

CHAINS = [
    "(x1 v x2) & (x2 v x3)",
    "(x1 V x2) ^ (x2 V x3)",
    "(x1 v x2)(x2 v x3)",
    "x1 v x2\nx2 v x3",
    "x1 or x2\nx2 OR x3",
    r"(x1 \/ x2) /\ (x2 \/ x3)",
    "(x1 || x2) && (x2 || x3)",
    r"(x1 \lor x2) \land (x2 \lor x3)",
    r"$\varphi = \left(x1 \vee x2\right) \wedge \big(x2 \vee x3\big)$",
    r"\[ (x1\lor x2)\,\land\,(x2\lor x3). \]",
    "F(x1, x2, x3) := (x1 ∨ x2) ∧ (x2 ∨ x3)",
    "(x1 + x2)(x2 + x3)",
    "(x1+x2)*(x2+x3)",
    "(x1 + x2) · (x2 + x3)",
    "(x1+x2).(x2+x3)",
    "x1+x2\nx2+x3",
    "x1 + x2\nx2 + x3",
    r"(\mathit{x1} \lor \text{x2}) \& (x2 \lor x3)",
    r"\begin{align*} \phi &= (x1 \lor x2) \\ &\land (x2 \lor x3) \end{align*}",
    "[x1 | x2] & {x2 | x3}",
    "x1|x2, x2|x3",
    "[x1 | x2; x2 | x3]",
    "x1|x2&x2|x3",
    "(x1 | x2)\nand (x2 | x3)",
    r"(x1 \\lor x2) \\land (x2 \\lor x3)",
    "('x1' | 'x2') & ('x2' | 'x3')",
    "clauses = [[1, 2], [2, 3]]",
    "1 2 0 2 3 0",
    "c PACE\np hs 3 2\n1 2\n2 3",
    '{"clauses": [[1, 2], [2, 3]]}',
]


@pytest.mark.parametrize("is_typed", [True, False])
@pytest.mark.parametrize("text", CHAINS)
def test_each_notation_means_the_same_typed_or_in_a_file(text, is_typed):
    assert read(text, is_typed=is_typed) == formula("x1 x2/x2 x3")


@pytest.mark.parametrize(
    ("text", "sketch"),
    [
        ("u|v v|w", "u v/v w"),
        ("(u | v) & (v | w)", "u v/v w"),
        ("(u v v) ^ (v v w)", "u v/v w"),
        ("(u v w)", "u w"),
        ("a v b", "a b"),
        ("u v", "u/v"),
        ("v", "v"),
        ("a & v & b", "a/v/b"),
        ("(a|b) (v) (c)", "a b/v/c"),
        ("eve|ava (bob)", "eve ava/bob"),
        (r"(x_1 \lor x_{10}) \land \alpha", "x_1 x_10/alpha"),
        ("(x₁ ∨ x₂)", "x₁ x₂"),
        ("(x[1] | x[2])", "x[1] x[2]"),
        ("(a|b) c (d|e)", "a b/c/d e"),
        ("(a|x) x (b|x)", "a x/x/b x"),
        ("(x1)(x2)(x12)", "x1/x2/x12"),
        ("a ^ b", "a/b"),
        ("1 2 3", "1/2/3"),
        ("0|1 1|2", "0 1/1 2"),
        ("1 2 0\n2 3 0", "x1 x2/x2 x3"),
        ("{{a, b, c}, {b, d}}", "a b c/b d"),
        (r"\{x_{1}, x_2, y\}, \{y\}", "x_1 x_2 y/y"),
        ("[[1, 2, 3], [2, 3, 4]]", "x1 x2 x3/x2 x3 x4"),
        ("[{'a', 'b'}, frozenset({'c'})]", "a b/c"),
    ],
)
def test_a_typed_formula_with_one_sensible_reading_is_read(text, sketch):
    assert read(text, is_typed=True) == formula(sketch)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("(a b) (b c)", "`(a | b)"),
        ("(a b c) & (b d)", "write `(a | b)` for one clause"),
        ("a, b", "write `(a | b)` for one clause"),
        ("{a, b, c}", "--as clauses"),
        ("u v w", "`v` can be read in two ways"),
        ("a|b v b|c", "`v` can be read in two ways"),
        ("a v b ^ c", "put each clause in brackets"),
        ("a&b|c", "put each clause in brackets"),
        ("a*b + c", "put each clause in brackets"),
        ("a b + c", "put each clause in brackets"),
        ("ab + bc", "a product of several"),
        ("(x1x2 + x3)(x4)", "a product of several"),
        ("(a*b) + (b*c)", "an `or` of conjunctions"),
        ("(x1vx2)^(x2vx3)", "put spaces round a `v`"),
        ("(avb)&(bvc)", "put spaces round a `v`"),
        ("(a + b')", "a negated literal"),
        (r"a \lor \bar{b}", "a negated literal"),
        ("[[1, -2, 3], [2]]", "a negated literal"),
        ("1 -2 0 2 3 0", "a negated literal"),
        ("1 2 0 2 3", "each must end in 0"),
        ("x1 x2 0 x2 x3 0", "DIMACS clauses with no header"),
        ("(a v b) n (b v c)", "`n` may be an operator"),
        ("a lor b", "`lor` may be an operator"),
        ("(a | b) & (b ^ c)", "if this `^` means `and`"),
        ("(ab)(bc)", "one variable or several"),
        ("(x1x2)(x2x3)", "one variable or several"),
        ("a b & b c", "write `(a | b)` for one clause"),
        ("a b | c d", "put each clause in brackets"),
        ('"a|b b|c"', "make this one name"),
        ("a-1|b-1", "a name with a hyphen"),
        ("a -> b", "only `and` and `or`"),
        ("a xor b", "only `and` and `or`"),
        ("a & True", "constants are not read"),
        ("And(Or(a, b), c)", "operators in front"),
        ("AnyOf(a|b) & c", "calls are not read"),
        ("x(1)|x(2)", "`x(1)` may be one variable or two"),
        ("(x^1 v x^2)", "`x^1` may be one variable or two"),
        ("a#1|a#2", "a comment begins here"),
        ("1|2 0 2|3 0", "DIMACS clauses with no header"),
        ("Formula\n(a | b) & (b | c)", "`Formula` may be a title"),
        ("3 2\na|b\nb|c", "`3` may be a title, a count"),
        ("C1 a|b\nC2 b|c", "`C1` may be a title, a count or a label"),
        ("[[1, 1, 0], [0, 1, 1]]", "that would be a guess"),
        ("a b\nb c", "--as clauses"),
        ("(a | b]", "never closed"),
    ],
)
def test_a_typed_formula_is_never_guessed_at(text, message):
    assert message in refusal(text, is_typed=True)


@pytest.mark.parametrize(
    "text", ["(a b) (b c)", "a b\nb c", "a,b; b,c", "a,b b,c", "a b, b c", "{a,b},{b,c}"]
)
def test_names_side_by_side_are_a_clause_on_request(text):
    assert read(text, kind="clauses", is_typed=True) == formula("a b/b c")


def test_what_stands_beside_a_formula_is_told():
    assert list(read_instance("F = (a | b)\n& c % or d").notes) == [
        "skipped line 2: from the comment sign on",
        "skipped `F =`",
    ]


def test_typed_pairs_may_be_clauses_or_edges():
    assert offered("{a,b},{b,c}", is_typed=True) == [graph("a-b-c"), formula("a b/b c")]
    assert read("{a,b},{b,c}", kind="formula", is_typed=True) == formula("a b/b c")
    assert read("{a,b},{b,c}", kind="graph", is_typed=True) == graph("a-b-c")
    assert read("a-b b-c", is_typed=True) == graph("a-b-c")

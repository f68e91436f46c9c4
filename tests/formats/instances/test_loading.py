import contextlib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from yardspec.formats.instances.formula import Formula
from yardspec.formats.instances.loading import load_formula, read_formula
from yardspec.support.errors import InputError

CHAIN = Formula.from_clauses([["x1", "x2"], ["x2", "x10"]])
PATH = Formula.from_graph([("1", "2"), ("2", "3")], ["4"])


@pytest.mark.parametrize(
    "text",
    [
        "x1|x2 x2|x10",
        "x1|x2 & x2|x10|x2",
        "(x1 | x2) & (x2 | x10)",
        "(x1∨x2)∧(x2∨x10)",
        "(x1 ∨ x2)(x2 ∨ x10)",
        "((x1 OR x2) and (x2 || x10))",
        "\ufeff# two clauses\r\nx1 | x2\r\n\r\nx2\u00a0|\tx10 // the second\r\n",
    ],
)
def test_each_way_to_write_a_formula_means_the_same(text):
    assert read_formula(text) == CHAIN
    assert CHAIN.variables == ("x1", "x2", "x10")


def test_dimacs_keeps_unused_variables_and_empty_clauses():
    formula = read_formula("c note\np cnf 3 2\n1\n2 0 0\n%\n0\n")
    assert formula == Formula(("x1", "x2", "x3"), (frozenset({"x1", "x2"}), frozenset()))


@pytest.mark.parametrize(
    "text",
    [
        "1 2\n2 3\n4\n",
        "```csv\ntarget;source\n2 ; 1\n3;2 # the last edge\n;4\n```\n",
        '# a path\nSource,Target\n"1","2"\n2;3\n4,\n',
        "1 -- 2\n3 2 {}\n2 1\n4 4\n",
        "c a path\np edge 4 2\ne 1 2\ne 2 3\n",
        "p ds 4 2\n1 2\n2 3\n",
    ],
)
def test_each_way_to_write_a_graph_means_the_same(text):
    assert read_formula(text) == PATH
    assert PATH.clauses == ({"1", "2"}, {"1", "2", "3"}, {"2", "3"}, {"4"})


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a|!b", "1:3: error: a negated literal"),
        ("(a | not b)", "1:6: error: a negated literal"),
        ("a|¬b", "1:3: error: a negated literal"),
        ("p cnf 2 1\n1 -2 0", "2:3: error: a negated literal"),
        ("a | b & c", "1:3: error: put each clause in brackets"),
        ("a|(b & c)", "1:2: error: an `or` of conjunctions"),
        ("(a|b", "1:1: error: this bracket is never closed"),
        ("a|b)", "1:4: error: this bracket was never opened"),
        ("a|", "1:3: error: expected a variable, but found the end"),
        ("(" * 500, "too many levels of nesting"),
        ("p cnf 2 2\n1 2 0", "1:9: error: the number of clauses is given as 2"),
        ("p cnf 2 1\n1 2", "2:3: error: the last clause does not end in 0"),
        ("p cnf 2 1\n3 0", "2:1: error: there is no variable 3"),
        ("p cnf 99999999 0", "too many variables"),
        ("p edge 2 1\ne 1", "2:1: error: expected an edge"),
        ("1 2 3", "can be read in two ways"),
        ("a,b\nMy graph\nb,c", "2:1: error: other lines have a comma"),
        ("3,4\ntarget,source\n1,2", "2:1: error: this heading is not the first line"),
        ("source,target", "there is no edge"),
        ("1 \x1b[32m2", "1:3: error: the name `\\x1b[32m2` holds a control character"),
        ("1-2", "1:1: error: put a space between"),
    ],
)
def test_a_mistake_names_its_place_and_cause(text, message):
    with pytest.raises(InputError) as raised:
        read_formula(text)
    assert message in str(raised.value)


def test_between_commas_a_name_may_hold_spaces():
    assert read_formula("New York, Oslo\n").variables == ("New York", "Oslo")


def test_typed_words_are_clauses_and_a_file_of_them_is_a_graph(tmp_path):
    (tmp_path / "edges").write_text("a b\n", encoding="utf-16")
    assert load_formula("a b") == load_formula(tmp_path / "edges", "formula")
    assert load_formula("a b").clauses == ({"a"}, {"b"})
    assert load_formula(tmp_path / "edges").clauses == ({"a", "b"}, {"a", "b"})


@pytest.mark.parametrize("path", ["missing.cnf", "some/where"])
def test_a_missing_file_is_not_taken_for_a_formula(path):
    with pytest.raises(InputError, match="no such file"):
        load_formula(path)


WORDS = ["p", "cnf", "edge", "e", "c", "0", "1", "2", "-1", "a", "|", "&", "(", ")", "\n", '"', "%"]


@given(st.lists(st.sampled_from(WORDS) | st.text(max_size=2), max_size=12).map(" ".join))
def test_any_text_gives_a_formula_or_our_own_error(text):
    with contextlib.suppress(InputError):
        assert isinstance(read_formula(text), Formula)

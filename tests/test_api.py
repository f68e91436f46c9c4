import subprocess
import sys

import pytest

import yardspec
from tests.helpers import ROOT


def test_every_public_name_is_there_and_is_documented():
    manual = (ROOT / "docs" / "api.md").read_text()
    for name in yardspec.__all__:
        assert getattr(yardspec, name).__name__ == name
        assert f"`{name}" in manual


def test_the_command_starts_without_any_heavy_library():
    program = "import sys, yardspec.cli.app; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    assert not {"z3", "numba", "numpy", "hypothesis", "pysat", "dask"} & set(loaded)


def test_a_lone_name_is_not_taken_letter_by_letter():
    assert yardspec.cases(only="move/example") == yardspec.cases(only=["move/example"])
    formula = yardspec.Formula.from_clauses([["a", "b", "ab"], "ab"])
    assert yardspec.read_assignment(yardspec.reduce(formula, 1, assignment="ab")) == ("ab",)


def test_vertices_and_variables_may_be_numbers():
    assert yardspec.Formula.from_graph([(1, 2), (2, 10)]).variables == ("1", "2", "10")
    assert str(yardspec.Formula.from_clauses([[1, 2]])) == "(x1 | x2)"


@pytest.mark.parametrize(
    "call",
    [
        lambda: yardspec.find_assignment(yardspec.load_formula("a|b"), -1),
        lambda: yardspec.Formula.from_clauses([[1, -2]]),
        lambda: yardspec.run(yardspec.loads("db1R")[0], "gam"),
    ],
)
def test_bad_values_raise_our_own_error(call):
    with pytest.raises(yardspec.InputError):
        call()

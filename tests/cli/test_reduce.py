import pytest

from tests.helpers import json_lines, yardspec


def test_a_solved_level_runs_and_reads_back_also_from_its_code():
    level = yardspec("reduce", "a|b b|c", "-k", 1, "--solve").stdout
    assert yardspec("run", "-", input=level).returncode == 0
    assert yardspec("read-back", "-", input=level).stdout == "b\n"
    code = yardspec("convert", "-", "--to", "code", input=level).stdout
    assert "no marks" in yardspec("read-back", "-", input=code).stderr
    back = yardspec("read-back", "-", "--formula", "a|b b|c", "-k", 1, "--json", input=code)
    assert json_lines(back)[0]["assignment"] == ["b"]
    assert yardspec("read-back", "-", "--formula", "a|b a|c", "-k", 1, input=code).returncode == 2


@pytest.mark.parametrize(
    ("arguments", "code", "message"),
    [
        (["a b", "-k", 1, "--solve"], 1, "no assignment with at most 1 true variable"),
        (["a|b b|c", "-k", 1, "--assign", "a"], 1, "clause 2 (b | c) is not satisfied"),
        (["a|b b|c", "-k", 1, "--assign", "a,c"], 1, "k is 1"),
        (["a|b", "-k", 1, "--assign", "z"], 2, "unknown variable `z`"),
        (["a|~b", "-k", 1], 2, "negated literal"),
        (["a", "-k", 1, "--solve", "--assign", "a"], 2, "not both"),
        (["a", "-k", -1], 2, "-k"),
    ],
)
def test_with_no_level_to_print_it_says_why(arguments, code, message):
    finished = yardspec("reduce", *arguments)
    assert (finished.returncode, finished.stdout) == (code, "")
    assert message in finished.stderr


def test_the_certificate_of_a_no_instance_is_a_success():
    finished = yardspec("reduce", "a b", "-k", 1, "--certify")
    assert "certified unsolvable" in finished.stderr
    assert finished.returncode == 0
    assert yardspec("run", "-", input=finished.stdout).returncode == 1

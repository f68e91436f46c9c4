import pytest

from tests.helpers import json_lines, yardspec
from yardspec.formats.loading import load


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
        (["a ()"], 1, "which has an empty clause"),
        (["a|b", "--assign", "a,b", "--allow-losing"], 1, "with 1 station: give -k 2"),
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


def test_with_no_k_the_level_is_that_of_the_optimum():
    finished = yardspec("reduce", "a|b b|c c|d d|e", "--solve")
    assert "k = 2, the optimum\ntrue: b, d\n" in finished.stderr
    assert finished.stdout == yardspec("reduce", "a|b b|c c|d d|e", "-k", 2, "--assign=b,d").stdout


def test_a_losing_run_is_saved_on_request_and_is_still_a_no(tmp_path):
    lost = tmp_path / "lost.yard"
    finished = yardspec("reduce", "a|b b|c", "--assign", "a", "--allow-losing", "-o", lost)
    assert finished.returncode == 1
    assert "clause 2 (b | c) is not satisfied\nits run ends crashed at" in finished.stderr
    assert load(lost)[0].expect.verdict == "crashed"


def test_a_counter_is_saved(tmp_path):
    assert yardspec("counter", 3, "-o", tmp_path / "counter.json").stdout == ""
    assert load(tmp_path / "counter.json")[0].name == "counter_3"


def test_it_says_what_it_read_and_what_it_skipped():
    finished = yardspec("reduce", "-", "-k", 2, "--solve", input="u,v,km\n1,2,5\n2,3,7\n3,4,1\n")
    assert finished.stderr.splitlines()[:3] == [
        "read an edge list, for Dominating Set: 4 vertices, 3 edges: 1 – 2, 2 – 3, 3 – 4",
        "  skipped line 1: the heading `u,v,km`",
        "  skipped column 3: `km`",
    ]
    assert finished.returncode == 0


def test_text_with_two_readings_needs_a_flag():
    text = "4 2\n1 2\n2 3\n"
    refused = yardspec("reduce", "-", "-k", 1, "--solve", input=text)
    assert (refused.returncode, refused.stdout) == (2, "")
    assert "\n  --as edges for " in refused.stderr
    assert "\n  --as counts for " in refused.stderr
    assert yardspec("reduce", "-", "-k", 1, "--solve", "--as", "counts", input=text).returncode == 1

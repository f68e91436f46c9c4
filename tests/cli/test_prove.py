import signal
import subprocess
from xml.etree import ElementTree

import pytest
import z3

from tests.helpers import json_lines, yardspec
from tests.processes import Tagged, needs_proc
from tests.proving.samples import INPUTS, ONE_WAY, TOO_HARD
from yardspec.proving.invariants.pdr import abc_program

MIXED = f"""gadget door {{
  {ONE_WAY}
  claim sound: always exited(z) <= entered(a)
  claim shut: always exited(z) == 0
}}"""


@pytest.fixture
def door(tmp_path):
    (tmp_path / "door.yard").write_text(MIXED)
    return tmp_path / "door.yard"


@pytest.fixture
def hard(tmp_path):
    (tmp_path / "hard.yard").write_text(TOO_HARD)
    return tmp_path / "hard.yard"


def test_json_has_a_line_for_each_claim_in_order(door):
    finished = yardspec("prove", door, "--json")
    rows = [(row["gadget"], row["claim"], row["status"]) for row in json_lines(finished)]
    assert rows == [("door", "sound", "proved"), ("door", "shut", "refuted")]
    assert finished.returncode == 1


def test_a_counterexample_is_printed_with_rails_and_a_timetable_and_replays(door, tmp_path):
    finished = yardspec("prove", door, "--only", "shut", "-o", tmp_path / "found.yard")
    assert "se  sw" in finished.stdout
    assert "enters at a" in finished.stdout
    assert "sound" not in finished.stdout
    assert yardspec("run", tmp_path / "found.yard").returncode == 0
    assert yardspec("prove", tmp_path / "found.yard").returncode == 1


def test_bounded_is_success_when_a_horizon_was_asked_for(door):
    finished = yardspec("prove", door, "--only", "door.so*", "--horizon", 9)
    assert "up to 9 steps" in finished.stdout
    assert finished.returncode == 0


def test_junit_marks_a_refuted_claim_as_a_failure(door, tmp_path):
    yardspec("prove", door, "--junit", tmp_path / "report.xml")
    cases = ElementTree.parse(tmp_path / "report.xml").iter("testcase")
    assert {c.get("name"): [p.tag for p in c] for c in cases} == {"sound": [], "shut": ["failure"]}


def test_other_tools_agree_on_the_exported_claims(door, tmp_path):
    assert yardspec("prove", door, "--export", tmp_path / "out", "--horizon", 8).returncode == 0
    for claim, smt, abc in [("sound", z3.unsat, "Property proved"), ("shut", z3.sat, "asserted")]:
        solver = z3.Solver()
        solver.from_file(str(tmp_path / "out" / f"door.{claim}.smt2"))
        assert solver.check() == smt
        command = [abc_program(), "-s", "-c", f"read_aiger door.{claim}.aig; pdr"]
        assert abc in subprocess.check_output(command, cwd=tmp_path / "out", text=True)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--only", "nothing"], "no claim matches nothing"),
        (["db1R"], "no gadget"),
        (["missing.yard"], "no such file"),
        (["--timeout", "nan"], "seconds"),
        (["--horizon", "-1"], "horizon"),
        (["-o", "no/such/folder.yard"], "no folder"),
        (["--junit", "no/such/folder.xml"], "no folder"),
    ],
)
def test_bad_usage_is_refused_before_any_work(arguments, cause):
    finished = yardspec("prove", *arguments)
    assert (finished.returncode, finished.stdout) == (2, "")
    assert cause in finished.stderr


@needs_proc
def test_a_claim_that_is_too_hard_is_a_missing_answer_and_leaves_no_process(hard):
    command = Tagged("prove", hard, "--timeout", 2)
    output, _ = command.process.communicate()
    assert "the time ran out" in output
    assert command.process.returncode == 3
    command.wait_until(lambda left: not left)


@needs_proc
@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_ctrl_c_reports_and_no_way_of_ending_leaves_a_process(hard, how, tmp_path):
    command = Tagged("prove", hard, "--timeout", 600, "--junit", tmp_path / "report.xml")
    command.wait_until(lambda children: len(children) >= 2)
    command.process.send_signal(how)
    output, errors = command.process.communicate()
    command.wait_until(lambda left: not left)
    if how != signal.SIGKILL:
        assert ElementTree.parse(tmp_path / "report.xml").find(".//error").text == "interrupted"
        assert ("interrupted" in output, errors, command.process.returncode) == (True, "", 3)


@pytest.mark.parametrize(("flags", "code"), [((), 0), (("--strict",), 1)])
def test_a_warning_shows_everywhere_and_fails_only_when_strict(tmp_path, flags, code):
    command = ("prove", INPUTS / "empty_proofs.yard", "--only", "idle_premise", *flags)
    finished = yardspec(*command, "--junit", tmp_path / "report.xml")
    assert finished.returncode == code
    assert "warning: premise-never-true: `entered(a) == 2`" in finished.stdout
    assert finished.stdout.endswith("1 proved, 1 warning\n")
    [case] = ElementTree.parse(tmp_path / "report.xml").iter("testcase")
    assert "premise-never-true" in case.find("system-out").text
    assert len(case.findall("failure")) == code
    [row] = json_lines(yardspec(*command, "--json"))
    assert [set(warning) for warning in row["warnings"]] == [{"kind", "message"}]


def test_saved_layouts_run_as_scenarios(tmp_path):
    saved = tmp_path / "layouts.yard"
    assert yardspec("layouts", "one_way", "--region", "0,0,2,1", "-o", saved).returncode == 0
    finished = yardspec("run", saved)
    assert (finished.returncode, finished.stdout.count("won")) == (0, 2)


def test_layouts_says_whether_its_list_is_complete():
    whole, cut = yardspec("layouts", "one_way"), yardspec("layouts", "one_way", "--limit", 1)
    assert (whole.returncode, cut.returncode) == (0, 3)
    assert "2 layouts, and no other at any horizon" in whole.stdout
    assert "there are more" in cut.stdout


@pytest.mark.parametrize(
    "arguments", [["nothing"], ["lane", "--given", "nothing"], ["lane", "--region", "2,2,2,2"]]
)
def test_layouts_refuses_what_is_not_there(arguments):
    assert yardspec("layouts", *arguments).returncode == 2

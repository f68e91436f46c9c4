import signal

import pytest

from tests.helpers import ROOT, json_lines, yardspec
from tests.processes import Tagged, needs_proc

SKETCHES = ROOT / "tests" / "synthesis" / "sketches.yard"
CELL = "board { ? } input a at (0, 0) west output z at (0, 0) east"
DYES = f"""
gadget dye {{ {CELL}
  assume forwards: entered(z) == 0
  claim dyes given forwards: design d works within 2 then exited(z, green) == entered(a)
}}
gadget doubler {{ {CELL}
  claim doubles: possible exited(z) + exited(a) > entered(a) + entered(z)
}}"""


def test_what_is_found_is_printed_and_saved_as_text_that_prove_accepts(tmp_path):
    saved = tmp_path / "found.yard"
    finished = yardspec("synth", "-", "--json", "--tiles", "painter", "-o", saved, input=DYES)
    dye, doubler = json_lines(finished)
    assert (dye["name"], dye["status"], dye["tiles"], dye["warnings"]) == ("dye", "found", 1, [])
    assert (doubler["status"], doubler["yard"]) == ("impossible", None)
    assert finished.returncode == 1
    assert saved.read_text() == dye["yard"]
    assert yardspec("prove", saved, "--strict").returncode == 0


def test_a_gadget_that_meets_its_claims_emptily_says_so():
    shut = f"gadget shut {{ {CELL} claim no_way_back: always entered(z) == 0 }}"
    finished = yardspec("synth", "-", "--tiles", "none", "--strict", input=shut)
    assert "found with 0 tiles, with 1 warning" in finished.stdout
    assert "warning: no-train: claim `no_way_back`" in finished.stdout
    assert "there is none without a warning" in finished.stdout
    assert finished.returncode == 1


@needs_proc
def test_ctrl_c_reports_every_gadget_and_leaves_no_process():
    command = Tagged("synth", SKETCHES, "--only", "and_gate", "--only", "one_cell*")
    command.wait_until(bool)
    command.process.send_signal(signal.SIGINT)
    output, errors = command.process.communicate()
    assert (output.count("interrupted"), errors, command.process.returncode) == (2, "", 3)
    command.wait_until(lambda left: not left)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--only", "nothing"], "no gadget matches nothing"),
        (["--tiles", "spliter"], "did you mean `splitter`"),
        (["-o", SKETCHES], "the command reads it"),
    ],
)
def test_bad_usage_is_refused_before_any_work(arguments, cause):
    finished = yardspec("synth", SKETCHES, *arguments)
    assert (finished.returncode, finished.stdout) == (2, "")
    assert cause in finished.stderr
